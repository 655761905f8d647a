/** Partitions as folders named `key=value`, spelt as Flink and Hive spell them. */
import { dataError } from '../../core/errors/freshet-error.ts';
import type { Field } from '../../core/types/data-type.ts';
import { formatType } from '../../core/types/format-type.ts';
import type { Value } from '../../core/types/value.ts';
import { scalarParser } from '../formats/decoding/scalar-parser.ts';
import { Unreadable } from '../formats/decoding/spellings.ts';

const RESERVED = /[\p{Cc}"#%'*/:=?\\{}[\]^]/gu;

function escapeName(text: string): string {
  return text.replace(RESERVED, (character) => {
    return `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`;
  });
}

function unescapeName(text: string): string {
  return text.replace(/%([0-9a-f]{2})/gi, (_, hex: string) => String.fromCharCode(+`0x${hex}`));
}

export function folderName(key: string, text: string, defaultName: string): string {
  return `${escapeName(key)}=${escapeName(text.trim() === '' ? defaultName : text)}`;
}

/** The key and the value in a folder's name, if it has them. */
export function parseFolderName(name: string): readonly [string, string] | undefined {
  const equals = name.indexOf('=');
  if (equals <= 0) return undefined;
  return [unescapeName(name.slice(0, equals)), unescapeName(name.slice(equals + 1))];
}

/** Null `text` is the default partition. `path` is for the error. */
export function partitionValue({ name, type }: Field, text: string | null, path: string): Value {
  if (text === null) return null;
  const spellings = { dateOrder: undefined, decimalSeparator: '.', prefix: '' } as const;
  const value = scalarParser({ path: name, type, spellings, warn: () => {} })(text);
  if (!(value instanceof Unreadable)) return value;
  const declared = formatType(type, { nullability: false });
  throw dataError(`${path}: partition ${name} is '${text}', which is not a valid ${declared}.`, {
    hint: `Rename the folder, or declare ${name} as STRING.`,
  });
}
