/**
 * Names each operator after what its state means, so that an edited job finds that state again.
 *
 * An id is a hash of the operator's kind, its keys, the tables and stateful operators before it, and
 * whatever else decides how its state is read. Columns enter by what they are computed from, never
 * by name or position. Filters, and the calls of an aggregate, are left out: each call has an id of
 * its own. After `@` comes a tag for the first sink that the operator feeds, which tells twins apart.
 *
 * Savepoints hold these ids. A change to how they are made loses the state of users' jobs.
 */
import { createHash } from 'node:crypto';
import type { AggregateCall, SortKey } from '../../core/expressions/aggregate-call.ts';
import type { Expr } from '../../core/expressions/expr.ts';
import type { ObjectName } from '../../core/tables/object-name.ts';
import { formatType } from '../../core/types/format-type.ts';
import type { OperatorSpec } from '../../proto/operator-specs.ts';
import { fieldNameOf } from '../plan/predicates.ts';
import type { Operator } from './operator.ts';
import { plainJson } from './share-operators.ts';

interface Lineage {
  /** Stands for the operator's rows in the ids of those after it. */
  readonly origin: string;
  /** What each output column is computed from. */
  readonly columns: readonly string[];
  /** What else the id must change with. Absent for an operator that keeps no state. */
  readonly layout?: unknown;
  readonly callIds?: readonly string[];
}

export type Identity = Readonly<{ id: string; callIds?: readonly string[] }>;

/** `operators` come each after its inputs. */
export function identify(operators: readonly Operator[]): Identity[] {
  const lineages: Lineage[] = [];
  const tags = sinkTagsOf(operators);
  const uses = new Map<string, number>();
  return operators.map((operator) => {
    const { spec, inputs } = operator;
    const lineage = lineageOf(
      operator,
      inputs.map(({ from }) => lineages[operators.indexOf(from)]),
    );
    lineages.push(lineage);

    const stem = stemOf(spec, lineage);
    const twins = `${stem}@${'table' in spec ? '' : tags.get(operator)}`;
    const earlier = uses.get(twins) ?? 0;
    uses.set(twins, earlier + 1);
    const id = earlier === 0 ? twins.replace(/@$/, '') : `${twins}-${earlier + 1}`;
    return { id, callIds: lineage.callIds };
  });
}

function hash(...parts: readonly unknown[]): string {
  return createHash('sha256').update(plainJson(parts)).digest('hex').slice(0, 12);
}

function pathOf({ catalog, database, name }: ObjectName): string {
  return hash(catalog, database, name);
}

function stemOf(spec: OperatorSpec, { origin, layout }: Lineage): string {
  if (spec.kind === 'source' || spec.kind === 'sink')
    return `${spec.kind}-${pathOf(spec.table.name)}`;
  const kind =
    spec.kind === 'aggregate' && spec.phase === 'partial' ? 'partialAggregate' : spec.kind;
  return `${kind}-${hash(origin, layout)}`;
}

function sinkTagsOf(operators: readonly Operator[]): Map<Operator, string> {
  const tags = new Map<Operator, string>();
  const mark = (operator: Operator, tag: string): void => {
    if (tags.has(operator)) return;
    tags.set(operator, tag);
    for (const { from } of operator.inputs) mark(from, tag);
  };
  for (const operator of operators) {
    if (operator.spec.kind === 'sink') mark(operator, pathOf(operator.spec.table.name).slice(0, 6));
    if (operator.spec.kind === 'collect') mark(operator, 'client');
  }
  return tags;
}

/** Spells the parts of a spec over the meanings of the columns that it reads. */
class Speller {
  constructor(readonly columns: readonly string[]) {}

  readonly column = (position: number): string => this.columns[position];
  readonly sortKey = (key: SortKey): unknown => [
    this.column(key.column),
    key.descending,
    key.nullsFirst,
  ];

  readonly expr = (expr: Expr): string => {
    if (expr.kind === 'column') return this.column(expr.index);
    if (expr.kind === 'field') return hash(this.expr(expr.row), fieldNameOf(expr.row, expr.index));
    const type = formatType(expr.type, { nullability: false });
    return expr.kind === 'literal'
      ? hash(expr.value, type)
      : hash(expr.name, expr.args.map(this.expr), type);
  };

  readonly call = ({ name, args, distinct, filter, ignoreNulls }: AggregateCall): string =>
    hash(
      name,
      args.map(this.expr),
      args.map(({ type }) => formatType(type)),
      distinct,
      filter && this.expr(filter),
      ignoreNulls,
    );
}

function lineageOf(operator: Operator, inputs: readonly Lineage[]): Lineage {
  const { spec } = operator;
  const spell = new Speller(inputs.flatMap(({ columns }) => columns));
  const origins = inputs.map(({ origin }) => origin);
  const passing = (columns: readonly string[]): Lineage => ({ origin: origins[0], columns });
  const added = (by: unknown, after = spell.columns): string[] => [
    ...after,
    ...operator.output.slice(after.length).map((_, i) => hash(by, i)),
  ];
  /** For an operator that stores whole rows, and whose other parts are `details`. */
  const storing = (identity: unknown, details: unknown = null): Lineage => {
    const origin = hash(spec.kind, origins, identity);
    const stored = operator.inputs.map(({ from }) => [
      from.output.map(({ type }) => formatType(type)),
      from.changelog !== 'append',
    ]);
    const columns =
      'emitted' in spec ? spec.emitted.map((i) => spell.columns[i] ?? origin) : added(origin);
    return { origin, columns, layout: [spell.columns, stored, details] };
  };

  switch (spec.kind) {
    case 'source': {
      const origin = pathOf(spec.table.name);
      const { columns, metadata } = spec.request;
      const read = [
        ...columns.map(({ name }) => hash(origin, name)),
        ...metadata.map(({ key }) => hash(origin, [key])),
      ];
      return { origin, columns: spec.computed?.map(new Speller(read).expr) ?? read };
    }
    case 'values':
      return { origin: hash(spec.rows), columns: added('values') };
    case 'sink':
    case 'collect':
    case 'dropUpdateBefore':
    case 'fromChangelog':
    case 'toChangelog':
      return passing(added(spec.kind));
    case 'calc':
      return passing(spec.projections.map(spell.expr));
    case 'replicate':
      return passing(spell.columns.filter((_, i) => i !== spec.times));
    case 'expand':
      return passing(
        operator.output.map((_, i) => oneOf(spec.projections.map((row) => spell.expr(row[i])))),
      );
    case 'union':
      return {
        origin: oneOf(origins),
        columns: operator.output.map((_, i) => oneOf(inputs.map(({ columns }) => columns[i]))),
      };
    case 'flatMap':
      return passing(added(spell.expr(spec.call), spec.kept.map(spell.column)));
    case 'lookupJoin': {
      const found = operator.output
        .slice(spell.columns.length)
        .map(({ name }) => hash(pathOf(spec.table.name), name));
      return passing([...spell.columns, ...found]);
    }
    case 'window': {
      const identity = [
        spec.window,
        spell.column(spec.time.column),
        spec.partition.map(spell.column),
      ];
      return spec.window.kind === 'session' ? storing(identity) : passing(added(identity));
    }
    case 'aggregate':
    case 'windowAggregate':
      return aggregateLineage(operator, spec, inputs[0], spell);
    case 'join': {
      const keys = [
        spec.left.keys.map(spell.column),
        spec.right.keys.map((i) => inputs[1].columns[i]),
      ];
      // Only an inner join's condition is a mere filter: the others count each row's partners.
      const counted =
        spec.type === 'inner'
          ? null
          : [spec.condition, spec.test].map((expr) => expr && spell.expr(expr));
      return storing([spec.type, keys], [spec.nullSafe, counted]);
    }
    case 'windowJoin':
    case 'intervalJoin':
    case 'temporalJoin':
      return storing(
        [
          spec.type,
          spec.leftKeys.map(spell.column),
          spec.rightKeys.map((i) => inputs[1].columns[i]),
        ],
        spec.nullSafe,
      );
    case 'rank':
    case 'windowRank':
      return storing(
        [spec.partition.map(spell.column), spec.order.map(spell.sortKey)],
        [spec.function, spec.from, spec.to, spec.kind === 'rank' && spec.risingKey],
      );
    case 'deduplicate':
      return storing([spec.keys.map(spell.column), spec.keep], spec.rowtime);
    case 'normalize':
    case 'upsertMaterialize':
      return storing(spec.keys.map(spell.column));
    case 'sort':
    case 'timeSort':
      return storing(spec.order.map(spell.sortKey));
    case 'limit':
      return passing(spell.columns);
    case 'over': {
      const calls = spec.calls.map(spell.call);
      const lineage = storing(
        [spec.partition.map(spell.column), spec.order.map(spell.sortKey), spec.frame],
        [calls, spec.time],
      );
      return {
        ...lineage,
        columns: [...spell.columns, ...calls.map((call) => hash(lineage.origin, call))],
      };
    }
    case 'match': {
      const { pattern, terms, afterMatch } = spec.pattern;
      const lineage = storing([spec.partition.map(spell.column), pattern], [terms, afterMatch]);
      return { ...lineage, columns: added(lineage.origin, spec.partition.map(spell.column)) };
    }
  }
}

function oneOf(meanings: readonly string[]): string {
  const distinct = [...new Set(meanings)].toSorted();
  return distinct.length === 1 ? distinct[0] : hash(distinct);
}

function aggregateLineage(
  operator: Operator,
  spec: Extract<OperatorSpec, { kind: 'aggregate' | 'windowAggregate' }>,
  input: Lineage,
  spell: Speller,
): Lineage {
  const keys = spec.keys.map(spell.column);
  const phase = spec.kind === 'aggregate' ? spec.phase : 'complete';
  // Two phases keep the same state as one, so they must have the same names for it.
  const callIds = (phase === 'final' && input.callIds) || numberRepeats(spec.calls.map(spell.call));
  if (phase === 'partial') return { origin: input.origin, columns: keys, callIds };

  const window = spec.kind === 'windowAggregate' && [
    spec.window.kind === 'attached' || spec.window,
    spell.column(spec.time.column),
  ];
  const origin = hash(spec.kind, input.origin, keys, window);
  const [{ from }] = operator.inputs;
  return {
    origin,
    columns: [
      ...keys,
      ...[...callIds, 'start', 'end', 'time'].map((part) => hash(origin, part)),
    ].slice(0, operator.output.length),
    layout: [
      spec.keys.map((key) => formatType(from.output[key].type)),
      from.changelog !== 'append',
    ],
    callIds,
  };
}

function numberRepeats(ids: readonly string[]): string[] {
  return ids.map((id, i) => {
    const earlier = ids.slice(0, i).filter((other) => other === id).length;
    return earlier === 0 ? id : `${id}-${earlier + 1}`;
  });
}
