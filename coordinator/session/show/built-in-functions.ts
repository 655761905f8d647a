import { AGGREGATE_FUNCTIONS } from '../../../core/aggregates/registry.ts';
import { scalarFunctionNames } from '../../../core/functions/registry.ts';

export function builtInFunctionNames(): string[] {
  const aggregates = AGGREGATE_FUNCTIONS.flatMap(({ name, aliases = [] }) => [name, ...aliases]);
  return [...scalarFunctionNames(), ...aggregates].filter((name) => /^[A-Z]/.test(name));
}
