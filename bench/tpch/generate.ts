/** Writes seeded CSV files with the sizes, keys and value ranges of TPC-H's tables. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { SeededRandom } from '../seeded-random.ts';
import { fileOf, type TableName } from './schema.ts';

type Row = readonly (string | number)[];

const NATIONS = Object.entries({
  AFRICA: 'ALGERIA,ETHIOPIA,KENYA,MOROCCO,MOZAMBIQUE',
  AMERICA: 'ARGENTINA,BRAZIL,CANADA,PERU,UNITED STATES',
  ASIA: 'CHINA,INDIA,INDONESIA,JAPAN,VIETNAM',
  EUROPE: 'FRANCE,GERMANY,ROMANIA,RUSSIA,UNITED KINGDOM',
  'MIDDLE EAST': 'EGYPT,IRAN,IRAQ,JORDAN,SAUDI ARABIA',
});
const NATION_COUNT = 25;
const SUPPLIERS_OF_A_PART = 4;

const WORDS =
  'special requests quiet parcels early crates final ledgers plain pallets rapid notes'.split(' ');
const COLOURS = ['forest', 'green', ...Array.from({ length: 70 }, (_, i) => `shade${i}`)];
const TYPE_PARTS = [
  ['STANDARD', 'SMALL', 'MEDIUM', 'LARGE', 'ECONOMY', 'PROMO'],
  ['ANODIZED', 'BURNISHED', 'PLATED', 'POLISHED', 'BRUSHED'],
  ['TIN', 'NICKEL', 'BRASS', 'STEEL', 'COPPER'],
];
const CONTAINER_PARTS = [
  ['SM', 'LG', 'MED', 'JUMBO', 'WRAP'],
  ['CASE', 'BOX', 'BAG', 'JAR', 'PKG', 'PACK', 'CAN', 'DRUM'],
];
const SEGMENTS = ['AUTOMOBILE', 'BUILDING', 'FURNITURE', 'MACHINERY', 'HOUSEHOLD'];
const PRIORITIES = ['1-URGENT', '2-HIGH', '3-MEDIUM', '4-NOT SPECIFIED', '5-LOW'];
const INSTRUCTIONS = ['DELIVER IN PERSON', 'COLLECT COD', 'NONE', 'TAKE BACK RETURN'];
const SHIP_MODES = ['REG AIR', 'AIR', 'RAIL', 'SHIP', 'TRUCK', 'MAIL', 'FOB'];

/** Days count from 1992-01-01. */
const LAST_ORDER_DAY = 2405;
const TODAY = 1263;
const DATES = Array.from({ length: LAST_ORDER_DAY + 152 }, (_, day) =>
  new Date(Date.UTC(1992, 0, 1 + day)).toISOString().slice(0, 10),
);

/** At scale 1 there are 6 million line items. */
export function writeTables(folder: string, scale: number, seed = 1): void {
  mkdirSync(folder, { recursive: true });
  for (const [table, rows] of Object.entries(new Generator(scale, seed).tables())) {
    writeFileSync(fileOf(folder, table), rows.map((row) => `${row.join()}\n`).join(''));
  }
}

function money(cents: number): string {
  return (cents / 100).toFixed(2);
}

function numbered<T>(count: number, make: (key: number) => T): T[] {
  return Array.from({ length: count }, (_, i) => make(i + 1));
}

function priceOf(part: number): number {
  return 90_000 + ((part * 137) % 110_000);
}

class Generator {
  private readonly random: SeededRandom;
  private readonly suppliers: number;
  private readonly parts: number;
  private readonly customers: number;

  constructor(scale: number, seed: number) {
    this.random = new SeededRandom(seed);
    this.suppliers = Math.ceil(10_000 * scale);
    this.parts = Math.ceil(200_000 * scale);
    this.customers = Math.ceil(150_000 * scale);
  }

  tables(): Record<TableName, Row[]> {
    const { random } = this;
    const orders = numbered(this.customers * 10, (key) => this.order(key));
    const nations = NATIONS.flatMap(([, names], region) =>
      names.split(',').map((name) => [name, region]),
    );
    return {
      region: NATIONS.map(([name], key) => [key, name, this.text(8)]),
      nation: nations.map((nation, key) => [key, ...nation, this.text(8)]),
      supplier: numbered(this.suppliers, (key) => [
        ...this.party('Supplier', key),
        random.chance(0.02) ? 'Customer sent Complaints' : this.text(9),
      ]),
      customer: numbered(this.customers, (key) => [
        ...this.party('Customer', key),
        random.pick(SEGMENTS),
        this.text(10),
      ]),
      part: numbered(this.parts, (key) => this.part(key)),
      partsupp: numbered(this.parts, (part) =>
        numbered(SUPPLIERS_OF_A_PART, (n) => this.stock(part, n)),
      ).flat(),
      orders: orders.map(({ order }) => order),
      lineitem: orders.flatMap(({ lines }) => lines),
    };
  }

  private text(words: number, from = WORDS): string {
    return numbered(words, () => this.random.pick(from)).join(' ');
  }

  /** The columns that suppliers and customers share. */
  private party(kind: string, key: number): Row {
    const { random } = this;
    const nation = key % NATION_COUNT;
    const phone = `${nation + 10}-${random.between(100, 999)}-${random.between(1000, 9999)}`;
    const name = `${kind}#${String(key).padStart(9, '0')}`;
    return [key, name, this.text(3), nation, phone, money(random.between(-99_999, 999_999))];
  }

  private part(key: number): Row {
    const { random } = this;
    const maker = random.between(1, 5);
    const [type, container] = [TYPE_PARTS, CONTAINER_PARTS].map((parts) =>
      parts.map((choices) => random.pick(choices)).join(' '),
    );
    const brand = `Brand#${maker}${random.between(1, 5)}`;
    const size = random.between(1, 50);
    return [
      key,
      this.text(5, COLOURS),
      `Manufacturer#${maker}`,
      brand,
      type,
      size,
      container,
      money(priceOf(key)),
      this.text(2),
    ];
  }

  private supplierOf(part: number, n: number): number {
    return ((part + n * Math.floor(this.suppliers / SUPPLIERS_OF_A_PART)) % this.suppliers) + 1;
  }

  private stock(part: number, n: number): Row {
    const { random } = this;
    return [
      part,
      this.supplierOf(part, n),
      random.between(1, 9999),
      money(random.between(100, 100_000)),
      this.text(17),
    ];
  }

  private order(key: number): { order: Row; lines: Row[] } {
    const { random } = this;
    const day = random.between(0, LAST_ORDER_DAY);
    const lines = numbered(random.between(1, 7), (number) => this.line(key, number, day));
    const open = lines.filter((line) => line.isOpen).length;
    const status = open === 0 ? 'F' : open === lines.length ? 'O' : 'P';
    const total = money(lines.reduce((sum, line) => sum + line.cents, 0));
    // Every third customer has no orders.
    const customer =
      random.between(0, Math.floor(this.customers / 3) - 1) * 3 + random.between(1, 2);
    const clerk = `Clerk#${random.between(1, 1000)}`;
    return {
      order: [
        key,
        customer,
        status,
        total,
        DATES[day],
        random.pick(PRIORITIES),
        clerk,
        0,
        this.text(5),
      ],
      lines: lines.map(({ row }) => row),
    };
  }

  private line(
    order: number,
    number: number,
    ordered: number,
  ): { row: Row; cents: number; isOpen: boolean } {
    const { random } = this;
    const part = random.between(1, this.parts);
    const keys = [
      order,
      part,
      this.supplierOf(part, random.between(1, SUPPLIERS_OF_A_PART)),
      number,
    ];
    const quantity = random.between(1, 50);
    const cents = quantity * priceOf(part);
    const amounts = [quantity * 100, cents, random.between(0, 10), random.between(0, 8)].map(money);
    const shipped = ordered + random.between(1, 121);
    const received = shipped + random.between(1, 30);
    const dates = [shipped, ordered + random.between(30, 90), received].map((day) => DATES[day]);
    const isOpen = shipped > TODAY;
    const flags = [received > TODAY ? 'N' : random.pick(['R', 'A']), isOpen ? 'O' : 'F'];
    const notes = [random.pick(INSTRUCTIONS), random.pick(SHIP_MODES), this.text(4)];
    return { row: [...keys, ...amounts, ...flags, ...dates, ...notes], cents, isOpen };
  }
}
