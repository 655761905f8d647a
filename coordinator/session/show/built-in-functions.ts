import { aggregateFunctionNames } from '../../../core/aggregates/registry.ts';
import { scalarFunctionNames } from '../../../core/functions/registry.ts';

export function builtInFunctionNames(): string[] {
  return [...scalarFunctionNames(), ...aggregateFunctionNames()];
}
