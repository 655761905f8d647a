/** What every part of the syntax tree shares. Spans are offsets into the text that was parsed. */
import type { Span } from '../../../core/errors/freshet-error.ts';
import type { DataType } from '../../../core/types/data-type.ts';

export type Spanned<Details> = Readonly<{ span: Span }> & Readonly<Details>;
export type Node<Kind extends string, Details = unknown> = Readonly<{ kind: Kind }> &
  Spanned<Details>;

/** One name, without its backticks and in its own case. */
export type Identifier = Spanned<{ name: string; quoted: boolean }>;

/** Names joined by dots: `catalog.db.table`, or `table.column.field`. Never empty. */
export type Path = Spanned<{ parts: readonly string[] }>;

/** A type as written, already checked. It is nullable unless it says NOT NULL. */
export type TypeSpec = Spanned<{ type: DataType }>;

/** `'key' = 'value'`. The span covers both. */
export type Property = Spanned<{ key: string; value: string }>;

/** `NAME`, `NAME(a, 'b')` or `NAME('k' = 'v')`, in a hint comment. The name is in upper case. */
export type Hint = Spanned<{
  name: string;
  args: readonly string[];
  options: readonly Property[];
}>;

/** A tree beside the text that it was read from, for what the catalog stores as SQL. */
export type Sourced<Tree> = Readonly<{ tree: Tree; text: string }>;
