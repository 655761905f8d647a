/** Functions that choose among their arguments. A branch that is not taken is not evaluated. */
import { userError } from '../../errors/freshet-error.ts';
import { Choice } from '../../expressions/compiler/choice.ts';
import type { Emitter } from '../../expressions/compiler/emitter.ts';
import {
  anyNull,
  anyOf,
  NEVER,
  type Operand,
  unlessNull,
} from '../../expressions/compiler/operand.ts';
import { type Expr, literal } from '../../expressions/expr.ts';
import { BOOLEAN, type DataType, NULL, nullable } from '../../types/data-type.ts';
import { sameType, withoutTimeAttribute } from '../../types/families.ts';
import { formatType } from '../../types/format-type.ts';
import { castTo } from '../casts/cast-to.ts';
import { commonType, toCommonType } from '../casts/common-type.ts';
import { arg } from '../parameters.ts';
import { type CallSite, defineScalar, type Rewriter } from '../scalar-function.ts';
import { comparableTypes, comparisonSource } from './compare-operands.ts';

function typeOfBranches(results: readonly Expr[]): DataType {
  const common = commonType(results.map(({ type }) => type));
  if (common) return withoutTimeAttribute(common);
  const names = new Set(results.map(({ type }) => formatType(type, { nullability: false })));
  throw userError(`The results have no common type: ${[...names].join(', ')}.`, {
    hint: 'CAST them to one type.',
  });
}

/** A bound CASE always ends with its ELSE. */
function bindCase(given: readonly Expr[]): Expr {
  const parts = given.length % 2 === 1 ? given : [...given, literal(null, NULL)];
  const isCondition = (i: number): boolean => i % 2 === 0 && i < parts.length - 1;
  const type = typeOfBranches(parts.filter((_, i) => !isCondition(i)));
  const args = parts.map((part, i) => {
    if (isCondition(i) && part.type.kind !== 'BOOLEAN' && part.type.kind !== 'NULL') {
      throw userError(`A condition must be BOOLEAN, not ${formatType(nullable(part.type))}.`);
    }
    return castTo(part, isCondition(i) ? BOOLEAN : type);
  });
  return { kind: 'call', name: 'CASE', args, type };
}

function emitCase({ args, type }: CallSite, out: Emitter): Operand {
  const choice = new Choice(type, out);
  const label = out.fresh('chosen');
  const first = out.evaluate(args[0]); // It always runs, so it can be reused after the block.
  out.block(`${label}:`, () => {
    for (let i = 0; i + 1 < args.length; i += 2) {
      const test = i === 0 ? first : out.evaluate(args[i]);
      out.block(`if (${unlessNull(test.isNull, out.valueOf(test))})`, () => {
        choice.set(out.evaluate(args[i + 1]));
        out.line(`break ${label};`);
      });
    }
    choice.set(out.evaluate(args[args.length - 1]));
  });
  return choice.result();
}

function emitCoalesce({ args, type }: CallSite, out: Emitter): Operand {
  const first = out.evaluate(args[0]);
  if (first.isNull === NEVER) return { ...first, type };
  const choice = new Choice(type, out);
  const label = out.fresh('chosen');
  out.block(`${label}:`, () => {
    for (const [i, candidate] of args.entries()) {
      const operand = i === 0 ? first : out.evaluate(candidate);
      out.block(`if (!${operand.isNull})`, () => {
        choice.set(operand);
        out.line(`break ${label};`);
      });
    }
  });
  return choice.result();
}

/** The result has the value's own type, so a value that is widened to be compared needs a CASE. */
function bindNullIf([value, unwanted]: readonly Expr[], { call }: Rewriter): Expr {
  const types = comparableTypes([value.type, unwanted.type]);
  if (!types || !sameType(types[0], value.type)) {
    return bindCase([call('=', value, unwanted), literal(null, NULL), value]);
  }
  const type = nullable(withoutTimeAttribute(value.type));
  return { kind: 'call', name: 'NULLIF', args: [value, castTo(unwanted, types[1])], type };
}

function emitNullIf({ args, type }: CallSite, out: Emitter): Operand {
  const [value, unwanted] = args.map((operand) => out.evaluate(operand));
  const equal = unlessNull(unwanted.isNull, comparisonSource('=', value, unwanted, out));
  const isNull = out.define(anyOf([value.isNull, equal]));
  // The fields of a cell would not know that their row has become NULL.
  return value.cell ? { type, isNull, value: out.valueOf(value) } : { ...value, type, isNull };
}

function emitExtreme({ name, args, type }: CallSite, out: Emitter): Operand {
  const operands = args.map((candidate) => out.evaluate(candidate));
  const best = operands.reduce((sofar, next) => {
    const choice = new Choice(type, out);
    const wins = comparisonSource(name === 'GREATEST' ? '>' : '<', next, sofar, out);
    out.block(`if (${wins})`, () => choice.set(next));
    out.block('else', () => choice.set(sofar));
    return choice.result();
  });
  return { ...best, type, isNull: out.define(anyNull(operands)) };
}

const ALIKE = {
  args: [arg.repeated(arg.any('value'))],
  coerce: toCommonType,
  returns: typeOfBranches,
};

export const CONDITIONAL_FUNCTIONS = [
  defineScalar({
    name: 'CASE',
    syntax: 'CASE [value] WHEN test THEN result ... [ELSE result] END',
    doc: 'The result of the first test that is TRUE, or that equals `value`; else the ELSE, or NULL.',
    examples: [
      ["CASE WHEN 1 > 2 THEN 'no' ELSE 'yes' END", 'yes'],
      ["CASE 3 WHEN 1, 2 THEN 'few' END", null],
    ],
    args: [arg.any('test'), arg.repeated(arg.any('result'))],
    rewrite: bindCase,
    emit: emitCase,
  }),
  defineScalar({
    name: 'IF',
    doc: '`then` if the condition is TRUE, and `otherwise` if it is FALSE or NULL.',
    examples: [["IF(2 > 1, 'up', 'down')", 'up']],
    args: [arg.boolean('condition'), arg.any('then'), arg.any('otherwise')],
    rewrite: bindCase,
  }),
  defineScalar({
    name: 'COALESCE',
    doc: 'The first value that is not NULL.',
    examples: [['COALESCE(CAST(NULL AS INT), 2, 3)', '2']],
    ...ALIKE,
    nullable: (args) => args.every(({ type }) => type.nullable),
    emit: emitCoalesce,
  }),
  defineScalar({
    name: 'IFNULL',
    doc: 'The value, or the replacement if it is NULL.',
    examples: [["IFNULL(CAST(NULL AS STRING), 'none')", 'none']],
    args: [arg.any('value'), arg.any('replacement')],
    coerce: toCommonType,
    rewrite: (args, { call }) => call('COALESCE', ...args),
  }),
  defineScalar({
    name: 'NULLIF',
    doc: 'NULL if the two are equal, and otherwise the first.',
    examples: [['NULLIF(0, 0)', null]],
    args: [arg.any('value'), arg.orNull(arg.any('unwanted'))],
    rewrite: bindNullIf,
    emit: emitNullIf,
  }),
  defineScalar({
    name: 'GREATEST',
    doc: 'The greatest value, or NULL if any is NULL.',
    examples: [['GREATEST(1, 2.5, 2)', '2.5']],
    ...ALIKE,
    emit: emitExtreme,
  }),
  defineScalar({
    name: 'LEAST',
    doc: 'The least value, or NULL if any is NULL.',
    examples: [["LEAST('pear', 'fig')", 'fig']],
    ...ALIKE,
    emit: emitExtreme,
  }),
];
