/** Makes one operator of those that do the same to the same input, such as a view used twice. */
import { isDeterministic } from '../../core/expressions/determinism.ts';
import type { OperatorSpec } from '../../proto/operator-specs.ts';
import type { Operator } from './operator.ts';

/** Every operator that the sinks need, each once and after its inputs. */
export function shareOperators(sinks: readonly Operator[]): Operator[] {
  const ordered: Operator[] = [];
  const seen = new Map<Operator, Operator>();
  const byWork = new Map<string, Operator>();

  const share = (original: Operator): Operator => {
    const known = seen.get(original);
    if (known) return known;
    const inputs = original.inputs.map((input) => ({ ...input, from: share(input.from) }));
    const edges = inputs.map(({ from, partitioning }) => [ordered.indexOf(from), partitioning]);
    const types = original.output.map(({ type }) => type);
    const work = isRepeatable(original.spec)
      ? plainJson([original.spec, edges, types])
      : `#${ordered.length}`;
    let shared = byWork.get(work);
    if (!shared) {
      shared = { ...original, inputs };
      byWork.set(work, shared);
      ordered.push(shared);
    }
    seen.set(original, shared);
    return shared;
  };
  for (const sink of sinks) share(sink);
  return withUpsertsAtTheirOrigin(ordered);
}

function isRepeatable(spec: OperatorSpec): boolean {
  switch (spec.kind) {
    case 'sink':
    case 'collect':
      return false;
    case 'calc':
      return [spec.condition ?? [], spec.projections].flat().every(isDeterministic);
    case 'expand':
      return spec.projections.flat().every(isDeterministic);
    default:
      return true;
  }
}

/** JSON that also tells apart the numbers that JSON has no way to write. */
export function plainJson(data: unknown): string {
  return JSON.stringify(data, (_key, value: unknown) => {
    if (typeof value === 'bigint') return { bigint: String(value) };
    if (Object.is(value, -0)) return { number: '-0' };
    return typeof value === 'number' && !Number.isFinite(value) ? { number: String(value) } : value;
  });
}

const CAN_EMIT_UPSERTS: readonly OperatorSpec['kind'][] = ['aggregate', 'deduplicate', 'rank'];

/** An operator whose only reader drops its UPDATE_BEFOREs need not make them. */
function withUpsertsAtTheirOrigin(operators: readonly Operator[]): Operator[] {
  const replaced = new Map<Operator, Operator>();
  const readersOf = (operator: Operator): Operator[] =>
    operators.filter(({ inputs }) => inputs.some(({ from }) => from === operator));
  return operators.flatMap((operator) => {
    const inputs = operator.inputs.map((input) => ({
      ...input,
      from: replaced.get(input.from) ?? input.from,
    }));
    if (operator.spec.kind === 'dropUpdateBefore' && inputs[0].from.changelog === 'upsert') {
      replaced.set(operator, inputs[0].from);
      return [];
    }
    const emitsUpserts =
      CAN_EMIT_UPSERTS.includes(operator.spec.kind) &&
      readersOf(operator).every(({ spec }) => spec.kind === 'dropUpdateBefore');
    const result: Operator = {
      ...operator,
      inputs,
      changelog: emitsUpserts ? 'upsert' : operator.changelog,
    };
    replaced.set(operator, result);
    return [result];
  });
}
