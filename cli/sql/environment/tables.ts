/** The entries of `tables`, as temporary tables, views and temporal table functions. */
import {
  CONNECTORS,
  TABLE_TYPE_OPTION,
  warningAboutOptions,
} from '../../../connectors/registry.ts';
import type { Field } from '../../../core/types/data-type.ts';
import { quoteIdentifier, quoteString } from '../../../core/types/quoting.ts';
import { columnsOf } from './columns.ts';
import { optionsOf, type PlacedOptions } from './connector-options.ts';
import { type Definition, partsOf, quotePath, withClause } from './definition.ts';
import type { YamlValue } from './yaml-value.ts';

export interface Target {
  /** Flink takes none of Freshet's own options, and has connectors that Freshet cannot check. */
  readonly isFreshet: boolean;
  /** Whether the session has the user's own code, which may hold connectors. */
  readonly hasJars: boolean;
}

/** The short ones are from before Flink 1.8. */
const TYPES = [
  'source-table',
  'sink-table',
  'source-sink-table',
  'view',
  'temporal-table',
  'source',
  'sink',
  'both',
] as const;

/** A temporary table may live in a catalog that does not exist, where no SHOW TABLES lists it. */
const HIDDEN_NAMESPACE = ['environment', 'formats'];

function typeOf(entry: YamlValue): (typeof TYPES)[number] {
  return entry.require('type').oneOf(...TYPES);
}

/** Tables come first, so a view may stand before the table that it reads. The others keep their order. */
export function inOrder(entries: readonly YamlValue[]): YamlValue[] {
  const isDerived = (entry: YamlValue): number =>
    Number(['view', 'temporal-table'].includes(typeOf(entry)));
  return entries.toSorted((a, b) => isDerived(a) - isDerived(b));
}

export function defineTable(entry: YamlValue, target: Target): Definition[] {
  const type = typeOf(entry);
  if (type === 'view') return [view(entry)];
  if (type === 'temporal-table') return [temporalTable(entry)];
  const use =
    type === 'source-sink-table' || type === 'both'
      ? undefined
      : type.startsWith('source')
        ? 'source'
        : 'sink';
  return table(entry, use, target);
}

function view(entry: YamlValue): Definition {
  entry.allow('name', 'type', 'query');
  const query = entry.require('query');
  const name = quotePath(partsOf(entry.require('name')));
  return { sql: `CREATE TEMPORARY VIEW IF NOT EXISTS ${name} AS ${query.text()}`, source: query };
}

function temporalTable(entry: YamlValue): Definition {
  entry.allow('name', 'type', 'history-table', 'primary-key', 'time-attribute');
  const name = quoteIdentifier(entry.require('name').text());
  const history = quoteString(quotePath(partsOf(entry.require('history-table'))));
  const options = withClause({
    'primary-key': keyOf(entry.require('primary-key')).join(';'),
    'time-attribute': entry.require('time-attribute').text(),
  });
  return {
    sql: `CREATE TEMPORARY SYSTEM FUNCTION IF NOT EXISTS ${name} AS ${history} LANGUAGE TEMPORAL_TABLE ${options}`,
    source: entry,
  };
}

function keyOf(key: YamlValue): string[] {
  return key
    .optionText()
    .split(/[;,]/)
    .map((name) => name.trim());
}

function table(entry: YamlValue, use: 'source' | 'sink' | undefined, target: Target): Definition[] {
  entry.allow('name', 'type', 'update-mode', 'connector', 'format', 'schema', 'primary-key');
  entry.get('update-mode')?.oneOf('append', 'upsert', 'retract');
  const parts = partsOf(entry.require('name'));
  const placed = optionsOf(entry);
  const { physical, elements, declared, matchesSchema } = columnsOf(entry, use === 'sink');
  const primaryKey = entry.get('primary-key');
  const key = primaryKey ? keyOf(primaryKey) : [];
  if (target.isFreshet) checkOptions(entry, placed, physical, key, target);

  const options = Object.fromEntries([...placed].map(([name, { text }]) => [name, text]));
  if (use && target.isFreshet) options[TABLE_TYPE_OPTION] = use;
  const constraint = primaryKey
    ? [`PRIMARY KEY (${key.map(quoteIdentifier).join(', ')}) NOT ENFORCED`]
    : [];
  const create = (name: readonly string[]): Definition => ({
    sql: `CREATE TEMPORARY TABLE IF NOT EXISTS ${quotePath(name)} (${[...elements, ...constraint].join(', ')}) ${withClause(options)}`,
    source: entry,
  });
  if (matchesSchema || use !== 'source') return [create(parts)];
  // The format has fields that the schema leaves out or renames, and a view hides them.
  const hidden = [...HIDDEN_NAMESPACE, parts.join('.')];
  const select = `SELECT ${declared.map(quoteIdentifier).join(', ')} FROM ${quotePath(hidden)}`;
  return [
    create(hidden),
    { sql: `CREATE TEMPORARY VIEW IF NOT EXISTS ${quotePath(parts)} AS ${select}`, source: entry },
  ];
}

/** DDL would only warn of a wrong option, and could not tell its line. */
function checkOptions(
  entry: YamlValue,
  placed: PlacedOptions,
  columns: readonly Field[],
  primaryKey: readonly string[],
  target: Target,
): void {
  const options = Object.fromEntries([...placed].map(([name, { text }]) => [name, text]));
  if (target.hasJars && !CONNECTORS.some(({ name }) => name === options.connector)) return;
  const name = { catalog: '', database: '', name: entry.require('name').text() };
  const problem = warningAboutOptions({ name, columns, primaryKey, partitionKeys: [], options });
  if (problem === undefined) return;
  const named = /'([^']*)'/.exec(problem)?.[1] ?? '';
  const blamed = placed.get(named) ?? [...placed.values()].find(({ text }) => text === named);
  throw (blamed?.source ?? entry.require('connector')).fault(problem);
}
