/** Every format, through real files: what is written is read back, whole, in pieces and after a restore. */
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readRows } from '../../core/batch/read-values.ts';
import { FreshetError } from '../../core/errors/freshet-error.ts';
import { BIGINT, STRING } from '../../core/types/data-type.ts';
import { nestedType, portable, SEEDED, tablesOf } from './arbitrary-rows.ts';
import {
  contextOf,
  folderWith,
  readTable,
  scannerOf,
  tableOf,
  writerOf,
  writeTable,
} from './run-connectors.ts';
import { encode, openDecoder } from './run-formats.ts';

const tables = tablesOf(nestedType()).map(portable);
const FEW = { ...SEEDED, numRuns: 15 };

function tableIn(columns, format, options = {}) {
  const types = Object.fromEntries(columns.map(({ name, type }) => [name, type]));
  return tableOf(types, { path: folderWith(), format, ...options });
}

test.each([
  ['avro', {}, SEEDED],
  ['avro', { 'avro.codec': 'deflate', 'avro.timestamp_mapping.legacy': 'false' }, FEW],
  ['parquet', {}, SEEDED],
  ['parquet', { 'parquet.compression': 'GZIP', 'parquet.page.size': '16' }, FEW],
  ['debezium-json', {}, FEW],
  ['canal-json', {}, FEW],
  ['maxwell-json', {}, FEW],
  ['ogg-json', {}, FEW],
])('%s with %j gives back what it wrote', (format, options, runs) =>
  fc.assert(
    fc.asyncProperty(tables, async ({ columns, rows }) => {
      const table = tableIn(columns, format, options);
      await writeTable(table, rows);
      expect(await readTable(table, contextOf({ batchSize: 7 }))).toEqual(rows);
      const last = table.columns.slice(-1);
      expect(await readTable(table, contextOf(), last)).toEqual(rows.map((row) => row.slice(-1)));
    }),
    runs,
  ),
);

test.each(['binary', 'json'])('avro messages in the %s encoding give back their rows', (encoding) =>
  fc.assert(
    fc.asyncProperty(tables, async ({ columns, rows }) => {
      const setup = { format: 'avro', columns, options: { 'avro.encoding': encoding } };
      const { messages } = await encode(setup, rows);
      // Each is followed by the start of itself, which must leave no trace in the next row.
      const withCuts = messages.flatMap((message) => [message, message.subarray(0, -1)]);
      const { batch, faults } = (await openDecoder(setup)).decodeMessages(withCuts);
      expect(
        readRows(
          batch,
          columns.map(({ type }) => type),
        ),
      ).toEqual(rows);
      expect(faults.map(({ offset }) => offset)).toEqual(rows.map((_, i) => 2 * i + 1));
    }),
    FEW,
  ),
);

describe.each([
  ['avro', { 'avro.codec': 'null' }],
  ['parquet', { 'parquet.block.size': '1', 'parquet.compression': 'UNCOMPRESSED' }],
])('%s', (format, options) => {
  const rows = Array.from({ length: 200 }, (_, i) => [BigInt(i), `row ${i}`]);

  async function inGroupsOfTen() {
    const table = tableOf(
      { n: BIGINT, s: STRING },
      { path: folderWith(), format, 'source.split-size': '300', ...options },
    );
    const writer = await writerOf(table);
    for (let at = 0; at < rows.length; at += 10) await writer.add(rows.slice(at, at + 10));
    await writer.commit!(await writer.prepare({ id: 1, last: true }));
    return table;
  }

  test('is shared among slices, with each row read once', async () => {
    const table = await inGroupsOfTen();
    const shares = await Promise.all(
      [0, 1, 2].map((slice) => readTable(table, contextOf({ slice, parallelism: 3 }))),
    );
    expect(shares.map((share) => share.length)).not.toContain(0);
    expect(shares.flat().sort((a, b) => Number(a[0]) - Number(b[0]))).toEqual(rows);
  });

  test('goes on from the position after any batch', async () => {
    const scanner = await scannerOf(await inGroupsOfTen(), contextOf({ batchSize: 7 }));
    let [split] = await scanner.discover();
    const read: unknown[] = [];
    for (let before = -1; read.length > before; ) {
      before = read.length;
      for await (const { batch, position } of scanner.read(split)) {
        read.push(...readRows(batch, [BIGINT, STRING]));
        split = { ...split, position };
        break;
      }
    }
    expect(read).toEqual(rows);
  });

  test('that is mangled is read, or refused by name', () =>
    fc.assert(
      fc.asyncProperty(
        tables,
        fc.nat(),
        fc.nat(255),
        fc.boolean(),
        async (data, at, byte, cuts) => {
          fc.pre(data.rows.length > 0);
          const table = tableIn(data.columns, format, options);
          await writeTable(table, data.rows);
          const file = join(table.options.path, readdirSync(table.options.path)[0]);
          const bytes = readFileSync(file);
          bytes[at % bytes.length] = byte;
          writeFileSync(file, cuts ? bytes.subarray(0, at % bytes.length) : bytes);
          const outcome = await readTable(table).catch((error) => error);
          if (Array.isArray(outcome)) return;
          expect(outcome).toBeInstanceOf(FreshetError);
          expect(outcome.message).toContain(file);
        },
      ),
      SEEDED,
    ));
});
