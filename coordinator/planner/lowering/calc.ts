/** Filters and projections. Neighbours become one operator, or none if the one before can do it. */
import { TRUE } from '../../../core/expressions/conditions.ts';
import { columnRef, columnsOf, type Expr, mapColumns } from '../../../core/expressions/expr.ts';
import type { Field } from '../../../core/types/data-type.ts';
import { isFree } from '../../optimizer/columns/merge-projections.ts';
import { renameIn } from '../../plan/column-references.ts';
import { allOf, isLiteral } from '../../plan/predicates.ts';
import { carryHashing, forward, type Operator } from '../operator.ts';

export function refsTo({ output }: Operator): Expr[] {
  return output.map(({ type }, position) => columnRef(position, type));
}

export function pick(input: Operator, positions: readonly number[]): Operator {
  const refs = refsTo(input);
  return calc(
    input,
    TRUE,
    positions.map((i) => refs[i]),
    positions.map((i) => input.output[i]),
  );
}

/** Makes columns of expressions over the input, after its own, unless they are columns already. */
export function withColumns(
  input: Operator,
  exprs: readonly Expr[],
): Readonly<{ operator: Operator; positions: number[] }> {
  const added = exprs.filter((expr) => expr.kind !== 'column');
  const fields = added.map(({ type }, i) => ({ name: `$key${i + 1}`, type }));
  return {
    operator: calc(input, TRUE, [...refsTo(input), ...added], [...input.output, ...fields]),
    positions: exprs.map((expr) =>
      expr.kind === 'column' ? expr.index : input.output.length + added.indexOf(expr),
    ),
  };
}

export function calc(
  input: Operator,
  condition: Expr,
  projections: readonly Expr[],
  output: readonly Field[],
): Operator {
  const picks = projections.map((expr) => (expr.kind === 'column' ? expr.index : -1));
  const onlyPicks = isLiteral(condition, true) && !picks.includes(-1);
  const { spec } = input;
  if (onlyPicks && picks.length === input.output.length && picks.every((from, to) => from === to)) {
    return spec.kind === 'source' ? input : { ...input, output: renamed(input.output, output) };
  }
  if (
    spec.kind === 'calc' &&
    (spec.projections.every(isFree) || (onlyPicks && new Set(picks).size === picks.length))
  ) {
    const inline = (expr: Expr): Expr => mapColumns(expr, ({ index }) => spec.projections[index]);
    const both = allOf([spec.condition ?? TRUE, inline(condition)]);
    return calc(input.inputs[0].from, both, projections.map(inline), output);
  }
  if (onlyPicks && 'emitted' in spec) {
    const picked = emitting(input, picks);
    return { ...picked, output: renamed(picked.output, output) };
  }

  const kept = columnsToKeep(input, [condition, ...projections]);
  if (kept.length < input.output.length) {
    const moved = (expr: Expr): Expr => renameIn(expr, (position) => kept.indexOf(position));
    return calc(emitting(input, kept), moved(condition), projections.map(moved), output);
  }
  return {
    spec: { kind: 'calc', condition: isLiteral(condition, true) ? null : condition, projections },
    inputs: [forward(input)],
    output,
    changelog: input.changelog,
    hashedBy: carryHashing(input.hashedBy, (column) => picks.indexOf(column)),
  };
}

function renamed(fields: readonly Field[], names: readonly Field[]): Field[] {
  return fields.map(({ type }, i) => ({ name: names[i].name, type }));
}

/** Operators that repeat their input's rows should not copy columns that nobody will read. */
function columnsToKeep({ spec, output }: Operator, readers: readonly Expr[]): number[] {
  const read = new Set<number>();
  for (const expr of readers) columnsOf(expr, read);
  let optional = 0;
  if ('emitted' in spec || spec.kind === 'expand') optional = output.length;
  if (spec.kind === 'flatMap') optional = spec.kept.length;
  return [...output.keys()].filter((position) => position >= optional || read.has(position));
}

function emitting(operator: Operator, positions: readonly number[]): Operator {
  const { spec } = operator;
  const chosen = <T>(columns: readonly T[]): T[] =>
    positions.filter((i) => i < columns.length).map((i) => columns[i]);
  const narrowed = {
    ...operator,
    output: chosen(operator.output),
    hashedBy: carryHashing(operator.hashedBy, (column) => positions.indexOf(column)),
  };
  if ('emitted' in spec) return { ...narrowed, spec: { ...spec, emitted: chosen(spec.emitted) } };
  if (spec.kind === 'flatMap') return { ...narrowed, spec: { ...spec, kept: chosen(spec.kept) } };
  if (spec.kind === 'expand')
    return { ...narrowed, spec: { ...spec, projections: spec.projections.map(chosen) } };
  throw new Error(`A ${spec.kind} operator cannot choose its columns.`);
}
