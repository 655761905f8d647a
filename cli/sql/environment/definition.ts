import type { RawOptions } from '../../../core/options/option.ts';
import { quoteIdentifier, quoteString } from '../../../core/types/quoting.ts';
import type { YamlValue } from './yaml-value.ts';

/** A statement, and the entry of the file that is at fault if it fails. */
export type Definition = Readonly<{ sql: string; source: YamlValue }>;

export function withClause(options: RawOptions): string {
  const pairs = Object.entries(options).map(
    ([key, value]) => `${quoteString(key)} = ${quoteString(value)}`,
  );
  return `WITH (${pairs.join(', ')})`;
}

/** A name needs no backticks in a file, unless a part of it holds a dot. */
export function partsOf(name: YamlValue): string[] {
  const parts = name.text().match(/`(?:[^`]|``)*`|[^.]+/g) ?? [];
  if (parts.length === 0 || parts.length > 3) throw name.fault('A name has one to three parts.');
  return parts.map((part) => /^`(.*)`$/s.exec(part)?.[1].replaceAll('``', '`') ?? part);
}

export function quotePath(parts: readonly string[]): string {
  return parts.map(quoteIdentifier).join('.');
}
