/** A temporary table over a program's rows. It stands in a catalog that no listing shows. */
import { FreshetError, userError } from '../../core/errors/freshet-error.ts';
import { type Field, notNull } from '../../core/types/data-type.ts';
import { formatType } from '../../core/types/format-type.ts';
import { quoteIdentifier } from '../../core/types/quoting.ts';
import { quoteName } from '../../coordinator/catalog/names.ts';
import { tableBodyOf } from './descriptors.ts';
import type { RowSource } from './feeds.ts';
import { inferFields } from './infer-fields.ts';
import type { OpenSession } from './library-session.ts';
import { loadParser } from './names.ts';

export interface ViewOptions {
  /** As between the brackets of CREATE TABLE. Only an array can do without it. */
  readonly schema?: string;
  /** Whether the items are changes, such as those of a result, in place of rows. */
  readonly changes?: boolean;
}

/** @internal Gives the table's name, as SQL. */
export async function createFedTable(
  session: OpenSession,
  label: string,
  source: RowSource,
  { schema: given, changes = false }: ViewOptions,
): Promise<string> {
  const schema = given ?? inferredSchema(source, changes);
  const feed = await session.feeds.offer({
    label,
    source,
    changes,
    columns: await storedColumnsOf(schema),
  });
  const name = quoteName({ catalog: '$program', database: feed, name: label });
  const options = {
    feed,
    changelog: changes ? 'retract' : 'append',
    bounded: Array.isArray(source),
  };
  await session.execute(
    `CREATE TEMPORARY TABLE ${name}${tableBodyOf({ connector: 'client', schema, options })}`,
  );
  return name;
}

function inferredSchema(source: RowSource, changes: boolean): string {
  if (!Array.isArray(source)) {
    throw userError('The columns of a stream cannot be inferred.', {
      hint: "Give a schema, such as 'id INT, name STRING'.",
    });
  }
  const fields = inferFields(changes ? source.map(({ row }: { row: unknown }) => row) : source);
  return fields.map(({ name, type }) => `${quoteIdentifier(name)} ${formatType(type)}`).join(', ');
}

/** Nothing, if the schema does not parse: the session then refuses the table, and shows where. */
async function storedColumnsOf(schema: string): Promise<Field[]> {
  const { parseStatement } = await loadParser();
  try {
    const statement = parseStatement(`CREATE TABLE t (\n${schema}\n)`);
    if (statement.kind !== 'createTable') return [];
    const { columns, primaryKey } = statement.definition;
    const key = primaryKey?.columns.map(({ name }) => name) ?? [];
    return columns.flatMap((column) => {
      if (column.kind !== 'physical') return [];
      const { name } = column.name;
      return [{ name, type: key.includes(name) ? notNull(column.type.type) : column.type.type }];
    });
  } catch (error) {
    if (!(error instanceof FreshetError)) throw error;
    return [];
  }
}
