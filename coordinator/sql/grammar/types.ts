import { userError } from '../../../core/errors/freshet-error.ts';
import * as types from '../../../core/types/data-type.ts';
import type { TypeSpec } from '../ast/node.ts';
import { fieldsOf, LITERAL_UNITS, type LiteralUnit, type Qualifier } from '../interval-literals.ts';
import { NameGrammar } from './names.ts';

type DataType = types.DataType;

const PLAIN_TYPES = {
  BOOLEAN: types.BOOLEAN,
  TINYINT: types.TINYINT,
  SMALLINT: types.SMALLINT,
  INT: types.INT,
  INTEGER: types.INT,
  BIGINT: types.BIGINT,
  FLOAT: types.FLOAT,
  REAL: types.FLOAT,
  'DOUBLE PRECISION': types.DOUBLE,
  DOUBLE: types.DOUBLE,
  STRING: types.STRING,
  BYTES: types.BYTES,
  DATE: types.DATE,
  VARIANT: types.VARIANT,
  BITMAP: types.BITMAP,
  NULL: types.NULL,
};

const SIZED_TYPES = {
  'CHARACTER VARYING': types.varchar,
  'CHAR VARYING': types.varchar,
  'BINARY VARYING': types.varbinary,
  VARCHAR: types.varchar,
  VARBINARY: types.varbinary,
  CHARACTER: types.char,
  CHAR: types.char,
  BINARY: types.binary,
};

const PLAIN_NAMES = Object.keys(PLAIN_TYPES) as (keyof typeof PLAIN_TYPES)[];
const SIZED_NAMES = Object.keys(SIZED_TYPES) as (keyof typeof SIZED_TYPES)[];
const DECIMAL_NAMES = ['DECIMAL', 'DEC', 'NUMERIC'];
const TIME_NAMES = ['TIME', 'TIMESTAMP', 'TIMESTAMP_LTZ'] as const;
const ZONE_CLAUSES = ['WITHOUT TIME ZONE', 'WITH LOCAL TIME ZONE'] as const;
const UNIT_NAMES = LITERAL_UNITS.flatMap((unit) => [unit, `${unit}S`]);

function within(value: number, least: number, most: number, what: string): number {
  if (value >= least && value <= most) return value;
  throw userError(`The ${what} must be between ${least} and ${most}, but is ${value}.`);
}

export abstract class TypeGrammar extends NameGrammar {
  protected typeSpec = this.RULE(
    'typeSpec',
    (): TypeSpec => this.spanned(() => ({ type: this.sub(this.dataType) })),
  );

  protected dataType = this.RULE('dataType', (): DataType => {
    let type = this.nullability(this.nested(() => this.sub(this.baseType)));
    const countLink = this.chainCounter('collection types');
    this.MANY({
      GATE: () => this.peek() === 'ARRAY' || this.peek() === 'MULTISET',
      DEF: () => {
        const collection = this.oneOf(['ARRAY', 'MULTISET']);
        type = this.nullability(collection === 'ARRAY' ? types.array(type) : types.multiset(type));
        countLink();
      },
    });
    return type;
  });

  private nullability(type: DataType): DataType {
    return this.acceptOneOf(['NOT NULL', 'NULL']) === 'NOT NULL' ? types.notNull(type) : type;
  }

  private baseType = this.RULE('baseType', (): DataType => {
    const atAny = (names: readonly string[]) => (): boolean => names.some((name) => this.at(name));
    return this.OR<DataType>({
      DEF: [
        { GATE: atAny(PLAIN_NAMES), ALT: () => PLAIN_TYPES[this.oneOf(PLAIN_NAMES)] },
        { GATE: atAny(SIZED_NAMES), ALT: () => this.sizedType() },
        { GATE: atAny(DECIMAL_NAMES), ALT: () => this.decimalType() },
        { GATE: atAny(TIME_NAMES), ALT: () => this.timeType() },
        this.on('INTERVAL', () => this.intervalType()),
        this.on('ARRAY', () => types.array(this.inAngles(() => this.sub(this.dataType)))),
        this.on('MULTISET', () => types.multiset(this.inAngles(() => this.sub(this.dataType)))),
        this.on('MAP', () => this.inAngles(() => this.mapType())),
        this.on('ROW', () => this.sub(this.rowType)),
        this.on('STRUCTURED', () => this.inAngles(() => this.structuredType())),
        this.refuse('RAW', 'the RAW type', 'Use BYTES.'),
      ],
      ERR_MSG: 'a type, such as STRING, INT, DECIMAL(10, 2) or TIMESTAMP(3)',
    });
  });

  private inAngles<T>(inner: () => T): T {
    this.expect('<');
    const result = inner();
    this.expect('>');
    return result;
  }

  /** `(p)` or `(p, s)`, if present. */
  private parameters(): readonly (number | undefined)[] {
    return (
      this.after('(', () => {
        const numbers = [this.sub(this.count), this.after(',', () => this.sub(this.count))];
        this.expect(')');
        return numbers;
      }) ?? []
    );
  }

  private size(): number | undefined {
    return this.when(
      () => this.at('('),
      () => this.inParentheses(() => this.sub(this.count)),
    );
  }

  private sizedType(): DataType {
    const start = this.start();
    const name = this.oneOf(SIZED_NAMES);
    const length = this.size() ?? (name.includes('VAR') ? types.MAX_LENGTH : 1);
    this.after('CHARACTER SET', () => this.sub(this.identifier));
    return this.checked(start, () =>
      SIZED_TYPES[name](within(length, 0, types.MAX_LENGTH, 'length')),
    );
  }

  private decimalType(): DataType {
    const start = this.start();
    this.oneOf(DECIMAL_NAMES);
    const [precision = 10, scale = 0] = this.parameters();
    return this.checked(start, () =>
      types.decimal(
        within(precision, 1, types.MAX_DECIMAL_PRECISION, 'precision of a DECIMAL'),
        within(scale, 0, precision, 'scale of this DECIMAL'),
      ),
    );
  }

  private timeType(): DataType {
    const start = this.start();
    const name = this.oneOf(TIME_NAMES);
    const written = this.size();
    this.refuseIfAt('WITH TIME ZONE', 'types WITH TIME ZONE', 'Use TIMESTAMP_LTZ.');
    const zone = this.when(
      () => this.peek() === 'WITHOUT' || (this.peek() === 'WITH' && this.peek(2) === 'LOCAL'),
      () => this.oneOf(ZONE_CLAUSES),
    );
    return this.checked(start, () => {
      const precision = within(
        written ?? (name === 'TIME' ? 0 : 6),
        0,
        9,
        `precision of a ${name}`,
      );
      if (name === 'TIME') return types.time(Math.min(precision, 3));
      const isLocal = name === 'TIMESTAMP_LTZ' || zone === 'WITH LOCAL TIME ZONE';
      return isLocal ? types.timestampLtz(precision) : types.timestamp(precision);
    });
  }

  private intervalType(): DataType {
    const start = this.start();
    const { from, to, precision, fraction } = this.sub(this.intervalQualifier);
    return this.checked(start, () => {
      const unitOf = (unit: LiteralUnit): types.IntervalUnit => {
        if (unit !== 'QUARTER' && unit !== 'WEEK' && unit !== 'MILLISECOND') return unit;
        throw userError(`There is no type INTERVAL ${unit}.`, {
          hint: 'Use MONTH, DAY or SECOND.',
        });
      };
      if (from === 'SECOND') return types.interval(from, from, undefined, fraction ?? precision);
      return types.interval(unitOf(from), unitOf(to), precision, fraction);
    });
  }

  protected atIntervalUnit(): boolean {
    return UNIT_NAMES.includes(this.peek());
  }

  protected intervalQualifier = this.RULE(
    'intervalQualifier',
    (): Qualifier & { precision?: number; fraction?: number } => {
      const start = this.start();
      const unit = (): LiteralUnit =>
        this.oneOf(UNIT_NAMES, 'a unit, such as SECOND, MINUTE or DAY').replace(
          /S$/,
          '',
        ) as LiteralUnit;
      const from = unit();
      const [precision, fraction] = this.parameters();
      const end = this.after('TO', () => ({ to: unit(), fraction: this.size() }));
      const qualifier = { from, to: from, precision, fraction, ...end };
      this.checked(start, () => fieldsOf(qualifier));
      return qualifier;
    },
  );

  private mapType(): DataType {
    const key = this.sub(this.dataType);
    this.expect(',');
    return types.map(key, this.sub(this.dataType));
  }

  private rowType = this.RULE('rowType', (): DataType => {
    const start = this.start();
    const fields = this.OR([
      this.on('<', () => this.listUntil('>', this.rowField)),
      this.on('(', () => this.listUntil(')', this.rowField)),
      this.on('<>', () => []),
    ]);
    return this.checked(start, () => rowOf(fields));
  });

  private structuredType(): DataType {
    const start = this.start();
    const className = this.sub(this.text);
    const fields = this.after(',', () => this.listOf(this.rowField)) ?? [];
    return this.checked(start, () => ({ ...rowOf(fields), className }));
  }

  private rowField = this.RULE('rowField', (): types.Field => {
    const field = { name: this.sub(this.identifier).name, type: this.sub(this.dataType) };
    const comment = this.comment() ?? this.OPTION(() => this.sub(this.text));
    return comment === undefined ? field : { ...field, comment };
  });
}

function rowOf(fields: readonly types.Field[]): types.RowType {
  const names = new Set<string>();
  for (const { name } of fields) {
    if (names.has(name)) throw userError(`Two fields are called ${name}.`, { hint: 'Rename one.' });
    names.add(name);
  }
  return types.row(fields);
}
