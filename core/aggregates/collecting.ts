/** Aggregates whose result holds all of their values. */
import {
  array,
  BIGINT,
  BITMAP,
  type DataType,
  INT,
  multiset,
  notNull,
  nullable,
  STRING,
  varchar,
} from '../types/data-type.ts';
import { isInteger, isText } from '../types/families.ts';
import { type AggregateFunction, type Signature, unary } from './aggregate-function.ts';

/** The length is nominal, as in Flink: longer documents are not cut. */
const JSON_TEXT = notNull(varchar(2000));

function resolveListAgg(types: readonly DataType[]): Signature | undefined {
  if (types.length < 1 || types.length > 2) return undefined;
  const argTypes = types.map((type) => (isText(type) ? type : STRING));
  return { argTypes, type: nullable(argTypes[0]) };
}

function jsonObjectAgg(onNull: 'NULL' | 'ABSENT', result: string): AggregateFunction {
  return {
    name: `JSON_OBJECTAGG_${onNull}_ON_NULL`,
    kind: 'aggregate',
    syntax: `JSON_OBJECTAGG([KEY] key VALUE value ${onNull} ON NULL)`,
    doc:
      onNull === 'NULL'
        ? 'A JSON object with its keys in order. A repeated key fails the job. This is the default.'
        : 'The same, without the keys whose value is NULL.',
    examples: [
      [`JSON_OBJECTAGG(KEY item VALUE price ${onNull} ON NULL) FILTER (WHERE id > 2)`, result],
    ],
    takesJson: true,
    resolve: (types) =>
      types.length === 2 && isText(types[0]) ? { argTypes: types, type: JSON_TEXT } : undefined,
  };
}

function jsonArrayAgg(onNull: 'NULL' | 'ABSENT', result: string): AggregateFunction {
  return {
    name: `JSON_ARRAYAGG_${onNull}_ON_NULL`,
    kind: 'aggregate',
    syntax: `JSON_ARRAYAGG(value ${onNull} ON NULL)`,
    doc:
      onNull === 'ABSENT'
        ? 'A JSON array of the values that are not NULL, in order of arrival. This is the default.'
        : 'The same, with a JSON null for each NULL.',
    examples: [[`JSON_ARRAYAGG(price ${onNull} ON NULL)`, result]],
    takesJson: true,
    resolve: unary(() => JSON_TEXT),
  };
}

/** BITMAP_x_AGG, and BITMAP_x_CARDINALITY_AGG, which counts its members. */
function bitmapAggs(verb: string, doc: string, members: readonly number[]): AggregateFunction[] {
  const builds = verb === 'BUILD';
  const argument = builds ? 'price' : 'BITMAP_BUILD(ARRAY[id, 7])';
  const declare = (name: string, type: DataType, text: string): AggregateFunction => ({
    name,
    kind: 'aggregate',
    syntax: `${name}(${builds ? 'integer' : 'bitmap'})`,
    doc: type === BITMAP ? doc : `The number of members of BITMAP_${verb}_AGG.`,
    examples: [[`${name}(${argument})`, text]],
    resolve(types) {
      if (types.length !== 1) return undefined;
      const [given] = types;
      const fits = builds ? isInteger(given) && given.kind !== 'BIGINT' : given.kind === 'BITMAP';
      return fits ? { argTypes: [builds ? INT : BITMAP], type } : undefined;
    },
  });
  return [
    declare(`BITMAP_${verb}_AGG`, BITMAP, `{${members.join(',')}}`),
    declare(`BITMAP_${verb}_CARDINALITY_AGG`, BIGINT, String(members.length)),
  ];
}

export const COLLECTING_AGGREGATES: readonly AggregateFunction[] = [
  {
    name: 'LISTAGG',
    kind: 'aggregate',
    syntax: 'LISTAGG(text [, separator])',
    doc: 'The texts in order of arrival, with a comma or `separator` between them.',
    examples: [
      ['LISTAGG(item)', 'tea,jam,tea,oil'],
      ["LISTAGG(DISTINCT item, ' & ')", 'tea & jam & oil'],
    ],
    followsArgument: true,
    resolve: resolveListAgg,
  },
  {
    name: 'ARRAY_AGG',
    kind: 'aggregate',
    syntax: 'ARRAY_AGG(value [IGNORE NULLS])',
    doc: 'An array of the values in order of arrival, or NULL if there are none.',
    examples: [
      ['ARRAY_AGG(price)', '[4, 10, 4, NULL]'],
      ['ARRAY_AGG(price IGNORE NULLS)', '[4, 10, 4]'],
    ],
    followsArgument: true,
    resolve: unary(array),
  },
  {
    name: 'COLLECT',
    kind: 'aggregate',
    syntax: 'COLLECT(value)',
    doc: 'A multiset, which tells how often each value other than NULL occurs.',
    examples: [['COLLECT(price)', '{4=2, 10=1}']],
    resolve: unary((type) => notNull(multiset(type))),
  },
  jsonObjectAgg('NULL', '{"oil":null,"tea":4}'),
  jsonObjectAgg('ABSENT', '{"tea":4}'),
  jsonArrayAgg('ABSENT', '[4,10,4]'),
  jsonArrayAgg('NULL', '[4,10,4,null]'),
  ...bitmapAggs('BUILD', 'A bitmap of the integers.', [4, 10]),
  ...bitmapAggs('AND', 'The members that every bitmap has.', [7]),
  ...bitmapAggs('OR', 'The members that any bitmap has.', [1, 2, 3, 4, 7]),
  ...bitmapAggs('XOR', 'The members that an odd number of the bitmaps have.', [1, 2, 3, 4]),
];
