/** Avro against another implementation, avsc; and the schema registry's protocol. */
import { createWriteStream, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import avsc from 'avsc';
import { expect, test } from 'vitest';
import { configureFormat } from '../../connectors/formats/known-formats.ts';
import { inferSchema } from '../../connectors/registry.ts';
import { batchOfRows } from '../../core/batch/batch-builder.ts';
import { readRows } from '../../core/batch/read-values.ts';
import * as types from '../../core/types/data-type.ts';
import { startSchemaRegistry } from '../servers/schema-registry.ts';
import {
  contextOf,
  fieldsOf,
  folderWith,
  readTable,
  tableOf,
  writeTable,
} from './run-connectors.ts';

const { BIGINT, DOUBLE, INT, STRING } = types;

const record = (name, fields) => ({
  type: 'record' as const,
  name,
  fields: Object.entries(fields).map(([key, type]) => ({ name: key, type: type as avsc.Schema })),
});

async function fileOf(schema, records) {
  const path = join(folderWith(), 'data.avro');
  const encoder = new avsc.streams.BlockEncoder(schema, { codec: 'deflate' });
  await pipeline(Readable.from(records), encoder, createWriteStream(path));
  return path;
}

test("reads another writer's file by name, widening and skipping as needed", async () => {
  const schema = record('shop.Sale', {
    chain: record('Link', { next: ['null', 'Link'] }),
    state: { type: 'enum', name: 'State', symbols: ['OPEN', 'PAID'] },
    qty: ['int', 'null'],
    price: {
      type: 'fixed',
      name: 'Money',
      size: 2,
      logicalType: 'decimal',
      precision: 4,
      scale: 1,
    },
    at: { type: 'long', logicalType: 'timestamp-micros' },
    tags: { type: 'map', values: 'float' },
  });
  const path = await fileOf(schema, [
    {
      chain: { next: { next: null } },
      state: 'PAID',
      qty: -3,
      price: Buffer.from([0xff, 0xf1]),
      at: -1,
      tags: { a: 0.5 },
    },
  ]);
  const columns = {
    tags: types.map(STRING, DOUBLE),
    qty: BIGINT,
    price: types.decimal(9, 2),
    state: STRING,
    at: types.timestamp(6),
    added: INT,
  };
  const warnings: string[] = [];
  const context = contextOf({ warn: (message) => warnings.push(message) });
  expect(await readTable(tableOf(columns, { path, format: 'avro' }), context)).toEqual([
    [[['a', 0.5]], -3n, -150n, 'PAID', -1000n, null],
  ]);
  expect(warnings.join()).toContain('no field added');
  await expect(readTable(tableOf({ state: INT }, { path, format: 'avro' }))).rejects.toThrow(
    'Column state is declared as INT, but is stored as STRING.',
  );
});

test('a table with no columns takes those of the schema', async () => {
  const path = await fileOf(
    record('R', { a: ['null', 'long'], b: { type: 'array', items: 'string' } }),
    [{ a: 1, b: [] }],
  );
  const inferred = await inferSchema({ connector: 'filesystem', format: 'avro', path });
  expect(inferred?.columns).toEqual(fieldsOf({ a: BIGINT, b: types.array(STRING) }));
});

test('another reader reads what is written', async () => {
  const columns = {
    id: types.notNull(BIGINT),
    who: types.row(fieldsOf({ tags: types.array(STRING) })),
  };
  const path = folderWith();
  await writeTable(tableOf(columns, { path, format: 'avro', 'avro.codec': 'deflate' }), [
    [-(2n ** 50n), [['é', null]]],
    [7n, null],
  ]);
  const records = await avsc.createFileDecoder(join(path, readdirSync(path)[0])).toArray();
  expect(JSON.parse(JSON.stringify(records))).toEqual([
    { id: -(2 ** 50), who: { tags: ['é', null] } },
    { id: 7, who: null },
  ]);
});

async function startRegistry(schemas: string[]) {
  const { url, requests, stop } = await startSchemaRegistry(schemas);
  const format = (options = {}) =>
    configureFormat('avro-confluent', {
      'avro-confluent.url': url,
      'avro-confluent.subject': 'a/b-value',
      'avro-confluent.basic-auth.user-info': 'ada:pw',
      ...options,
    });
  return { requests, format, stop };
}

const COLUMNS = fieldsOf({ id: BIGINT, name: STRING });
const framed = (id, bytes) => Buffer.concat([Buffer.from([0, 0, 0, 0, id]), bytes]);

test('avro-confluent registers its schema, and reads each message with its own', async () => {
  const older = record('User', { retired: 'boolean', id: 'int' });
  const schemas = [JSON.stringify(older)];
  const { requests, format } = await startRegistry(schemas);
  const encoder = await format().encoding(COLUMNS).open();
  const [written] = encoder.encodeMessages(
    batchOfRows([BIGINT, STRING], [[5n, 'Ada']]),
  ) as Buffer[];
  const type = avsc.Type.forSchema(JSON.parse(schemas[1]));
  expect(written).toEqual(framed(1, type.toBuffer({ id: 5, name: 'Ada' })));

  const old = framed(0, avsc.Type.forSchema(older).toBuffer({ retired: true, id: 4 }));
  const messages = [old, Buffer.from('{}'), written, framed(9, Buffer.alloc(1)), old];
  const decoder = await format()
    .decoding(COLUMNS)
    .open({ columns: COLUMNS, metadata: [], batchSize: 8, warn: () => {} });
  await decoder.prepare!(messages);
  await decoder.prepare!([old, written]);
  const { batch, faults, owners } = decoder.decodeMessages(messages);
  expect(readRows(batch, [BIGINT, STRING])).toEqual([
    [4n, null],
    [5n, 'Ada'],
    [4n, null],
  ]);
  expect([...owners]).toEqual([0, 2, 4]);
  expect(faults.map(({ message }) => message)).toEqual([
    'The message does not open with the number of a schema.',
    'The registry has no Avro schema numbered 9.',
  ]);
  expect(requests).toEqual([
    'POST /subjects/a%2Fb-value/versions',
    ...[0, 1, 9].map((id) => `GET /schemas/ids/${id}`),
  ]);
});

test('avro-confluent writes with a schema that it is given', async () => {
  const schema = record('User', {
    name: { type: 'enum', name: 'Name', symbols: ['Al', 'Ada'] },
    note: ['string', 'null'],
    id: 'long',
  });
  const { format } = await startRegistry([]);
  const encoder = await format({ 'avro-confluent.schema': JSON.stringify(schema) })
    .encoding(COLUMNS)
    .open();
  const encode = (row) => encoder.encodeMessages(batchOfRows([BIGINT, STRING], [row]));
  expect(encode([5n, 'Ada'])).toEqual([
    framed(0, avsc.Type.forSchema(schema).toBuffer({ id: 5, name: 'Ada', note: null })),
  ]);
  expect(() => encode([null, 'Al'])).toThrow('Column id is NULL');
});

test('a wrong password and a registry that is down are named', async () => {
  const { format, stop } = await startRegistry([]);
  const wrong = format({ 'avro-confluent.basic-auth.user-info': 'ada:no' });
  await expect(wrong.encoding(COLUMNS).open()).rejects.toThrow(
    /would not take a schema .*Unauthorized/,
  );
  stop();
  await expect(format().encoding(COLUMNS).open()).rejects.toThrow(
    'Cannot reach the schema registry at http://127.0.0.1',
  );
});
