/** Avro's JSON encoding of a message, by way of its binary one. */
import { formatDouble, formatFloat } from '../../../core/values/floating-text.ts';
import { Malformed } from '../decoding/record-reader.ts';
import { ByteWriter } from '../encoding/byte-writer.ts';
import {
  CLOSE_BRACE,
  CLOSE_BRACKET,
  JsonCursor,
  OPEN_BRACE,
  OPEN_BRACKET,
  OUT_OF_INPUT,
  QUOTE,
} from '../json/json-cursor.ts';
import type { AvroSchema } from './avro-schema.ts';
import { AvroCursor, LONG, widthOf } from './reading/read-bytes.ts';
import * as bytes from './writing/write-bytes.ts';

function branchName(schema: AvroSchema): string {
  return 'name' in schema ? schema.name : schema.kind;
}

function floatingText(value: number, format: (value: number) => string): string {
  return Number.isFinite(value) ? format(value) : `"${value}"`;
}

function textOf(schema: AvroSchema, cursor: AvroCursor): string {
  const member = (key: string, part: AvroSchema): string =>
    `${JSON.stringify(key)}:${textOf(part, cursor)}`;
  switch (schema.kind) {
    case 'null':
      return 'null';
    case 'boolean':
      return String(cursor.bytes(1)[0] === 1);
    case 'int':
    case 'long':
      cursor.number();
      return String(LONG[0]);
    case 'float':
      return floatingText(cursor.bytes(4).readFloatLE(), formatFloat);
    case 'double':
      return floatingText(cursor.bytes(8).readDoubleLE(), formatDouble);
    case 'enum':
      return JSON.stringify(cursor.choice(schema.symbols));
    case 'record':
      return `{${schema.fields.map((field) => member(field.name, field.schema)).join(',')}}`;
    case 'union': {
      const branch = cursor.choice(schema.branches);
      return branch.kind === 'null' ? 'null' : `{${member(branchName(branch), branch)}}`;
    }
    case 'array':
    case 'map': {
      const isMap = schema.kind === 'map';
      const items: string[] = [];
      cursor.eachItem(() =>
        items.push(
          isMap ? member(String(cursor.bytes()), schema.items) : textOf(schema.items, cursor),
        ),
      );
      return isMap ? `{${items.join(',')}}` : `[${items.join(',')}]`;
    }
    default: {
      const characters = schema.kind === 'string' ? 'utf8' : 'latin1';
      return JSON.stringify(cursor.bytes(widthOf(schema)).toString(characters));
    }
  }
}

export function avroToJson(schema: AvroSchema, record: Buffer): Buffer {
  return Buffer.from(textOf(schema, new AvroCursor(record)));
}

function expect(cursor: JsonCursor, opener: number, schema: AvroSchema): void {
  if (cursor.peek() !== opener) throw cursor.unexpected(`an Avro ${schema.kind}`);
}

function writeRecord(
  schema: AvroSchema & { kind: 'record' },
  cursor: JsonCursor,
  out: ByteWriter,
): void {
  expect(cursor, OPEN_BRACE, schema);
  const places = new Map<string, number>();
  for (let more = cursor.enter(CLOSE_BRACE); more; more = cursor.more(CLOSE_BRACE)) {
    places.set(cursor.readKey(), cursor.at);
    cursor.skipValue();
  }
  const next = cursor.at;
  for (const field of schema.fields) {
    const at = places.get(field.name);
    if (at === undefined) throw new Malformed(`The key ${field.name} is missing.`);
    cursor.at = at;
    writeValue(field.schema, cursor, out);
  }
  cursor.at = next;
}

function writeBranch(branches: readonly AvroSchema[], cursor: JsonCursor, out: ByteWriter): void {
  const isWrapped = cursor.peek() === OPEN_BRACE && cursor.enter(CLOSE_BRACE);
  const name = isWrapped ? cursor.readKey() : 'null';
  const index = branches.findIndex((branch) => branchName(branch) === name);
  if (index < 0) throw cursor.unexpected(`one of ${branches.map(branchName).join(', ')}`);
  bytes.writeNumber(out, index);
  writeValue(branches[index], cursor, out);
  if (isWrapped && cursor.more(CLOSE_BRACE)) throw cursor.unexpected("'}'");
}

function writeToken(schema: AvroSchema, cursor: JsonCursor, out: ByteWriter): void {
  const { kind } = schema;
  const token = cursor.peek() === QUOTE ? cursor.readString() : cursor.readToken();
  const isNumber = token === 'NaN' || !Number.isNaN(+token);
  const whole = /^-?\d+$/.test(token) ? BigInt(token) : undefined;
  if (kind === 'null' && token === 'null') return;
  if (kind === 'boolean' && /^(?:true|false)$/.test(token)) return out.byte(+(token === 'true'));
  if (kind === 'float' && isNumber) return bytes.writeFloat(out, +token);
  if (kind === 'double' && isNumber) return bytes.writeDouble(out, +token);
  const bits = kind === 'int' ? 32 : 64;
  if (
    (kind === 'int' || kind === 'long') &&
    whole !== undefined &&
    BigInt.asIntN(bits, whole) === whole
  ) {
    return bytes.writeLong(out, whole);
  }
  throw new Malformed(
    `The JSON has ${token.slice(0, 40)} where an Avro ${kind} should be.`,
    'A value that may be null is wrapped with its type, as in {"int": 1}.',
  );
}

/** The schema is one derived from a table, so it has no enum and nothing fixed. */
function writeValue(schema: AvroSchema, cursor: JsonCursor, out: ByteWriter): void {
  const { kind } = schema;
  if (kind === 'record') return writeRecord(schema, cursor, out);
  if (kind === 'union') return writeBranch(schema.branches, cursor, out);
  if (kind === 'string' || kind === 'bytes') {
    expect(cursor, QUOTE, schema);
    return bytes.writeBytes(
      out,
      Buffer.from(cursor.readString(), kind === 'string' ? 'utf8' : 'latin1'),
    );
  }
  if (!('items' in schema)) return writeToken(schema, cursor, out);
  const [opener, closer] =
    kind === 'map' ? [OPEN_BRACE, CLOSE_BRACE] : [OPEN_BRACKET, CLOSE_BRACKET];
  expect(cursor, opener, schema);
  for (let more = cursor.enter(closer); more; more = cursor.more(closer)) {
    bytes.writeNumber(out, 1);
    if (kind === 'map') bytes.writeBytes(out, Buffer.from(cursor.readKey()));
    writeValue(schema.items, cursor, out);
  }
  out.byte(0);
}

/** Gives what turns a message into a binary record. That throws Malformed. */
export function jsonToAvro(schema: AvroSchema): (message: Buffer) => Buffer {
  const [cursor, out] = [new JsonCursor(), new ByteWriter()];
  return (message) => {
    out.take();
    try {
      writeValue(schema, cursor.moveTo(message, 0, message.length), out);
    } catch (error) {
      throw error === OUT_OF_INPUT ? new Malformed(OUT_OF_INPUT.message) : error;
    }
    return Buffer.from(out.take());
  };
}
