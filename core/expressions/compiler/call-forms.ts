/** The code around a function's body: its arguments, the NULL checks, and the report of a failure. */
import { dataError, FreshetError } from '../../errors/freshet-error.ts';
import { parameterAt } from '../../functions/parameters.ts';
import type { Body, CallSite, Overload } from '../../functions/scalar-function.ts';
import type { Value } from '../../types/value.ts';
import { NO_BYTES } from '../../values/bytes.ts';
import { quoteValue } from '../../values/format-value.ts';
import { Choice } from './choice.ts';
import type { Emitter } from './emitter.ts';
import { anyNull, type Operand, type RangeCode } from './operand.ts';

/** A result that is NULL where an argument is, and otherwise the source that `write` gives. */
export function emitInline(
  site: CallSite,
  out: Emitter,
  write: (values: readonly string[]) => string,
): Operand {
  const operands = site.args.map((argument) => out.evaluate(argument));
  const value = out.define(write(operands.map((operand) => out.valueOf(operand))));
  return { type: site.type, isNull: out.define(anyNull(operands)), value };
}

function describeCall({ name, args, zone }: CallSite, values: readonly Value[]): string {
  const shown = values.map((value, i) => quoteValue(value, args[i].type, zone));
  const isOperator = shown.length === 2 && !/^\w/.test(name);
  return isOperator ? shown.join(` ${name} `) : `${name}(${shown.join(', ')})`;
}

function failureOf(site: CallSite, error: unknown, values: readonly Value[]): unknown {
  // A RangeError is the runtime's word for a string, an array or a number too large to make.
  if (!(error instanceof FreshetError || error instanceof RangeError)) return error;
  const what = site.name === 'CAST' ? site.name : describeCall(site, values);
  const hint = error instanceof FreshetError ? error.report.hint : undefined;
  return dataError(`${what} failed: ${error.message}`, { hint, cause: error });
}

function passRange(operand: Operand, out: Emitter): string {
  const { data, start, end } = out.rangeOf(operand);
  const range = out.bind({ data: NO_BYTES, start: 0, end: 0 });
  out.line(`${range}.data = ${data}; ${range}.start = ${start}; ${range}.end = ${end};`);
  return range;
}

/** Calls a boxed body for the rows whose arguments it accepts. */
export function emitBody(
  site: CallSite,
  out: Emitter,
  body: Body,
  { args: parameters, range }: Pick<Overload, 'args' | 'range'>,
): Operand {
  const operands = site.args.map((argument) => out.evaluate(argument));
  const strict = operands.filter((_, i) => !parameterAt(parameters, i).orNull);
  const viewed = range === 'view' ? out.rangeOf(operands[0]) : undefined;
  const result = out.variable('null');
  out.block(`if (!${anyNull(strict)})`, () => {
    const values = operands.map((operand, i) => {
      const { asRange, orNull } = parameterAt(parameters, i);
      const value = asRange ? passRange(operand, out) : out.valueOf(operand);
      return orNull ? `${operand.isNull} ? null : ${value}` : value;
    });
    out.line(`try { ${result} = ${out.call(body, ...values)}; }`);
    out.block('catch (error)', () => {
      const shown = operands.map((operand) => out.valueOrNull(operand));
      out.line(`throw ${out.call(failureOf, out.bind(site), 'error', `[${shown.join(', ')}]`)};`);
    });
  });
  return range ? readRangeResult(site, out, result, viewed) : out.fromBoxed(result, site.type);
}

function readRangeResult(
  { type }: CallSite,
  out: Emitter,
  result: string,
  viewed?: RangeCode,
): Operand {
  const choice = new Choice(type, out);
  out.block(`if (${result} !== null)`, () => {
    const range = out.readRange(result);
    const source = viewed ? { ...viewed, start: range.start, end: range.end } : range;
    choice.set({ type, isNull: 'false', range: source });
  });
  return choice.result();
}
