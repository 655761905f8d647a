/** Making arrays, maps and rows, and reading their parts. */
import { itemTypeOf } from '../../batch/layout.ts';
import { dataError, userError } from '../../errors/freshet-error.ts';
import { Choice } from '../../expressions/compiler/choice.ts';
import type { Emitter } from '../../expressions/compiler/emitter.ts';
import { anyNull, type CellCode, NEVER, type Operand } from '../../expressions/compiler/operand.ts';
import type { Expr } from '../../expressions/expr.ts';
import {
  type ArrayType,
  array,
  type DataType,
  INT,
  type MapType,
  map,
  nullable,
  type RowType,
  row,
  withNullable,
} from '../../types/data-type.ts';
import { withoutTimeAttribute } from '../../types/families.ts';
import type { Value } from '../../types/value.ts';
import { identityOf } from '../../values/compare-values.ts';
import { commonType } from '../casts/common-type.ts';
import { comparableTypes, comparisonSource } from '../operators/compare-operands.ts';
import { arg, ofKind, parameterKind } from '../parameters.ts';
import { type CallSite, constantOf, defineScalar } from '../scalar-function.ts';

const collection = parameterKind('ARRAY, MAP or MULTISET', {
  takes: ofKind('ARRAY', 'MAP', 'MULTISET'),
});
const keyed = parameterKind('MAP or MULTISET', { takes: ofKind('MAP', 'MULTISET') });
const anyRow = parameterKind<readonly Value[]>('ROW', { takes: ofKind('ROW') });

const PARTS = [arg.repeated(arg.orNull(arg.any('value')))] as const;

function partType(parts: readonly Expr[]): DataType {
  return withoutTimeAttribute(commonType(parts.map(({ type }) => type)) ?? parts[0].type);
}

function emitList({ args, type }: CallSite, out: Emitter): Operand {
  const parts = args.map((part) => out.valueOrNull(out.evaluate(part)));
  return { type, isNull: NEVER, value: out.define(`[${parts.join(', ')}]`) };
}

function everyOther<T>(items: readonly T[], first: 0 | 1): T[] {
  return items.filter((_, i) => i % 2 === first);
}

/** A repeated key keeps its first place and its last value. */
export function mergeEntries(entries: readonly (readonly Value[])[], keyType: DataType): Value {
  return [...new Map(entries.map((entry) => [identityOf(entry[0], keyType), entry])).values()];
}

/** The items of a list, whether it lies in a column or is boxed. */
function itemsOf(list: Operand, out: Emitter): { count: string; at(index: string): Operand } {
  const itemType = itemTypeOf(list.type as ArrayType);
  const { cell } = list;
  if (!cell) {
    const items = out.valueOf(list);
    return {
      count: `${items}.length`,
      at: (index) => out.fromBoxed(`${items}[${index}]`, itemType),
    };
  }
  const [start, end] = ['starts', 'ends'].map((name) =>
    out.define(`${out.hoist(`${cell.column}.${name}`)}[${cell.row}]`),
  );
  const column = out.hoist(`${cell.column}.items`);
  const cellAt = (index: string): CellCode => ({ column, row: out.define(`${start} + ${index}`) });
  return { count: `(${end} - ${start})`, at: (index) => out.fromCell(cellAt(index), itemType) };
}

function emitArrayItem({ args, type }: CallSite, out: Emitter): Operand {
  const [list, position] = args.map((operand) => out.evaluate(operand));
  const items = itemsOf(list, out);
  const index = out.define(`${out.valueOf(position)} - 1`);
  const choice = new Choice(type, out);
  out.block(
    `if (!${anyNull([list, position])} && ${index} >= 0 && ${index} < ${items.count})`,
    () => choice.set(items.at(index)),
  );
  return choice.result();
}

function emitLookup({ args, type }: CallSite, out: Emitter): Operand {
  const [list, wanted] = args.map((operand) => out.evaluate(operand));
  const items = itemsOf(list, out);
  const [keyField] = (itemTypeOf(list.type as MapType) as RowType).fields;
  const choice = new Choice(type, out);
  const i = out.fresh('i');
  const count = out.define(`${anyNull([list, wanted])} ? 0 : ${items.count}`);
  out.block(`for (let ${i} = 0; ${i} < ${count}; ${i}++)`, () => {
    const entry = items.at(i);
    const key = out.fieldOf(entry, 0, keyField.type);
    out.block(`if (!${key.isNull} && ${comparisonSource('=', key, wanted, out)})`, () => {
      choice.set(out.fieldOf(entry, 1, type));
      out.line('break;');
    });
  });
  return choice.result();
}

function arrayItemType([list, position]: readonly Expr[]): DataType {
  const constant = constantOf(position);
  if (typeof constant === 'number' && constant < 1) {
    throw userError(`An array has no element ${constant}.`, {
      hint: 'Elements are numbered from 1.',
    });
  }
  return (list.type as ArrayType).element;
}

function rowItem([whole, subscript]: readonly Expr[]): Expr {
  const { fields } = whole.type as RowType;
  const wanted = constantOf(subscript);
  const index = fields.findIndex(({ name }, i) => name === wanted || i + 1 === wanted);
  if (index < 0) {
    const hint = `Use a position from 1 to ${fields.length}, or the name of a field.`;
    throw userError('The row has no such field.', { hint });
  }
  const { type } = fields[index];
  return {
    kind: 'field',
    row: whole,
    index,
    type: withNullable(type, type.nullable || whole.type.nullable),
  };
}

export const CONSTRUCTOR_FUNCTIONS = [
  defineScalar({
    name: 'ARRAY',
    syntax: 'ARRAY[value, ...]',
    doc: 'An array of the values, in their common type.',
    examples: [['ARRAY[1, 2.5, NULL]', '[1.0, 2.5, NULL]']],
    args: PARTS,
    coerce: (types) => {
      const element = commonType(types);
      return element && types.map(() => element);
    },
    returns: (args) => array(partType(args)),
    emit: emitList,
  }),
  defineScalar({
    name: 'MAP',
    syntax: 'MAP[key, value, ...]',
    doc: 'A map. Of two entries with one key, the later counts.',
    examples: [["MAP['a', 1, 'b', 2, 'a', 3]", '{a=3, b=2}']],
    args: PARTS,
    coerce: (types) => {
      const [key, value] = [commonType(everyOther(types, 0)), commonType(everyOther(types, 1))];
      if (!key || !value || types.length % 2 === 1) return undefined;
      return types.map((_, i) => (i % 2 === 0 ? key : value));
    },
    returns: (args) => map(partType(everyOther(args, 0)), partType(everyOther(args, 1))),
    prepare:
      ({ type }) =>
      (...parts) => {
        const entries = everyOther(parts, 0).map((key, i) => [key, parts[2 * i + 1]]);
        return mergeEntries(entries, (type as MapType).key);
      },
  }),
  defineScalar({
    name: 'ROW',
    syntax: 'ROW(value, ...) or (value, value, ...)',
    doc: 'A row whose fields are named `EXPR$0`, `EXPR$1` and so on. A CAST gives them other names.',
    examples: [["ROW(1, 'a')", '(1, a)']],
    args: PARTS,
    returns: (args) =>
      row(args.map(({ type }, i) => ({ name: `EXPR$${i}`, type: withoutTimeAttribute(type) }))),
    emit: emitList,
  }),
  defineScalar({
    name: 'ITEM',
    syntax: 'array[position] or map[key]',
    doc: 'An element, counted from 1, or the value of a key. It is NULL if there is none.',
    examples: [
      ['ARRAY[10, 20][2]', '20'],
      ["MAP['a', 1]['b']", null],
    ],
    overloads: [
      {
        args: [arg.array('array'), arg.int('position')],
        returns: arrayItemType,
        nullable: true,
        emit: emitArrayItem,
      },
      {
        args: [keyed('map'), arg.any('key')],
        coerce: ([whole, key]) => {
          const types = comparableTypes([
            whole.kind === 'MAP' ? whole.key : (whole as ArrayType).element,
            key,
          ]);
          if (!types) return undefined;
          return [{ ...whole, [whole.kind === 'MAP' ? 'key' : 'element']: types[0] }, types[1]];
        },
        returns: ([{ type }]) => (type.kind === 'MAP' ? type.value : INT),
        nullable: true,
        emit: emitLookup,
      },
      { args: [anyRow('row'), arg.constant(arg.any('field'))], rewrite: rowItem },
    ],
  }),
  defineScalar({
    name: 'CARDINALITY',
    doc: 'The number of elements or entries.',
    examples: [['CARDINALITY(ARRAY[1, NULL])', '2']],
    args: [collection('collection')],
    returns: INT,
    emit: ({ args, type }, out) => {
      const list = out.evaluate(args[0]);
      return { type, isNull: list.isNull, value: out.define(itemsOf(list, out).count) };
    },
  }),
  defineScalar({
    name: 'ELEMENT',
    doc: 'The only element of an array, or NULL if it is empty. It fails if there are more.',
    examples: [['ELEMENT(ARRAY[5])', '5']],
    args: [arg.array('array')],
    returns: ([list]) => nullable((list.type as ArrayType).element),
    nullable: true,
    run: (elements) => {
      if (elements.length <= 1) return elements[0] ?? null;
      throw dataError('The array has more than one element.', {
        hint: 'array[1] gives the first.',
      });
    },
  }),
];
