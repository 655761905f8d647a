import type { Plan } from './logical-plan.ts';

/** Remembers the answer for each node. Nodes never change, so it stays right. */
export function perNode<T>(derive: (plan: Plan) => T): (plan: Plan) => T {
  const answers = new WeakMap<Plan, T>();
  return (plan) => {
    if (!answers.has(plan)) answers.set(plan, derive(plan));
    return answers.get(plan) as T;
  };
}
