/** Every built-in scalar function, by the family under which the reference lists it. */
import { CAST_FUNCTIONS } from './casts/cast-functions.ts';
import { unknownChange } from './change-codes.ts';
import { ARRAY_FUNCTIONS } from './collections/arrays.ts';
import { CONSTRUCTOR_FUNCTIONS } from './collections/constructors.ts';
import { MAP_FUNCTIONS } from './collections/maps.ts';
import { OBJECT_FUNCTIONS } from './collections/objects.ts';
import { INSPECTION_FUNCTIONS } from './inspection.ts';
import { ELEMENTARY_FUNCTIONS } from './math/elementary.ts';
import { RANDOM_FUNCTIONS } from './math/random.ts';
import { ROUNDING_FUNCTIONS } from './math/rounding.ts';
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
  Mathematics: [...ROUNDING_FUNCTIONS, ...ELEMENTARY_FUNCTIONS, ...RANDOM_FUNCTIONS],
  Collections: [...CONSTRUCTOR_FUNCTIONS, ...ARRAY_FUNCTIONS, ...MAP_FUNCTIONS],
  Objects: OBJECT_FUNCTIONS,
  Internal: [unknownChange],
  Inspection: INSPECTION_FUNCTIONS,
};
