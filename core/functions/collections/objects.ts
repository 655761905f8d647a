/** Values of STRUCTURED types, which are rows with a class name. */
import { userError } from '../../errors/freshet-error.ts';
import { didYouMean } from '../../errors/nearest.ts';
import { type Expr, literal } from '../../expressions/expr.ts';
import { type RowType, row, withNullable } from '../../types/data-type.ts';
import { withoutTimeAttribute } from '../../types/families.ts';
import { arg, parameterKind } from '../parameters.ts';
import { constantOf, defineScalar } from '../scalar-function.ts';

const structured = parameterKind('STRUCTURED', {
  takes: (type) => type.kind === 'ROW' && type.className !== undefined,
});

function fieldsByName(pairs: readonly Expr[]): Map<string, Expr> {
  const fields = new Map<string, Expr>();
  for (let i = 0; i < pairs.length; i += 2) {
    const name = constantOf(pairs[i]);
    if (typeof name !== 'string' || i + 1 === pairs.length) {
      throw userError('Fields are given in pairs: a name in quotes, then a value.');
    }
    if (fields.has(name)) throw userError(`The field '${name}' is given twice.`);
    fields.set(name, pairs[i + 1]);
  }
  return fields;
}

function objectOf(className: string | undefined, values: ReadonlyMap<string, Expr>): Expr {
  const fields = [...values].map(([name, { type }]) => ({
    name,
    type: withoutTimeAttribute(type),
  }));
  return {
    kind: 'call',
    name: 'ROW',
    args: [...values.values()],
    type: { ...row(fields), className },
  };
}

function updatedObject(object: Expr, changes: ReadonlyMap<string, Expr>): Expr {
  const { fields, className, nullable } = object.type as RowType;
  const values = new Map<string, Expr>();
  for (const [index, { name, type }] of fields.entries()) {
    values.set(name, {
      kind: 'field',
      row: object,
      index,
      type: withNullable(type, type.nullable || nullable),
    });
  }
  for (const [name, value] of changes) {
    if (!values.has(name)) {
      throw userError(`The object has no field '${name}'.`, {
        hint: didYouMean(name, values.keys()),
      });
    }
    values.set(name, value);
  }
  return objectOf(className, values);
}

export const OBJECT_FUNCTIONS = [
  defineScalar({
    name: 'OBJECT_OF',
    syntax: "OBJECT_OF('class', 'field', value, ...)",
    doc: 'A value of a STRUCTURED type with these fields. The class is only a name.',
    examples: [["OBJECT_OF('shop.User', 'name', 'Ada', 'age', 36)", '(name=Ada, age=36)']],
    args: [arg.constant(arg.text('class')), arg.optional(arg.repeated(arg.any('field')))],
    rewrite: ([name, ...pairs]) => {
      const className = constantOf(name);
      if (typeof className !== 'string') throw userError('The class of an object cannot be NULL.');
      return objectOf(className, fieldsByName(pairs));
    },
  }),
  defineScalar({
    name: 'OBJECT_UPDATE',
    syntax: "OBJECT_UPDATE(object, 'field', value, ...)",
    doc: 'The object with new values, which may be of other types, in the named fields.',
    examples: [["OBJECT_UPDATE(OBJECT_OF('shop.User', 'age', 36), 'age', 37)", '(age=37)']],
    args: [structured('object'), arg.repeated(arg.any('field'))],
    rewrite: ([object, ...pairs], { call }) => {
      const updated = updatedObject(object, fieldsByName(pairs));
      return call('CASE', call('IS NULL', object), literal(null, updated.type), updated);
    },
  }),
];
