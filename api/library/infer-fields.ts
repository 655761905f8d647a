/** The columns of rows that come with no schema. */
import { inspect } from 'node:util';
import { userError } from '../../core/errors/freshet-error.ts';
import * as types from '../../core/types/data-type.ts';

/** Rows are objects, or arrays, whose columns are called f0, f1 and so on. */
export function inferFields(rows: readonly unknown[]): types.Field[] {
  const columns = new Map<string, unknown[]>();
  for (const row of rows) {
    if (typeof row !== 'object' || row === null) {
      throw userError(`A row is an object or an array, and ${inspect(row)} is neither.`);
    }
    for (const [key, value] of Object.entries(row) as [string, unknown][]) {
      const name = Array.isArray(row) ? `f${key}` : key;
      if (!columns.has(name)) columns.set(name, []);
      columns.get(name)?.push(value);
    }
  }
  if (columns.size === 0) throw needsSchema('the rows, since they have no values');
  return Array.from(columns, ([name, values]) => ({ name, type: typeOf(values, name) }));
}

function typeOf(all: readonly unknown[], name: string): types.DataType {
  const values = all.filter((value) => value !== null && value !== undefined);
  const are = (test: (value: unknown) => boolean): boolean => values.every(test);
  if (values.length === 0) throw needsSchema(`${name}, since it has no values`);
  if (are((value) => typeof value === 'string')) return types.STRING;
  if (are((value) => typeof value === 'boolean')) return types.BOOLEAN;
  if (are((value) => typeof value === 'number' && (value | 0) === value)) return types.INT;
  if (are((value) => typeof value === 'bigint' || Number.isSafeInteger(value))) return types.BIGINT;
  if (are((value) => typeof value === 'number')) return types.DOUBLE;
  if (are((value) => value instanceof Date)) return types.timestampLtz(3);
  if (are((value) => value instanceof Uint8Array)) return types.BYTES;
  if (are(Array.isArray)) return types.array(typeOf(values.flat(), name));
  if (are((value) => value instanceof Map)) {
    const entries = (values as Map<unknown, unknown>[]).flatMap((map) => [...map]);
    const [key, value] = [0, 1].map((part) =>
      typeOf(
        entries.map((entry) => entry[part]),
        name,
      ),
    );
    return types.map(key, value);
  }
  if (are((value) => Object.prototype.toString.call(value) === '[object Object]')) {
    return types.row(inferFields(values));
  }
  throw needsSchema(`${name}, since its values are of several kinds`);
}

function needsSchema(what: string): Error {
  return userError(`No type can be inferred for ${what}.`, {
    hint: "Give a schema, such as 'id INT, name STRING'.",
  });
}
