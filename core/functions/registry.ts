/** Finds a built-in scalar function by name, and the overload that suits some arguments. */
import type { DataType } from '../types/data-type.ts';
import { FUNCTION_FAMILIES } from './function-list.ts';
import { parameterAt } from './parameters.ts';
import type { Overload, ScalarFunction } from './scalar-function.ts';

const functions = new Map<string, ScalarFunction>();

for (const declared of Object.values(FUNCTION_FAMILIES).flat()) {
  for (const name of [declared.name, ...(declared.aliases ?? [])]) {
    const earlier = functions.get(name);
    const overloads = [...(earlier?.overloads ?? []), ...declared.overloads];
    functions.set(name, { ...(earlier ?? declared), overloads });
  }
}

export function findScalarFunction(name: string): ScalarFunction | undefined {
  return functions.get(name.toUpperCase());
}

/** The names that are words, without operators such as `+` and `IS NULL`. */
export function scalarFunctionNames(): string[] {
  return [...functions.keys()].filter((name) => /^[A-Z]\w*$/.test(name));
}

export interface OverloadChoice {
  readonly overload: Overload;
  /** What each argument is to be cast to. */
  readonly types: readonly DataType[];
  readonly cost: number;
}

function fitOverload(overload: Overload, given: readonly DataType[]): OverloadChoice | undefined {
  const { args, coerce } = overload;
  if (given.length < args.filter((parameter) => !parameter.optional).length) return undefined;
  if (given.length > args.length && !args.at(-1)?.repeated) return undefined;
  const fitted: DataType[] = [];
  let cost = 0;
  for (const [i, type] of given.entries()) {
    const fit = parameterAt(args, i).fit(type);
    if (!fit) return undefined;
    fitted.push(fit.type);
    cost += fit.cost;
  }
  const types = coerce ? coerce(fitted) : fitted;
  return types && { overload, types, cost };
}

/** A bound call names only its function, so the compiler chooses again, from the cast arguments. */
export function chooseOverload(
  { overloads }: ScalarFunction,
  given: readonly DataType[],
): OverloadChoice | undefined {
  let best: OverloadChoice | undefined;
  for (const overload of overloads) {
    const choice = fitOverload(overload, given);
    if (choice && (!best || choice.cost < best.cost)) best = choice;
  }
  return best;
}
