/** Hints on tables and on SELECT. As in Flink, a hint of an unknown name is only a comment. */
import { userError } from '../../core/errors/freshet-error.ts';
import type { RawOptions } from '../../core/options/option.ts';
import { parseDuration } from '../../core/options/quantities.ts';
import { DYNAMIC_TABLE_OPTIONS } from '../../core/settings/queries.ts';
import type { Join } from '../plan/logical-plan.ts';
import type { Hint, Property } from '../sql/ast/node.ts';
import type { Context } from './context.ts';
import { isCalled, type ScopeTable } from './names/scope.ts';
import { unknownName } from './names/unknown-name.ts';

const JOIN_STRATEGIES = ['BROADCAST', 'SHUFFLE_HASH', 'SHUFFLE_MERGE', 'NEST_LOOP', 'MULTI_JOIN'];
const BUILD_SIDE_HINTS = ['BROADCAST', 'SHUFFLE_HASH', 'NEST_LOOP'];

/** A table's options under its OPTIONS hint. */
export function hintedOptions(
  options: RawOptions,
  hints: readonly Hint[],
  context: Context,
): RawOptions {
  const overrides = hints.filter(({ name }) => name === 'OPTIONS');
  if (overrides.length === 0) return options;
  const { span } = overrides[0];
  if (!DYNAMIC_TABLE_OPTIONS.read(context.settings)) {
    throw userError('The OPTIONS hint is switched off.', {
      hint: `SET '${DYNAMIC_TABLE_OPTIONS.key}' = 'true' allows it.`,
      span,
    });
  }
  if (overrides.some((hint) => hint.options.length === 0)) {
    throw userError('The OPTIONS hint names no option.', {
      hint: "Write OPTIONS('key' = 'value').",
      span,
    });
  }
  return { ...options, ...recordOf(overrides.flatMap((hint) => hint.options)) };
}

function recordOf(properties: readonly Property[]): RawOptions {
  return Object.fromEntries(properties.map(({ key, value }) => [key, value]));
}

function answersTo(table: ScopeTable, name: string): boolean {
  const paths = [table.path, table.source ?? []];
  return paths.some((path) =>
    [[name], name.split('.')].some((parts) => isCalled({ ...table, path }, parts)),
  );
}

function isAmong(tables: readonly ScopeTable[], name: string): boolean {
  return tables.some((table) => answersTo(table, name));
}

/** The hints of one SELECT. Where two disagree, the first counts. */
export class QueryHints {
  constructor(private readonly hints: readonly Hint[]) {}

  forJoin(
    left: readonly ScopeTable[],
    right: readonly ScopeTable[],
  ): Pick<Join, 'stateTtl' | 'buildSide'> {
    // The result of an earlier join has no name, so no hint can mean it.
    const sides = [left, right].map((tables) => (tables.length === 1 ? tables : []));
    const [leftTtl = null, rightTtl = null] = sides.map((side) => this.ttlOf(side));
    const built = this.named(...BUILD_SIDE_HINTS)
      .flatMap(({ args }) => args)
      .find((name) => isAmong(sides.flat(), name));
    return {
      stateTtl: leftTtl === null && rightTtl === null ? undefined : [leftTtl, rightTtl],
      buildSide: built === undefined ? undefined : isAmong(sides[0], built) ? 'left' : 'right',
    };
  }

  aggregateTtl(tables: readonly ScopeTable[]): number | undefined {
    return tables.length === 1 ? this.ttlOf(tables) : undefined;
  }

  lookupOptions(tables: readonly ScopeTable[]): RawOptions | undefined {
    return this.named('LOOKUP')
      .map(({ options }) => recordOf(options))
      .find(({ table }) => table !== undefined && isAmong(tables, table));
  }

  refuseUnknownTables(tables: readonly ScopeTable[]): void {
    for (const hint of this.hints) {
      const name = tablesNamedBy(hint).find((named) => !isAmong(tables, named));
      if (name === undefined) continue;
      const known = tables.flatMap(({ path }) => path.slice(-1));
      throw unknownName('table or alias', { name, span: hint.span }, known, ` for ${hint.name}`);
    }
  }

  private named(...names: string[]): Hint[] {
    return this.hints.filter(({ name }) => names.includes(name));
  }

  private ttlOf(tables: readonly ScopeTable[]): number | undefined {
    const option = this.named('STATE_TTL')
      .flatMap(({ options }) => options)
      .find(({ key }) => isAmong(tables, key));
    if (!option) return undefined;
    const ttl = parseDuration(option.value);
    if (ttl !== undefined) return ttl;
    throw userError(`'${option.value}' is not a duration.`, {
      hint: "Write one such as '90s', '12h' or '3d'.",
      span: option.span,
    });
  }
}

function tablesNamedBy({ name, args, options }: Hint): readonly string[] {
  if (JOIN_STRATEGIES.includes(name)) return args;
  if (name === 'STATE_TTL') return options.map(({ key }) => key);
  if (name !== 'LOOKUP') return [];
  return options.filter(({ key }) => key === 'table').map(({ value }) => value);
}
