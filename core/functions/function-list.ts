/** Every built-in scalar function, by the family under which the reference lists it. */
import { CAST_FUNCTIONS } from './casts/cast-functions.ts';
import { unknownChange } from './change-codes.ts';
import { ARRAY_FUNCTIONS } from './collections/arrays.ts';
import { BITMAP_FUNCTIONS } from './collections/bitmaps.ts';
import { CONSTRUCTOR_FUNCTIONS } from './collections/constructors.ts';
import { MAP_FUNCTIONS } from './collections/maps.ts';
import { OBJECT_FUNCTIONS } from './collections/objects.ts';
import { INSPECTION_FUNCTIONS } from './inspection.ts';
import { JSON_ASSEMBLERS, JSON_CONSTRUCTORS } from './json/constructing.ts';
import { JSON_QUERY_FUNCTIONS } from './json/querying.ts';
import { VARIANT_FUNCTIONS } from './json/variants.ts';
import { ELEMENTARY_FUNCTIONS } from './math/elementary.ts';
import { RANDOM_FUNCTIONS } from './math/random.ts';
import { ROUNDING_FUNCTIONS } from './math/rounding.ts';
import { ARITHMETIC_FUNCTIONS } from './operators/arithmetic.ts';
import { COMPARISON_FUNCTIONS } from './operators/comparison.ts';
import { CONDITIONAL_FUNCTIONS } from './operators/conditional.ts';
import { LOGIC_FUNCTIONS } from './operators/logic.ts';
import { PATTERN_FUNCTIONS } from './regex/pattern-functions.ts';
import type { ScalarFunction } from './scalar-function.ts';
import { CLOCK_FUNCTIONS, currentSecond } from './temporal/clock.ts';
import { CONVERSION_FUNCTIONS } from './temporal/conversions.ts';
import { DIFFERENCE_FUNCTIONS } from './temporal/differences.ts';
import { EXTRACT_FUNCTIONS } from './temporal/extract.ts';
import { TIME_ROUNDING_FUNCTIONS } from './temporal/rounding.ts';
import { BUILDING_FUNCTIONS } from './text/building.ts';
import { CHARACTER_FUNCTIONS } from './text/characters.ts';
import { ENCODING_FUNCTIONS } from './text/encodings.ts';
import { HASH_FUNCTIONS } from './text/hashes.ts';
import { SEARCHING_FUNCTIONS } from './text/searching.ts';
import { SLICING_FUNCTIONS } from './text/slicing.ts';
import { URL_FUNCTIONS } from './text/urls.ts';

export const FUNCTION_FAMILIES: Readonly<Record<string, readonly ScalarFunction[]>> = {
  Comparison: COMPARISON_FUNCTIONS,
  Logic: LOGIC_FUNCTIONS,
  Arithmetic: ARITHMETIC_FUNCTIONS,
  Conditional: CONDITIONAL_FUNCTIONS,
  Casts: CAST_FUNCTIONS,
  Mathematics: [...ROUNDING_FUNCTIONS, ...ELEMENTARY_FUNCTIONS, ...RANDOM_FUNCTIONS],
  Strings: [
    ...CHARACTER_FUNCTIONS,
    ...SLICING_FUNCTIONS,
    ...SEARCHING_FUNCTIONS,
    ...BUILDING_FUNCTIONS,
  ],
  Patterns: PATTERN_FUNCTIONS,
  'Encodings and hashes': [...ENCODING_FUNCTIONS, ...HASH_FUNCTIONS],
  URLs: URL_FUNCTIONS,
  'Dates and times': [
    ...CLOCK_FUNCTIONS,
    ...EXTRACT_FUNCTIONS,
    ...TIME_ROUNDING_FUNCTIONS,
    ...DIFFERENCE_FUNCTIONS,
    ...CONVERSION_FUNCTIONS,
  ],
  Collections: [...CONSTRUCTOR_FUNCTIONS, ...ARRAY_FUNCTIONS, ...MAP_FUNCTIONS],
  Bitmaps: BITMAP_FUNCTIONS,
  JSON: [...JSON_QUERY_FUNCTIONS, ...JSON_CONSTRUCTORS, ...VARIANT_FUNCTIONS],
  Objects: OBJECT_FUNCTIONS,
  Internal: [unknownChange, currentSecond, ...JSON_ASSEMBLERS],
  Inspection: INSPECTION_FUNCTIONS,
};
