/** Checks a table's definition as a whole, however CREATE, LIKE, AS or ALTER arrived at it. */
import { warningAboutOptions } from '../../../connectors/registry.ts';
import { FreshetError, type Span, userError } from '../../../core/errors/freshet-error.ts';
import { didYouMean } from '../../../core/errors/nearest.ts';
import type { ObjectName } from '../../../core/tables/object-name.ts';
import { notNull } from '../../../core/types/data-type.ts';
import { checkWatermark, computedColumnType } from '../../binder/table-expressions.ts';
import type { ColumnDefinition, TableDefinition } from '../../catalog/definition.ts';
import type * as syntax from '../../sql/ast/table-definition.ts';
import { parseExpression } from '../../sql/parse.ts';
import type { Session } from '../session.ts';
import { withFullPaths } from './table-parts.ts';

/** The parts that this statement spelt out. Only they have a place to point at. */
export type WrittenParts = Partial<
  Pick<
    syntax.TableDefinition,
    'columns' | 'primaryKey' | 'watermark' | 'distribution' | 'partitionKeys'
  >
>;

type Placed = Readonly<{ name: string; span?: Span }>;

/** Gives the table as it is stored: computed columns typed, key columns NOT NULL, paths in full. */
export async function checkTable(
  session: Session,
  name: ObjectName,
  draft: TableDefinition,
  written: WrittenParts,
): Promise<TableDefinition> {
  refuseRepeats(written.columns?.map((column) => column.name) ?? [], 'the table');
  const key = draft.primaryKey?.columns ?? [];
  const lists = [
    ['the primary key', written.primaryKey?.columns ?? unplaced(key)],
    [
      'PARTITIONED BY',
      written.partitionKeys?.length ? written.partitionKeys : unplaced(draft.partitionKeys),
    ],
    [
      'the distribution',
      written.distribution?.columns ?? unplaced(draft.distribution?.columns ?? []),
    ],
  ] as const;
  for (const [owner, names] of lists) requirePhysical(draft.columns, names, owner);
  refuseSharedMetadata(draft.columns);
  const keyed = draft.columns.map((column) =>
    key.includes(column.name) ? { ...column, type: notNull(column.type) } : column,
  );
  const columns = await bindExpressions(session, { ...draft, columns: keyed }, written);
  const table = { ...draft, columns, options: withFullPaths(session, draft.options) };
  const warning = warningAboutOptions({
    module: await session.code.connectorModule(table.options.connector, session.settings.values),
    name,
    columns: columns.filter((column) => column.kind === 'physical'),
    primaryKey: key,
    partitionKeys: table.partitionKeys,
    options: table.options,
  });
  if (warning) session.notices.push(warning);
  return table;
}

/** A key on a column that comes from elsewhere would turn its NULLs into failures unannounced. */
export function refuseNullableKey(
  { columns }: TableDefinition,
  written: syntax.TableDefinition,
): void {
  for (const { name, span } of written.primaryKey?.columns ?? []) {
    const declaredHere = written.columns.some((column) => column.name.name === name);
    if (declaredHere || !columns.find((column) => column.name === name)?.type.nullable) continue;
    throw userError(`The column '${name}' is nullable, and cannot be part of the primary key.`, {
      hint: 'Make it NOT NULL where it comes from, or add the key afterwards with ALTER TABLE.',
      span,
    });
  }
}

export function refuseRepeats(names: readonly Placed[], owner: string): void {
  const seen = new Set<string>();
  for (const { name, span } of names) {
    if (seen.has(name))
      throw userError(`The column '${name}' appears twice in ${owner}.`, { span });
    seen.add(name);
  }
}

export function requireColumn<Column extends Placed>(
  columns: readonly Column[],
  { name, span }: Placed,
): Column {
  const column = columns.find((candidate) => candidate.name === name);
  if (column) return column;
  const known = columns.map((candidate) => candidate.name);
  throw userError(`There is no column '${name}'.`, {
    hint: didYouMean(name, known) ?? `The columns are: ${known.join(', ')}.`,
    span,
  });
}

function unplaced(names: readonly string[]): Placed[] {
  return names.map((name) => ({ name }));
}

function requirePhysical(
  columns: readonly ColumnDefinition[],
  names: readonly Placed[],
  owner: string,
): void {
  refuseRepeats(names, owner);
  for (const placed of names) {
    const { kind, name } = requireColumn(columns, placed);
    if (kind === 'physical') continue;
    throw userError(`'${name}' is a ${kind} column, and ${owner} takes only physical ones.`, {
      span: placed.span,
    });
  }
}

function refuseSharedMetadata(columns: readonly ColumnDefinition[]): void {
  const readers = new Map<string, string>();
  for (const column of columns) {
    if (column.kind !== 'metadata') continue;
    const key = column.key ?? column.name;
    const first = readers.get(key);
    if (first !== undefined) {
      throw userError(
        `The columns '${first}' and '${column.name}' both read the metadata '${key}'.`,
        {
          hint: `Make the second a computed column: ${column.name} AS ${first}.`,
        },
      );
    }
    readers.set(key, column.name);
  }
}

async function bindExpressions(
  session: Session,
  table: TableDefinition,
  written: WrittenParts,
): Promise<ColumnDefinition[]> {
  const stored = table.columns.filter((column) => column.kind !== 'computed');
  const columns: ColumnDefinition[] = [];
  for (const column of table.columns) {
    if (column.kind !== 'computed') {
      columns.push(column);
      continue;
    }
    const own = written.columns?.find(({ name }) => name.name === column.name);
    const tree = own?.kind === 'computed' ? own.expression.tree : parseExpression(column.sql);
    const scope = await session.scopeFor(tree, table.namespace);
    const bind = (): ColumnDefinition => ({
      ...column,
      type: computedColumnType(tree, stored, scope),
    });
    columns.push(
      own ? bind() : inherited(`The computed column ${column.name} AS ${column.sql}`, bind),
    );
  }
  if (table.watermark) {
    const { column: name, sql } = table.watermark;
    const tree = written.watermark?.expression.tree ?? parseExpression(sql);
    const { span } = tree;
    const watermark = written.watermark ?? {
      column: { name, quoted: true, span },
      expression: { tree, text: sql },
      span,
    };
    const scope = await session.scopeFor(tree, table.namespace);
    const check = (): void => checkWatermark(watermark, columns, scope);
    if (written.watermark) check();
    else inherited(`WATERMARK FOR ${name} AS ${sql}`, check);
  }
  return columns;
}

/** The spans in a stored expression are not places in this statement, so the error quotes it instead. */
function inherited<T>(quotation: string, bind: () => T): T {
  try {
    return bind();
  } catch (cause) {
    if (!(cause instanceof FreshetError)) throw cause;
    throw userError(`${quotation} would no longer work. ${cause.message}`, {
      hint: 'Change or remove it too.',
      cause,
    });
  }
}
