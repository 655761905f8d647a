import { itemTypeOf } from '../../batch/layout.ts';
import { dataError } from '../../errors/freshet-error.ts';
import { type ArrayType, array, type MapType, map, nullable } from '../../types/data-type.ts';
import { toCommonType } from '../casts/common-type.ts';
import { arg } from '../parameters.ts';
import { defineScalar } from '../scalar-function.ts';
import { mergedType } from './arrays.ts';
import { mergeEntries } from './constructors.ts';

export const MAP_FUNCTIONS = [
  defineScalar({
    name: 'MAP_KEYS',
    doc: 'The keys, as an array.',
    examples: [["MAP_KEYS(MAP['a', 1, 'b', 2])", '[a, b]']],
    args: [arg.map('map')],
    returns: ([{ type }]) => array((type as MapType).key),
    run: (entries) => entries.map(([key]) => key),
  }),
  defineScalar({
    name: 'MAP_VALUES',
    doc: 'The values, as an array.',
    examples: [["MAP_VALUES(MAP['a', 1, 'b', 2])", '[1, 2]']],
    args: [arg.map('map')],
    returns: ([{ type }]) => array((type as MapType).value),
    run: (entries) => entries.map(([, value]) => value),
  }),
  defineScalar({
    name: 'MAP_ENTRIES',
    doc: 'The entries, as an array of rows with the fields `key` and `value`.',
    examples: [["MAP_ENTRIES(MAP['a', 1])", '[(a, 1)]']],
    args: [arg.map('map')],
    returns: ([{ type }]) => array(nullable(itemTypeOf(type as MapType))),
    // A map is held as just such an array.
    emit: ({ args, type }, out) => ({ ...out.evaluate(args[0]), type }),
  }),
  defineScalar({
    name: 'MAP_FROM_ARRAYS',
    doc: 'Pairs each key with the value at its position. It fails if the lengths differ.',
    examples: [["MAP_FROM_ARRAYS(ARRAY['a', 'b'], ARRAY[1, 2])", '{a=1, b=2}']],
    args: [arg.array('keys'), arg.array('values')],
    returns: ([keys, values]) =>
      map((keys.type as ArrayType).element, (values.type as ArrayType).element),
    run: (keys, values) => {
      if (keys.length === values.length) return keys.map((key, i) => [key, values[i]]);
      throw dataError(`There are ${keys.length} keys and ${values.length} values.`);
    },
  }),
  defineScalar({
    name: 'MAP_UNION',
    doc: 'The entries of all the maps. Where they share a key, the later map counts.',
    examples: [["MAP_UNION(MAP['a', 1, 'b', 2], MAP['b', 3])", '{a=1, b=3}']],
    args: [arg.repeated(arg.map('map'))],
    coerce: toCommonType,
    returns: mergedType,
    prepare:
      ({ type }) =>
      (...maps) =>
        mergeEntries(maps.flat(), (type as MapType).key),
  }),
];
