/** Functions on arrays. They compare elements by value, and take NULL to equal NULL. */
import type { Expr } from '../../expressions/expr.ts';
import {
  type ArrayType,
  array,
  BOOLEAN,
  type DataType,
  INT,
  STRING,
  withNullable,
} from '../../types/data-type.ts';
import { isText } from '../../types/families.ts';
import type { Value } from '../../types/value.ts';
import { comparatorOf, identityOf } from '../../values/compare-values.ts';
import { canCast } from '../casts/cast-rules.ts';
import { widestType, toCommonType } from '../casts/common-type.ts';
import { arg, parameterKind } from '../parameters.ts';
import { type CallSite, defineScalar, type Overload, overload } from '../scalar-function.ts';

type Elements = readonly Value[];

const textArray = parameterKind<Elements>('ARRAY<STRING>', {
  takes: (type) => type.kind === 'ARRAY' && isText(type.element),
});

function elementType({ args }: Pick<CallSite, 'args'>): DataType {
  return (args[0].type as ArrayType).element;
}

function firstType([first]: readonly Expr[]): DataType {
  return first.type;
}

/** The arguments differ in nothing but where they allow NULL. */
export function mergedType(args: readonly Expr[]): DataType {
  return widestType(args.map(({ type }) => type)) ?? args[0].type;
}

/** The second argument takes the type of the elements. */
function toElement([list, value]: readonly DataType[]): DataType[] | undefined {
  const { element } = list as ArrayType;
  return canCast(value, element, 'implicit') ? [list, element] : undefined;
}

function withElement(args: readonly Expr[]): DataType {
  const element = elementType({ args });
  return array(withNullable(element, element.nullable || args[1].type.nullable));
}

const ARRAY_AND_ELEMENT = {
  args: [arg.array('array'), arg.orNull(arg.any('element'))],
  coerce: toElement,
} as const;

function distinct(elements: Elements, type: DataType): Elements {
  return [...new Map(elements.map((element) => [identityOf(element, type), element])).values()];
}

function setOperation(
  combine: (a: Elements, b: Elements, inB: (element: Value) => boolean) => Elements,
): Overload {
  return overload({
    args: [arg.array('a'), arg.array('b')],
    coerce: toCommonType,
    returns: mergedType,
    prepare: (site) => {
      const type = elementType(site);
      return (a, b) => {
        const keys = new Set(b.map((element) => identityOf(element, type)));
        return distinct(
          combine(a, b, (element) => keys.has(identityOf(element, type))),
          type,
        );
      };
    },
  });
}

/** Gives `answer` a test for the elements that equal the second argument. */
function searching(
  answer: (elements: Elements, matches: (element: Value) => boolean) => Value,
): (site: CallSite) => (elements: Elements, wanted: Value) => Value {
  return (site) => {
    const compare = comparatorOf(elementType(site));
    return (elements, wanted) => answer(elements, (element) => compare(element, wanted) === 0);
  };
}

function extreme(direction: 1 | -1): Overload {
  return overload({
    args: [arg.array('array')],
    returns: (args) => elementType({ args }),
    nullable: true,
    prepare: (site) => {
      const compare = comparatorOf(elementType(site));
      const better = (best: Value, next: Value): Value =>
        best === null || (next !== null && direction * compare(next, best) > 0) ? next : best;
      return (elements) => elements.reduce(better, null);
    },
  });
}

function slice(elements: Elements, start: number, end = elements.length): Elements {
  // A place that comes to 0 means the first element.
  const [first, last] = [start, end].map((at) => (at < 0 ? at + elements.length + 1 : at) || 1);
  return elements.slice(Math.max(first, 1) - 1, Math.max(last, 0));
}

export const ARRAY_FUNCTIONS = [
  defineScalar({
    name: 'ARRAY_APPEND',
    doc: 'The array with the element, which may be NULL, at its end.',
    examples: [['ARRAY_APPEND(ARRAY[1, 2], 3)', '[1, 2, 3]']],
    ...ARRAY_AND_ELEMENT,
    returns: withElement,
    run: (elements, element) => [...elements, element],
  }),
  defineScalar({
    name: 'ARRAY_PREPEND',
    doc: 'The array with the element, which may be NULL, at its start.',
    examples: [['ARRAY_PREPEND(ARRAY[1, 2], 3)', '[3, 1, 2]']],
    ...ARRAY_AND_ELEMENT,
    returns: withElement,
    run: (elements, element) => [element, ...elements],
  }),
  defineScalar({
    name: 'ARRAY_CONTAINS',
    doc: 'Whether the array holds the element, which may be NULL.',
    examples: [['ARRAY_CONTAINS(ARRAY[1, 2], 2)', 'TRUE']],
    ...ARRAY_AND_ELEMENT,
    returns: BOOLEAN,
    prepare: searching((elements, matches) => elements.some(matches)),
  }),
  defineScalar({
    name: 'ARRAY_POSITION',
    doc: 'Where the element first occurs, counted from 1, or 0 if it does not.',
    examples: [["ARRAY_POSITION(ARRAY['a', 'b'], 'b')", '2']],
    args: [arg.array('array'), arg.any('element')],
    coerce: toElement,
    returns: INT,
    prepare: searching((elements, matches) => elements.findIndex(matches) + 1),
  }),
  defineScalar({
    name: 'ARRAY_REMOVE',
    doc: 'The array without any element equal to the given one, which may be NULL.',
    examples: [['ARRAY_REMOVE(ARRAY[2, 1, 2], 2)', '[1]']],
    ...ARRAY_AND_ELEMENT,
    returns: firstType,
    prepare: searching((elements, matches) => elements.filter((element) => !matches(element))),
  }),
  defineScalar({
    name: 'ARRAY_DISTINCT',
    doc: 'The first occurrence of each element.',
    examples: [['ARRAY_DISTINCT(ARRAY[2, 1, 2])', '[2, 1]']],
    args: [arg.array('array')],
    returns: firstType,
    prepare: (site) => (elements) => distinct(elements, elementType(site)),
  }),
  defineScalar({
    name: 'ARRAY_REVERSE',
    doc: 'The elements from last to first.',
    examples: [['ARRAY_REVERSE(ARRAY[1, 2])', '[2, 1]']],
    args: [arg.array('array')],
    returns: firstType,
    run: (elements) => elements.toReversed(),
  }),
  defineScalar({
    name: 'ARRAY_SLICE',
    doc: 'The elements from `start` to `end`, both included. Places count from 1, or from -1 at the back.',
    examples: [['ARRAY_SLICE(ARRAY[10, 20, 30, 40], 2, -2)', '[20, 30]']],
    args: [arg.array('array'), arg.int('start'), arg.optional(arg.int('end'))],
    returns: firstType,
    run: slice,
  }),
  defineScalar({
    name: 'ARRAY_SORT',
    doc: 'Sorts, ascending by default. NULLs come first when ascending, unless `nulls_first` says otherwise.',
    examples: [['ARRAY_SORT(ARRAY[2, NULL, 3], FALSE)', '[3, 2, NULL]']],
    args: [
      arg.array('array'),
      arg.optional(arg.boolean('ascending')),
      arg.optional(arg.boolean('nulls_first')),
    ],
    returns: firstType,
    prepare: (site) => {
      const compare = comparatorOf(elementType(site));
      return (elements, ascending = true, nullsFirst = ascending) => {
        const nulls = elements.filter((element) => element === null);
        const sorted = elements.filter((element) => element !== null);
        sorted.sort(ascending ? compare : (a, b) => compare(b, a));
        return nullsFirst ? [...nulls, ...sorted] : [...sorted, ...nulls];
      };
    },
  }),
  defineScalar({
    name: 'ARRAY_CONCAT',
    doc: 'The elements of all the arrays, in order.',
    examples: [['ARRAY_CONCAT(ARRAY[1], ARRAY[1, 2])', '[1, 1, 2]']],
    args: [arg.repeated(arg.array('array'))],
    coerce: toCommonType,
    returns: mergedType,
    run: (...arrays) => arrays.flat(),
  }),
  defineScalar({
    name: 'ARRAY_UNION',
    doc: 'The elements of either array, each once.',
    examples: [['ARRAY_UNION(ARRAY[1, 2], ARRAY[2, 3])', '[1, 2, 3]']],
    overloads: [setOperation((a, b) => [...a, ...b])],
  }),
  defineScalar({
    name: 'ARRAY_INTERSECT',
    doc: 'The elements of `a` that `b` holds, each once.',
    examples: [['ARRAY_INTERSECT(ARRAY[1, 2, 2], ARRAY[2, 3])', '[2]']],
    overloads: [setOperation((a, _, inB) => a.filter(inB))],
  }),
  defineScalar({
    name: 'ARRAY_EXCEPT',
    doc: 'The elements of `a` that `b` lacks, each once.',
    examples: [['ARRAY_EXCEPT(ARRAY[1, 1, 2], ARRAY[2, 3])', '[1]']],
    overloads: [setOperation((a, _, inB) => a.filter((element) => !inB(element)))],
  }),
  defineScalar({
    name: 'ARRAY_MAX',
    doc: 'The greatest element that is not NULL, or NULL if there is none.',
    examples: [['ARRAY_MAX(ARRAY[1, NULL, 3])', '3']],
    overloads: [extreme(1)],
  }),
  defineScalar({
    name: 'ARRAY_MIN',
    doc: 'The least element that is not NULL, or NULL if there is none.',
    examples: [['ARRAY_MIN(ARRAY[1, NULL, 3])', '1']],
    overloads: [extreme(-1)],
  }),
  defineScalar({
    name: 'ARRAY_JOIN',
    doc: 'The elements with the separator between them. NULLs are skipped, unless they have a stand-in.',
    examples: [["ARRAY_JOIN(ARRAY['a', NULL, 'c'], '-', '?')", 'a-?-c']],
    args: [textArray('array'), arg.text('separator'), arg.optional(arg.text('stand_in'))],
    returns: STRING,
    run: (elements, separator, standIn) =>
      elements.flatMap((element) => (element as string | null) ?? standIn ?? []).join(separator),
  }),
];
