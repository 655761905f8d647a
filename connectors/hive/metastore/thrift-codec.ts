/** Thrift's structs from a declaration of the fields in use. Any other field is skipped. */
import thrift, { type TProtocol } from 'thrift';

const { Type } = thrift.Thrift;

export interface Codec<T> {
  readonly type: thrift.Thrift.Type;
  read(input: TProtocol): T;
  write(output: TProtocol, value: T): void;
}

export type ValueOf<C> = C extends Codec<infer T> ? T : never;

export const text: Codec<string> = {
  type: Type.STRING,
  read: (input) => input.readString(),
  write: (output, value) => output.writeString(value),
};

export const flag: Codec<boolean> = {
  type: Type.BOOL,
  read: (input) => input.readBool(),
  write: (output, value) => output.writeBool(value),
};

export const short: Codec<number> = {
  type: Type.I16,
  read: (input) => input.readI16(),
  write: (output, value) => output.writeI16(value),
};

export const int: Codec<number> = {
  type: Type.I32,
  read: (input) => input.readI32(),
  write: (output, value) => output.writeI32(value),
};

export const properties: Codec<Readonly<Record<string, string>>> = {
  type: Type.MAP,
  read: (input) =>
    Object.fromEntries(
      Array.from({ length: input.readMapBegin().size }, () => [text.read(input), text.read(input)]),
    ),
  write(output, value) {
    const entries = Object.entries(value);
    output.writeMapBegin(Type.STRING, Type.STRING, entries.length);
    for (const part of entries.flat()) output.writeString(part);
  },
};

export function list<T>(item: Codec<T>): Codec<readonly T[]> {
  return {
    type: Type.LIST,
    read: (input) => Array.from({ length: input.readListBegin().size }, () => item.read(input)),
    write(output, items) {
      output.writeListBegin(item.type, items.length);
      for (const value of items) item.write(output, value);
    },
  };
}

type Fields = Readonly<Record<string, readonly [id: number, codec: Codec<unknown>]>>;
export type Struct<F extends Fields> = { readonly [Name in keyof F]?: ValueOf<F[Name][1]> };

export function struct<F extends Fields>(fields: F): Codec<Struct<F>> {
  const byId = new Map(Object.entries(fields).map(([name, [id, codec]]) => [id, { name, codec }]));
  return {
    type: Type.STRUCT,
    read(input) {
      const value: Record<string, unknown> = {};
      for (;;) {
        const { ftype, fid } = input.readFieldBegin();
        if (ftype === Type.STOP) return value as Struct<F>;
        const field = byId.get(fid);
        if (field?.codec.type === ftype) value[field.name] = field.codec.read(input);
        else input.skip(ftype);
      }
    },
    write(output, value) {
      for (const [id, { name, codec }] of byId) {
        if (value[name] === undefined) continue;
        output.writeFieldBegin(name, codec.type, id);
        codec.write(output, value[name]);
      }
      output.writeFieldStop();
    },
  };
}
