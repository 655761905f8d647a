/** Decides where each condition at a join belongs: on a side, in the join, or above it. */
import type { Expr } from '../../../core/expressions/expr.ts';
import { readsOnly } from '../../plan/column-references.ts';
import type { Join } from '../../plan/logical-plan.ts';
import { idsOf } from '../../plan/plan-columns.ts';
import { conjunctsOf } from '../../../core/expressions/conditions.ts';
import { isDeterministic } from '../../../core/expressions/determinism.ts';
import { allOf } from '../../plan/predicates.ts';
import { impliedFilters } from './implied-filters.ts';
import { rejectsNulls } from './rejects-nulls.ts';

export interface Placement {
  readonly join: Join;
  readonly left: readonly Expr[];
  readonly right: readonly Expr[];
  readonly above: readonly Expr[];
}

/** `filters` stand above the join, and are deterministic. */
export function placeFilters(original: Join, filters: readonly Expr[]): Placement {
  const type = typeUnder(original, filters);
  const [leftIds, rightIds] = [idsOf(original.left), idsOf(original.right)];
  const within = (conjuncts: readonly Expr[], ids: readonly number[]): Expr[] =>
    conjuncts.filter((conjunct) => readsOnly(conjunct, ids) && isDeterministic(conjunct));

  // A side's rows may be dropped by WHERE unless it is padded, and by ON unless it is kept whole.
  const isInner = type === 'inner' || type === 'semi';
  const on = [...conjunctsOf(original.condition), ...(type === 'inner' ? filters : [])];
  const where = type === 'inner' ? [] : filters;
  const leftByOn = isInner || type === 'right';
  const rightByOn = type !== 'right' && type !== 'full';
  const leftWhere = type === 'right' || type === 'full' ? [] : within(where, leftIds);
  const rightWhere = type === 'right' ? within(where, rightIds) : [];
  const leftOn = leftByOn ? within(on, leftIds) : [];
  const rightOn = rightByOn ? within(on, rightIds) : [];

  const known = [...on, ...leftWhere, ...rightWhere];
  const moved = new Set([...leftWhere, ...rightWhere, ...leftOn, ...rightOn]);
  const staying = (conjuncts: readonly Expr[]): Expr[] =>
    conjuncts.filter((part) => !moved.has(part));
  return {
    join: { ...original, type, condition: allOf(staying(on)) },
    left: [...leftOn, ...leftWhere, ...(leftByOn ? impliedFilters(known, leftIds) : [])],
    right: [...rightOn, ...rightWhere, ...(rightByOn ? impliedFilters(known, rightIds) : [])],
    above: staying(where),
  };
}

/** An outer join need not pad rows that a filter would drop anyway. */
function typeUnder(join: Join, filters: readonly Expr[]): Join['type'] {
  const { type } = join;
  if (type !== 'left' && type !== 'right' && type !== 'full') return type;
  const keepsPadded = (ids: readonly number[]): boolean =>
    !filters.some((filter) => rejectsNulls(filter, ids));
  const keepsLeft = type !== 'right' && keepsPadded(idsOf(join.right));
  const keepsRight = type !== 'left' && keepsPadded(idsOf(join.left));
  if (keepsLeft) return keepsRight ? 'full' : 'left';
  return keepsRight ? 'right' : 'inner';
}
