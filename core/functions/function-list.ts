/** Every built-in scalar function, by the family under which the reference lists it. */
import { CAST_FUNCTIONS } from './casts/cast-functions.ts';
import { CONSTRUCTOR_FUNCTIONS } from './collections/constructors.ts';
import { ARITHMETIC_FUNCTIONS } from './operators/arithmetic.ts';
import { COMPARISON_FUNCTIONS } from './operators/comparison.ts';
import { CONDITIONAL_FUNCTIONS } from './operators/conditional.ts';
import { LOGIC_FUNCTIONS } from './operators/logic.ts';
import type { ScalarFunction } from './scalar-function.ts';

export const FUNCTION_FAMILIES: Readonly<Record<string, readonly ScalarFunction[]>> = {
  Comparison: COMPARISON_FUNCTIONS,
  Logic: LOGIC_FUNCTIONS,
  Arithmetic: ARITHMETIC_FUNCTIONS,
  Conditional: CONDITIONAL_FUNCTIONS,
  Casts: CAST_FUNCTIONS,
  'Arrays, maps and rows': CONSTRUCTOR_FUNCTIONS,
};
