/**
 * A view's query as SHOW CREATE VIEW gives it, in Flink's layout. Tables have their full names, so
 * that it means the same in any database. Wherever the columns of a FROM are plain to see, its `*` is
 * spelt out and its columns are qualified.
 */
import type { Span } from '../../../core/errors/freshet-error.ts';
import { quoteIdentifier, quoteString } from '../../../core/types/quoting.ts';
import type { ViewDefinition } from '../../catalog/definition.ts';
import type { SyntaxNode } from '../../catalog/mentions.ts';
import { qualify, quoteName } from '../../catalog/names.ts';
import type { Hint, Identifier } from '../../sql/ast/node.ts';
import type {
  Join,
  NamedTable,
  Ordered,
  Query,
  Select,
  TableSource,
  With,
} from '../../sql/ast/query.ts';
import { parseQuery } from '../../sql/parse.ts';
import type { Session } from '../session.ts';
import { quotePath, respell, withoutNeedlessBrackets } from './canonical-sql.ts';
import {
  aliasOf,
  isCommonTable,
  selectedBy,
  type Source,
  sourcesOf,
  type Surroundings,
  surroundingsIn,
  tablesOf,
} from './visible-columns.ts';

interface Site extends Surroundings {
  readonly sql: string;
  /** Those of the nearest FROM come first. None, if a name might belong to an unknown one. */
  readonly scopes: readonly (readonly Source[])[];
  /** The columns that the view was made with: its tables may have gained others since. */
  readonly kept?: readonly string[];
}

/** A clause that the query lacks is falsy. */
type Clause = string | false | undefined;

export async function expandedQuery(session: Session, view: ViewDefinition): Promise<string> {
  const sql = withoutNeedlessBrackets(view.sql, parseQuery);
  const query = parseQuery(sql);
  const { definitions } = await session.scopeFor(query, view.namespace);
  const site = { sql, definitions, commonTables: new Map(), scopes: [] };
  return queryText(query, { ...site, kept: view.queryColumns });
}

function queryText(query: Query, site: Site): string {
  const inner = { ...site, kept: undefined };
  switch (query.kind) {
    case 'select':
      return selectText(query, site);
    case 'values': {
      const rows = query.rows.map(({ values }) => `ROW(${listText(values, inner)})`);
      return `VALUES ${rows.join(',\n')}`;
    }
    case 'setOperation': {
      const { operator, all, left, right } = query;
      const chained = left.kind === 'setOperation' && left.operator === operator;
      const first = chained ? queryText(left, inner) : operandText(left, inner);
      return lines([first, all ? `${operator} ALL` : operator, operandText(right, inner)]);
    }
    case 'ordered':
      return orderedText(query, inner);
    case 'with':
      return withText(query, site);
  }
}

function operandText(query: Query, site: Site): string {
  return query.kind === 'select' ? selectText(query, site) : `(${queryText(query, site)})`;
}

function selectText(select: Select, outside: Site): string {
  const { hints, distinct, from, where, groupBy, having, windows, qualify: condition } = select;
  const site = siteWithin(select, outside);
  const grouping = groupBy && listText(groupBy.elements, site);
  return lines([
    `SELECT${hintsText(hints)}${distinct ? ' DISTINCT' : ''} ${itemsText(select, site, outside)}`,
    from && `FROM ${fromText(from, tablesOf(from), site, { ...outside, kept: undefined })}`,
    where && `WHERE ${textOf(where, site)}`,
    groupBy && `GROUP BY ${groupBy.distinct ? 'DISTINCT ' : ''}${grouping}`,
    having && `HAVING ${textOf(having, site)}`,
    windows.length > 0 && `WINDOW ${listText(windows, site)}`,
    condition && `QUALIFY ${textOf(condition, { ...site, scopes: [] })}`,
  ]);
}

function siteWithin(select: Select, outside: Site): Site {
  const sources = sourcesOf(select, outside);
  return { ...outside, scopes: sources ? [sources, ...outside.scopes] : [], kept: undefined };
}

function itemsText(select: Select, site: Site, outside: Site): string {
  const named = (text: string, name?: string): string =>
    name === undefined ? text : `${text} AS ${quoteIdentifier(name)}`;
  const { kept } = outside;
  const selected = selectedBy(select, sourcesOf(select, outside))?.filter(
    (item) => 'value' in item || (kept?.includes(item.name) ?? true),
  );
  if (!selected || (kept && kept.length !== selected.length)) {
    return select.items
      .map(({ value, alias }) => {
        const isBare = value.kind === 'star' && value.qualifier.length === 0;
        return isBare ? '*' : named(textOf(value, site), alias?.name);
      })
      .join(', ');
  }
  return selected
    .map((item) =>
      'value' in item
        ? named(textOf(item.value, site), item.aliased ? item.name : undefined)
        : named(quotePath(item.path), item.name === item.path[1] ? undefined : item.name),
    )
    .join(', ');
}

function orderedText({ query, orderBy, limit, offset }: Ordered, site: Site): string {
  const isBare = query.kind === 'select' || query.kind === 'setOperation';
  return lines([
    isBare ? queryText(query, site) : operandText(query, site),
    orderBy.length > 0 && `ORDER BY ${listText(orderBy, { ...site, scopes: [] })}`,
    offset !== undefined && `OFFSET ${offset} ROWS`,
    limit !== undefined && `FETCH NEXT ${limit} ROWS ONLY`,
  ]);
}

function withText(query: With, site: Site): string {
  const around = surroundingsIn(query, site);
  const tables = query.tables.map(({ name, columns, query: body }, i) => {
    const text = queryText(body, { ...site, ...around[i], kept: undefined });
    return `${quoteIdentifier(name.name)}${namesText(columns)} AS (${text})`;
  });
  const main = { ...site, ...around[tables.length] };
  const { kind } = query.query;
  return `WITH ${tables.join(', ')} ${(kind === 'with' ? operandText : queryText)(query.query, main)}`;
}

/** `tables` are all those of the FROM. Only a lateral one sees `site`; the others see `outside`. */
function fromText(
  from: TableSource,
  tables: readonly TableSource[],
  site: Site,
  outside: Site,
): string {
  if (from.kind === 'join')
    return joinText(from, (side) => fromText(side, tables, site, outside), site);
  const unqualified = { ...site, scopes: [] };
  const time = 'asOf' in from ? from.asOf : undefined;
  const asOf = time ? ` FOR SYSTEM_TIME AS OF ${textOf(time, unqualified)}` : '';
  const table = tableText(from, from.kind === 'derived' && !from.lateral ? outside : unqualified);
  const needsAlias = from.alias !== undefined || site.scopes.length > 0;
  const alias = quoteIdentifier(aliasOf(from, tables.indexOf(from)));
  return needsAlias ? `${table}${asOf} AS ${alias}${namesText(from.alias?.columns)}` : table + asOf;
}

function tableText(table: Exclude<TableSource, Join>, site: Site): string {
  if (table.kind === 'table') return tableName(table, site) + hintsText(table.hints);
  if (table.kind === 'derived')
    return `${table.lateral ? 'LATERAL ' : ''}(${queryText(table.query, site)})`;
  return textOf(table, site);
}

function joinText(join: Join, sideText: (side: TableSource) => string, site: Site): string {
  const { type, left, right, natural, on, using } = join;
  const second = right.kind === 'join' ? `(${sideText(right)})` : sideText(right);
  const isComma =
    type === 'cross' && !/\bCROSS\b/i.test(site.sql.slice(left.span.end, right.span.start));
  if (isComma) return `${sideText(left)},\n${second}`;
  const needsNone = natural || type === 'cross';
  const condition = using ? ` USING${namesText(using)}` : ` ON ${on ? textOf(on, site) : 'TRUE'}`;
  const words = `${natural ? 'NATURAL ' : ''}${type.toUpperCase()} JOIN`;
  return `${sideText(left)}\n${words} ${second}${needsNone ? '' : condition}`;
}

function tableName({ path }: NamedTable, site: Site): string {
  if (isCommonTable(path.parts, site)) return quotePath(path.parts);
  return quoteName(qualify(path.parts, site.definitions.namespace));
}

function textOf(tree: Readonly<{ span: Span }>, site: Site): string {
  return respell(site.sql, tree, tree.span, (node) => spellingOf(node, site));
}

function spellingOf(node: SyntaxNode, site: Site): string | undefined {
  switch (node.kind) {
    case 'reference':
      return quotePath(qualified(node.parts, site));
    case 'table':
      return tableText(node, site);
    case 'select': {
      const { from, span } = node;
      // The argument `TABLE t` is parsed as a SELECT of all that `t` has.
      const isArgument = from?.kind === 'table' && from.span.start === span.start;
      return isArgument ? tableText(from, site) : queryText(node, site);
    }
    case 'values':
    case 'setOperation':
    case 'ordered':
    case 'with':
      return queryText(node, site);
    default:
      return undefined;
  }
}

/** A name gains its table's alias, and loses the catalog and database that an alias would hide. */
function qualified(parts: readonly string[], { scopes }: Site): readonly string[] {
  const all = scopes.flat();
  const isQualifiedAt = (i: number): boolean =>
    all.some(({ alias, columns }) => alias === parts[i] && columns.includes(parts[i + 1]));
  if (isQualifiedAt(0)) return parts;
  for (const [depth, sources] of scopes.entries()) {
    const owner = sources.find(({ columns }) => columns.includes(parts[0]));
    if (!owner) continue;
    const isHidden = scopes
      .slice(0, depth)
      .flat()
      .some(({ alias }) => alias === owner.alias);
    return isHidden ? parts : [owner.alias, ...parts];
  }
  return parts.slice([1, 2].find(isQualifiedAt) ?? 0);
}

function listText(trees: readonly Readonly<{ span: Span }>[], site: Site): string {
  return trees.map((tree) => textOf(tree, site)).join(', ');
}

function namesText(names: readonly Identifier[] | undefined): string {
  return names ? ` (${names.map(({ name }) => quoteIdentifier(name)).join(', ')})` : '';
}

function hintsText(hints: readonly Hint[]): string {
  const texts = hints.map(({ name, args, options }) => {
    const pairs = options.map(({ key, value }) => `${quoteString(key)} = ${quoteString(value)}`);
    const list = [...args.map(quoteIdentifier), ...pairs].join(', ');
    return list ? `${quoteIdentifier(name)}(${list})` : quoteIdentifier(name);
  });
  return texts.length > 0 ? `\n/*+ ${texts.join(', ')} */` : '';
}

function lines(clauses: readonly Clause[]): string {
  return clauses.filter(Boolean).join('\n');
}
