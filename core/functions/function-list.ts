/** Every built-in scalar function, by the family under which the reference lists it. */
import type { ScalarFunction } from './scalar-function.ts';

export const FUNCTION_FAMILIES: Readonly<Record<string, readonly ScalarFunction[]>> = {};
