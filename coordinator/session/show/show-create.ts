/** SHOW CREATE, laid out as Flink lays it out. Its output runs again, but for masked secrets. */
import type { RawOptions } from '../../../core/options/option.ts';
import { maskSecrets } from '../../../core/options/secrets.ts';
import { formatType } from '../../../core/types/format-type.ts';
import { quoteIdentifier, quoteString } from '../../../core/types/quoting.ts';
import type {
  CatalogDefinition,
  ColumnDefinition,
  RelationDefinition,
  Distribution,
  TableDefinition,
  ViewDefinition,
} from '../../catalog/definition.ts';
import type { Named } from '../../catalog/definitions.ts';
import { quoteName } from '../../catalog/names.ts';
import { wrongKind } from '../ddl/relations.ts';
import { listResult, type Result } from '../result.ts';
import type { Session } from '../session.ts';
import type { StatementOf } from '../statement-kinds.ts';
import { canonicalExpression } from './canonical-sql.ts';
import { extrasOf, requireCatalogDefinition } from './describe.ts';
import { expandedQuery } from './expanded-query.ts';

/** A clause that the object lacks is falsy. */
type Clause = string | false | undefined;

export async function showCreate(
  session: Session,
  { what, path }: StatementOf<'showCreate'>,
): Promise<Result> {
  if (what === 'catalog') {
    return resultOf(catalogSql(path.parts[0], await requireCatalogDefinition(session.names, path)));
  }
  const relation = await session.names.requireRelation(path);
  const { kind } = relation.definition;
  if (kind !== what) throw wrongKind(relation.name, kind, path.span);
  return resultOf(await relationSql(session, relation));
}

export function catalogSql(name: string, { comment, options }: CatalogDefinition): string {
  return statementOf([
    `CREATE CATALOG ${quoteIdentifier(name)}`,
    commentClause(comment),
    withClause(options),
  ]);
}

export async function relationSql(
  session: Session,
  { name, temporary, definition }: Named<RelationDefinition>,
): Promise<string> {
  const create = `CREATE ${temporary ? 'TEMPORARY ' : ''}${definition.kind.toUpperCase()} ${quoteName(name)}`;
  return statementOf(
    definition.kind === 'table'
      ? tableClauses(create, definition)
      : await viewClauses(session, create, definition),
  );
}

export function statementOf(clauses: readonly Clause[]): string {
  return clauses.filter(Boolean).join('\n');
}

function resultOf(sql: string): Result {
  return listResult('result', [`${sql}\n`]);
}

function tableClauses(create: string, table: TableDefinition): Clause[] {
  const { watermark, primaryKey, distribution, partitionKeys } = table;
  const elements = [
    ...table.columns.map(columnClause),
    watermark &&
      `WATERMARK FOR ${quoteIdentifier(watermark.column)} AS ${canonicalExpression(watermark.sql)}`,
    primaryKey &&
      `CONSTRAINT ${quoteIdentifier(primaryKey.name)} PRIMARY KEY ${nameList(primaryKey.columns)} NOT ENFORCED`,
  ];
  return [
    table.columns.length > 0 ? `${create} ${block(elements)}` : create,
    commentClause(table.comment),
    distribution && distributionClause(distribution),
    partitionKeys.length > 0 && `PARTITIONED BY ${nameList(partitionKeys)}`,
    withClause(table.options),
  ];
}

async function viewClauses(
  session: Session,
  create: string,
  view: ViewDefinition,
): Promise<Clause[]> {
  return [
    `${create} ${block(view.columns.map(({ name }) => quoteIdentifier(name)))}`,
    commentClause(view.comment),
    `AS ${await expandedQuery(session, view)}`,
  ];
}

function columnClause(column: ColumnDefinition): string {
  const type =
    column.kind !== 'computed' && formatType(column.type, { nullability: true, standard: true });
  return [quoteIdentifier(column.name), type, extrasOf(column), commentClause(column.comment)]
    .filter(Boolean)
    .join(' ');
}

function distributionClause({ algorithm, columns, buckets }: Distribution): string {
  const by = columns.length > 0 ? ` BY ${algorithm ?? ''}${nameList(columns)}` : '';
  return `DISTRIBUTED${by}${buckets === undefined ? '' : ` INTO ${buckets} BUCKETS`}`;
}

export function commentClause(comment: string | undefined): Clause {
  return comment && `COMMENT ${quoteString(comment)}`;
}

export function withClause(options: RawOptions): Clause {
  const shown = maskSecrets(options);
  const lines = Object.keys(shown)
    .sort()
    .map((key) => `${quoteString(key)} = ${quoteString(shown[key])}`);
  return lines.length > 0 && `WITH ${block(lines)}`;
}

function nameList(names: readonly string[]): string {
  return `(${names.map(quoteIdentifier).join(', ')})`;
}

function block(lines: readonly Clause[]): string {
  return `(\n  ${lines.filter(Boolean).join(',\n  ')}\n)`;
}
