/** The sets of columns that tell a plan's rows apart. An empty key means at most one row. */
import type { Expr } from '../../../core/expressions/expr.ts';
import type { DataType } from '../../../core/types/data-type.ts';
import { isInteger, isText, isTimestamp, sameType } from '../../../core/types/families.ts';
import type { Rank } from '../derived-nodes.ts';
import { plainColumns, splitCondition } from '../join-keys.ts';
import type { Join, Plan, Project, Scan } from '../logical-plan.ts';
import { perNode } from '../per-node.ts';
import { isCall } from '../predicates.ts';

export type Key = readonly number[];

/** The keys of `input` that still count once its rows are hashed by `by`. */
type KeysOf = (input: Plan, by?: Key) => readonly Key[];

export const uniqueKeysOf: (plan: Plan) => readonly Key[] = perNode((plan) =>
  deriveKeys(plan, (input) => uniqueKeysOf(input)),
);

/**
 * The unique keys whose changes stay in order. A shuffle by other columns may send a row's old and
 * new versions through different slots, so that the new one overtakes the old one's retraction.
 */
export const upsertKeysOf: (plan: Plan) => readonly Key[] = perNode((plan) =>
  deriveKeys(plan, (input, by = []) => upsertKeysOf(input).filter((key) => covers(key, by))),
);

export function covers(columns: Key, key: Key): boolean {
  return key.every((id) => columns.includes(id));
}

export function isUniqueBy(plan: Plan, columns: Key): boolean {
  return uniqueKeysOf(plan).some((key) => covers(columns, key));
}

/** The column whose different values all stay different in `expr`. */
export function columnBehind(expr: Expr): number | undefined {
  if (expr.kind === 'column') return expr.index;
  const keepsApart = isCall(expr, 'CAST') && losesNothing(expr.args[0].type, expr.type);
  return keepsApart ? columnBehind(expr.args[0]) : undefined;
}

const INTEGERS = ['TINYINT', 'SMALLINT', 'INT', 'BIGINT'];
const LONGEST_INTEGER_TEXT = 20;

function losesNothing(from: DataType, to: DataType): boolean {
  if (isText(from) && to.kind === 'VARCHAR') return to.length >= from.length;
  if (isInteger(from) && isInteger(to))
    return INTEGERS.indexOf(to.kind) >= INTEGERS.indexOf(from.kind);
  if (isInteger(from) && to.kind === 'VARCHAR') return to.length >= LONGEST_INTEGER_TEXT;
  if (isTimestamp(from) && isTimestamp(to))
    return from.kind === to.kind && to.precision >= from.precision;
  if (from.kind === 'DECIMAL' && to.kind === 'DECIMAL') {
    return to.scale >= from.scale && to.precision - to.scale >= from.precision - from.scale;
  }
  return sameType(from, to);
}

function deriveKeys(plan: Plan, keysOf: KeysOf): readonly Key[] {
  switch (plan.kind) {
    case 'scan':
      return primaryKeyOf(plan);
    case 'values':
      return plan.rows.length <= 1 ? [[]] : [];
    case 'watermark':
    case 'filter':
      return keysOf(plan.input);
    case 'sort':
      return plan.limit === 1 ? [[]] : keysOf(plan.input);
    case 'project':
      return projectedKeys(plan, keysOf(plan.input));
    case 'join':
      return joinKeys(plan, keysOf);
    case 'temporalJoin':
      return keysOf(plan.left, plainColumns(splitCondition(plan).pairs.map(({ left }) => left)));
    case 'lookupJoin': {
      const { primaryKey } = plan.scan.table;
      const findsOneRow =
        primaryKey.length > 0 &&
        primaryKey.every((name) => plan.keys.some(({ column }) => column === name));
      return findsOneRow ? keysOf(plan.input) : [];
    }
    case 'aggregate':
    case 'deduplicate':
    case 'normalize':
      return [plan.keys];
    case 'over':
      return keysOf(plan.input, plan.partition);
    case 'rank':
      return rankKeys(plan, keysOf);
    case 'fromChangelog':
      return plan.key.length > 0 ? [plan.key] : [];
    case 'expand':
    case 'setOperation':
    case 'flatMap':
    case 'window':
    case 'match':
    case 'toChangelog':
    case 'replicate':
      return [];
  }
}

function primaryKeyOf({ table, columns }: Scan): Key[] {
  const key = columns.filter(({ name }) => table.primaryKey.includes(name)).map(({ id }) => id);
  return key.length > 0 && key.length === table.primaryKey.length ? [key] : [];
}

function projectedKeys({ items }: Project, keys: readonly Key[]): Key[] {
  const copyOf = (id: number): number[] => {
    const item = items.find(({ expr }) => columnBehind(expr) === id);
    return item ? [item.column.id] : [];
  };
  return keys
    .filter((key) => key.every((id) => copyOf(id).length > 0))
    .map((key) => key.flatMap(copyOf));
}

/** Enough for any real query, and it keeps a long chain of joins from multiplying them. */
const MOST_KEYS = 8;

function joinKeys(join: Join, keysOf: KeysOf): readonly Key[] {
  const { pairs } = splitCondition(join);
  const [leftBy, rightBy] = (['left', 'right'] as const).map((side) =>
    pairs.flatMap((pair) => columnBehind(pair[side]) ?? []),
  );
  const left = keysOf(join.left, leftBy);
  if (!['inner', 'left', 'right', 'full'].includes(join.type)) return left;
  // Two padded rows of a full join can be alike in every key.
  if (join.type === 'full') return [];
  const right = keysOf(join.right, rightBy);
  return [
    ...(join.type !== 'right' && isUniqueBy(join.right, rightBy) ? left : []),
    ...(join.type !== 'left' && isUniqueBy(join.left, leftBy) ? right : []),
    ...left.flatMap((ours) => right.map((theirs) => [...ours, ...theirs])),
  ].slice(0, MOST_KEYS);
}

function rankKeys(rank: Rank, keysOf: KeysOf): readonly Key[] {
  if (rank.function === 'ROW_NUMBER') {
    if (rank.from === rank.to) return [rank.partition];
    if (rank.rank) return [[...rank.partition, rank.rank.id]];
  }
  // With its rank shown, a row is retracted and sent again as others pass it, in no fixed order.
  return rank.rank ? [] : keysOf(rank.input, rank.partition);
}
