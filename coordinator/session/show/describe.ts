/** DESCRIBE and SHOW COLUMNS. */
import { userError } from '../../../core/errors/freshet-error.ts';
import type { RawOptions } from '../../../core/options/option.ts';
import { maskSecrets } from '../../../core/options/secrets.ts';
import { BOOLEAN, type DataType, nullable } from '../../../core/types/data-type.ts';
import { formatType } from '../../../core/types/format-type.ts';
import { quoteString } from '../../../core/types/quoting.ts';
import type { Value } from '../../../core/types/value.ts';
import type {
  CatalogDefinition,
  ColumnDefinition,
  RelationDefinition,
} from '../../catalog/definition.ts';
import type { NameScope } from '../../catalog/name-scope.ts';
import { displayPath } from '../../catalog/names.ts';
import type { Path } from '../../sql/ast/node.ts';
import { type Result, rowsResult, textColumns } from '../result.ts';
import type { Session } from '../session.ts';
import type { StatementOf } from '../statement-kinds.ts';
import { canonicalExpression } from './canonical-sql.ts';
import { builtInFunctionNames } from './built-in-functions.ts';
import { codeInfo } from './describe-code.ts';
import { nameFilter } from './name-filter.ts';

type Info = (readonly [name: string, value: string | null])[];

export async function describe(
  session: Session,
  { what, path, extended }: StatementOf<'describe'>,
): Promise<Result> {
  const { names } = session;
  if (what === 'table')
    return describeColumns((await names.requireRelation(path)).definition, () => true);
  const describers = { catalog: catalogInfo, database: databaseInfo, function: functionInfo };
  const { info, options } = await describers[what](names, path);
  const ofCode = extended && what === 'function' ? await codeInfo(session, path) : [];
  const shown = maskSecrets(extended ? options : {});
  const optionRows = Object.keys(shown)
    .sort()
    .map((key) => [`option:${key}`, shown[key]]);
  return rowsResult(textColumns('info name', 'info value'), [...info, ...ofCode, ...optionRows]);
}

export async function showColumns(
  { names }: Session,
  { path, filter }: StatementOf<'showColumns'>,
): Promise<Result> {
  return describeColumns((await names.requireRelation(path)).definition, nameFilter(filter));
}

function describeColumns(relation: RelationDefinition, wanted: (name: string) => boolean): Result {
  const table = relation.kind === 'table' ? relation : undefined;
  const columns: readonly ColumnDefinition[] =
    table?.columns ?? relation.columns.map(({ name, type }) => ({ kind: 'physical', name, type }));
  const key = table?.primaryKey?.columns ?? [];
  const hasComments = columns.some(({ comment }) => comment !== undefined);
  const rowOf = (column: ColumnDefinition): Value[] => {
    const watermark = table?.watermark?.column === column.name ? table.watermark : undefined;
    return [
      column.name,
      describeType(column.type, watermark !== undefined),
      column.type.nullable,
      key.includes(column.name) ? `PRI(${key.join(', ')})` : null,
      extrasOf(column) ?? null,
      watermark ? canonicalExpression(watermark.sql) : null,
      ...(hasComments ? [column.comment ?? null] : []),
    ];
  };
  const heading = [
    ...textColumns('name', 'type'),
    { name: 'null', type: BOOLEAN },
    ...textColumns('key', 'extras', 'watermark', ...(hasComments ? ['comment'] : [])),
  ];
  return rowsResult(heading, columns.filter(({ name }) => wanted(name)).map(rowOf));
}

function describeType(type: DataType, hasWatermark: boolean): string {
  const own = 'timeAttribute' in type ? type.timeAttribute : undefined;
  const attribute = hasWatermark ? 'rowtime' : own;
  return formatType(nullable(type)) + (attribute ? ` *${attribute.toUpperCase()}*` : '');
}

/** What follows the name, or the type, of a column that is not physical. */
export function extrasOf(column: ColumnDefinition): string | undefined {
  if (column.kind === 'physical') return undefined;
  if (column.kind === 'computed') return `AS ${canonicalExpression(column.sql)}`;
  const from = column.key === undefined ? '' : ` FROM ${quoteString(column.key)}`;
  return `METADATA${from}${column.virtual ? ' VIRTUAL' : ''}`;
}

/** `options` are shown only by DESCRIBE … EXTENDED. */
type Description = Readonly<{ info: Info; options: RawOptions }>;

export async function requireCatalogDefinition(
  { catalogs }: NameScope,
  { parts, span }: Path,
): Promise<CatalogDefinition> {
  const definition = parts.length === 1 ? await catalogs.definitions.get(parts[0]) : undefined;
  if (definition) return definition;
  throw await catalogs.missingCatalog(parts.join('.'), span);
}

async function catalogInfo(names: NameScope, path: Path): Promise<Description> {
  const definition = await requireCatalogDefinition(names, path);
  const { type, ...options } = definition.options;
  return {
    info: [
      ['name', path.parts[0]],
      ['type', type],
      ['comment', definition.comment ?? null],
    ],
    options,
  };
}

async function databaseInfo(names: NameScope, path: Path): Promise<Description> {
  const namespace = names.qualifyDatabase(path);
  const catalog = await names.catalogs.requireDatabase(namespace, path.span);
  const definition = await catalog.databases.get(namespace.database);
  return {
    info: [
      ['name', namespace.database],
      ['catalog', namespace.catalog],
      ['comment', definition?.comment ?? null],
    ],
    options: definition?.options ?? {},
  };
}

async function functionInfo(names: NameScope, path: Path): Promise<Description> {
  const plainName = path.parts.length === 1 ? path.parts[0].toLowerCase() : undefined;
  const system = plainName === undefined ? undefined : names.systemFunctions.get(plainName);
  const flags = (isSystem: boolean, isTemporary: boolean): Info => [
    ['is system function', String(isSystem)],
    ['is temporary', String(isTemporary)],
  ];
  if (!system && builtInFunctionNames().some((name) => name.toLowerCase() === plainName)) {
    return { info: flags(true, false), options: {} };
  }
  const found = system
    ? { definition: system, temporary: true }
    : await names.findFunction(names.qualify(path));
  if (!found) {
    throw userError(`There is no function ${displayPath(path.parts)}.`, {
      hint: 'SHOW FUNCTIONS lists the functions.',
      span: path.span,
    });
  }
  const { identifier, language = null, resources, options } = found.definition;
  return {
    info: [
      ...flags(system !== undefined, found.temporary),
      ['class name', identifier],
      ['function language', language],
      ['resource uris', `[${resources.join(', ')}]`],
    ],
    options,
  };
}
