import { layoutOf } from '../../batch/layout.ts';
import type { Emitter } from '../../expressions/compiler/emitter.ts';
import { anyNull, anyOf, NEVER, type Operand } from '../../expressions/compiler/operand.ts';
import type { CallExpr, Expr } from '../../expressions/expr.ts';
import { BOOLEAN } from '../../types/data-type.ts';
import { isText } from '../../types/families.ts';
import { identityOf } from '../../values/compare-values.ts';
import { castTo } from '../casts/cast-to.ts';
import { commonType } from '../casts/common-type.ts';
import { arg } from '../parameters.ts';
import {
  type CallSite,
  constantOf,
  defineScalar,
  type Example,
  type Rewriter,
  type ScalarFunction,
} from '../scalar-function.ts';
import { type ComparisonOperator, comparableTypes, comparisonSource } from './compare-operands.ts';

const PAIR = { args: [arg.any('a'), arg.any('b')], coerce: comparableTypes, returns: BOOLEAN };

/** Up to this many comparisons beat a hash lookup; twice as many for text, which must be decoded. */
const SHORT_LIST = 8;

function isRowConstructor(expr: Expr): expr is CallExpr {
  return expr.kind === 'call' && expr.name === 'ROW';
}

function connect(name: 'AND' | 'OR', terms: readonly Expr[], { call }: Rewriter): Expr {
  return terms.length === 1 ? terms[0] : call(name, ...terms);
}

function comparison(
  operator: ComparisonOperator,
  doc: string,
  ...examples: Example[]
): ScalarFunction {
  return defineScalar({
    name: operator,
    syntax: `a ${operator} b`,
    doc,
    examples,
    ...PAIR,
    // Rows written out in the query are equal field by field, where a NULL leaves it unknown.
    rewrite: ([a, b], rewriter) => {
      if (operator !== '=' || !isRowConstructor(a) || !isRowConstructor(b)) return undefined;
      return connect(
        'AND',
        a.args.map((field, i) => rewriter.call('=', field, b.args[i])),
        rewriter,
      );
    },
    emit: ({ args, type }, out) => {
      const [a, b] = args.map((operand) => out.evaluate(operand));
      const value = out.define(comparisonSource(operator, a, b, out));
      return { type, isNull: out.define(anyNull([a, b])), value };
    },
  });
}

function emitDistinctness({ name, args, type }: CallSite, out: Emitter): Operand {
  const [a, b] = args.map((operand) => out.evaluate(operand));
  const same = `(${anyNull([a, b])} ? ${a.isNull} === ${b.isNull} : ${comparisonSource('=', a, b, out)})`;
  return {
    type,
    isNull: NEVER,
    value: out.define(name === 'IS DISTINCT FROM' ? `!${same}` : same),
  };
}

function between(value: Expr, low: Expr, high: Expr, { call }: Rewriter): Expr {
  return call('AND', call('>=', value, low), call('<=', value, high));
}

/** Only a long list of literals stays an IN; any other is a chain of `=`, which the planner knows. */
function rewriteIn([value, ...items]: readonly Expr[], rewriter: Rewriter): Expr {
  const types = comparableTypes([value, ...items].map(({ type }) => type));
  const common = types && commonType(types);
  const isLong = items.length > (isText(value.type) ? 2 * SHORT_LIST : SHORT_LIST);
  const isLossy =
    common?.kind === 'DECIMAL' && types?.some((t) => 'scale' in t && t.scale !== common.scale);
  if (isLong && common && !isLossy && layoutOf(common) !== 'struct') {
    const literals = items.map((item) => castTo(item, common));
    if (literals.every((item) => item.kind === 'literal')) {
      const args = [castTo(value, types[0]), ...literals];
      const nullable = args.some(({ type }) => type.nullable);
      return { kind: 'call', name: 'IN', args, type: { ...BOOLEAN, nullable } };
    }
  }
  return connect(
    'OR',
    items.map((item) => rewriter.call('=', value, item)),
    rewriter,
  );
}

function emitIn({ args: [value, ...items], type }: CallSite, out: Emitter): Operand {
  const keys = new Set(items.map((item) => identityOf(constantOf(item) ?? null, item.type)));
  const operand = out.evaluate(value);
  const key = out.call(identityOf, out.valueOf(operand), out.bind(value.type));
  const found = out.define(`${out.bind(keys)}.has(${key})`);
  const isNull = anyOf([operand.isNull, keys.has(null) ? `(!${found})` : NEVER]);
  return { type, isNull, value: found };
}

const BOUNDED = [arg.any('value'), arg.any('low'), arg.any('high')];

export const COMPARISON_FUNCTIONS = [
  comparison(
    '=',
    'Compares by value, and is NULL if either side is. Numbers of different types compare exactly, ' +
      'and text beside another type is read as that type.',
    ['1 = 1.0', 'TRUE'],
    ["DATE '2024-03-01' = '2024-03-01'", 'TRUE'],
    ['ARRAY[1, 2] = ARRAY[1, 2]', 'TRUE'],
  ),
  comparison('<>', 'The opposite of `=`. It is also written `!=`.', ["'a' <> 'a '", 'TRUE']),
  comparison('<', 'Text is ordered by code points, so capitals come first.', ["'Z' < 'a'", 'TRUE']),
  comparison('<=', 'Less or equal.', ['2 <= 2.0', 'TRUE']),
  comparison('>', 'Greater. TRUE is greater than FALSE.', ['TRUE > FALSE', 'TRUE']),
  comparison('>=', 'Greater or equal.', ['1 >= CAST(NULL AS INT)', null]),
  defineScalar({
    name: 'IS DISTINCT FROM',
    syntax: 'a IS DISTINCT FROM b',
    doc: 'Like `<>`, but NULL is a value like any other.',
    examples: [['1 IS DISTINCT FROM CAST(NULL AS INT)', 'TRUE']],
    ...PAIR,
    nullable: false,
    emit: emitDistinctness,
  }),
  defineScalar({
    name: 'IS NOT DISTINCT FROM',
    syntax: 'a IS NOT DISTINCT FROM b',
    doc: 'Like `=`, but NULL is equal to NULL.',
    examples: [['CAST(NULL AS INT) IS NOT DISTINCT FROM CAST(NULL AS INT)', 'TRUE']],
    ...PAIR,
    nullable: false,
    emit: emitDistinctness,
  }),
  defineScalar({
    name: 'BETWEEN',
    syntax: 'value [NOT] BETWEEN low AND high',
    doc: 'Whether `value >= low AND value <= high`.',
    examples: [['5 BETWEEN 1 AND 5', 'TRUE']],
    args: BOUNDED,
    rewrite: ([value, low, high], rewriter) => between(value, low, high, rewriter),
  }),
  defineScalar({
    name: 'BETWEEN SYMMETRIC',
    syntax: 'value [NOT] BETWEEN SYMMETRIC a AND b',
    doc: 'Like BETWEEN, with the bounds in either order.',
    examples: [['3 BETWEEN SYMMETRIC 5 AND 1', 'TRUE']],
    args: BOUNDED,
    rewrite: ([value, a, b], rewriter) =>
      rewriter.call('OR', between(value, a, b, rewriter), between(value, b, a, rewriter)),
  }),
  defineScalar({
    name: 'IN',
    syntax: 'value [NOT] IN (item, ...)',
    doc: 'Whether any item equals the value. If none does and one is NULL, the answer is NULL.',
    examples: [
      ['2 IN (1, 2, 3)', 'TRUE'],
      ['4 IN (1, CAST(NULL AS INT))', null],
    ],
    args: [arg.any('value'), arg.repeated(arg.any('item'))],
    rewrite: rewriteIn,
    emit: emitIn,
  }),
];
