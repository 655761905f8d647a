/** Three-valued logic, and the tests for NULL and truth. */
import type { Emitter } from '../../expressions/compiler/emitter.ts';
import { NEVER, type Operand, unlessNull } from '../../expressions/compiler/operand.ts';
import { BOOLEAN } from '../../types/data-type.ts';
import { arg } from '../parameters.ts';
import { type CallSite, defineScalar, type ScalarFunction } from '../scalar-function.ts';

/** Stops at the first term that decides, so that later ones cannot fail. */
function emitConnective({ name, args, type }: CallSite, out: Emitter): Operand {
  const decisive = name === 'OR';
  const value = out.variable(String(!decisive));
  const sawNull = out.variable('false');
  const label = out.fresh('decided');
  let mayBeNull = false;
  const first = out.evaluate(args[0]); // It always runs, so it can be reused after the block.
  out.block(`${label}:`, () => {
    for (const [i, term] of args.entries()) {
      const operand = i === 0 ? first : out.evaluate(term);
      const decides = unlessNull(operand.isNull, `${out.valueOf(operand)} === ${decisive}`);
      out.line(`if (${decides}) { ${value} = ${decisive}; ${sawNull} = false; break ${label}; }`);
      if (operand.isNull === NEVER) continue;
      out.line(`${sawNull} ||= ${operand.isNull};`);
      mayBeNull = true;
    }
  });
  return { type, isNull: mayBeNull ? sawNull : NEVER, value };
}

const UNKNOWN = 'CAST(NULL AS BOOLEAN)';
const TERMS = [arg.boolean('a'), arg.repeated(arg.boolean('b'))];

function truthTests(word: 'NULL' | 'TRUE' | 'FALSE', doc: string): ScalarFunction[] {
  const holds = (operand: Operand, out: Emitter): string => {
    if (word === 'NULL') return operand.isNull;
    return `(${unlessNull(operand.isNull, `${out.valueOf(operand)} === ${word.toLowerCase()}`)})`;
  };
  return [false, true].map((negated) => {
    const is = negated ? 'IS NOT' : 'IS';
    return defineScalar({
      name: `${is} ${word}`,
      aliases: word === 'NULL' ? [`${is} UNKNOWN`] : [],
      syntax: `value ${is} ${word}`,
      doc: negated ? `The opposite of IS ${word}.` : doc,
      examples: [[`${UNKNOWN} ${is} ${word}`, (word === 'NULL') === negated ? 'FALSE' : 'TRUE']],
      args: [word === 'NULL' ? arg.any('value') : arg.boolean('value')],
      returns: BOOLEAN,
      nullable: false,
      emit: ({ args, type }, out) => {
        const test = holds(out.evaluate(args[0]), out);
        return { type, isNull: NEVER, value: out.define(negated ? `!${test}` : test) };
      },
    });
  });
}

export const LOGIC_FUNCTIONS = [
  defineScalar({
    name: 'AND',
    syntax: 'a AND b',
    doc: 'FALSE if either side is, else NULL if either side is, else TRUE.',
    examples: [[`FALSE AND ${UNKNOWN}`, 'FALSE']],
    args: TERMS,
    returns: BOOLEAN,
    emit: emitConnective,
  }),
  defineScalar({
    name: 'OR',
    syntax: 'a OR b',
    doc: 'TRUE if either side is, else NULL if either side is, else FALSE.',
    examples: [[`FALSE OR ${UNKNOWN}`, null]],
    args: TERMS,
    returns: BOOLEAN,
    emit: emitConnective,
  }),
  defineScalar({
    name: 'NOT',
    syntax: 'NOT a',
    doc: 'Swaps TRUE and FALSE, and keeps NULL.',
    examples: [['NOT 1 > 2', 'TRUE']],
    args: [arg.boolean('a')],
    returns: BOOLEAN,
    inline: ([a]) => `!${a}`,
  }),
  ...truthTests('NULL', 'Whether the value is NULL. For a BOOLEAN it is also written IS UNKNOWN.'),
  ...truthTests('TRUE', 'Whether the value is TRUE. The answer is never NULL.'),
  ...truthTests('FALSE', 'Whether the value is FALSE. The answer is never NULL.'),
];
