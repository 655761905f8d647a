/** Walks and rebuilds a plan, whatever its nodes are. */
import type { Plan } from './logical-plan.ts';

export function inputsOf(plan: Plan): readonly Plan[] {
  if ('input' in plan) return [plan.input];
  if ('left' in plan) return [plan.left, plan.right];
  return 'inputs' in plan ? plan.inputs : [];
}

/** Gives the same object if `replace` changes no input. */
export function mapInputs(plan: Plan, replace: (input: Plan, position: number) => Plan): Plan {
  const before = inputsOf(plan);
  const after = before.map(replace);
  if (after.every((input, i) => input === before[i])) return plan;
  if ('input' in plan) return { ...plan, input: after[0] };
  if ('left' in plan) return { ...plan, left: after[0], right: after[1] };
  return 'inputs' in plan ? { ...plan, inputs: after } : plan;
}

/** Rewrites from the leaves up. */
export function rewritePlan(plan: Plan, rewrite: (node: Plan) => Plan): Plan {
  return rewrite(mapInputs(plan, (input) => rewritePlan(input, rewrite)));
}

export function somePlan(plan: Plan, test: (node: Plan) => boolean): boolean {
  return test(plan) || inputsOf(plan).some((input) => somePlan(input, test));
}

/** Every node, each after its inputs. */
export function nodesOf(plan: Plan): Plan[] {
  return [...inputsOf(plan).flatMap(nodesOf), plan];
}
