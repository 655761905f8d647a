import type { Overload, ScalarFunction } from './scalar-function.ts';

function formatSignature(name: string, { args }: Overload): string {
  const parameters = args.map((parameter, i) => {
    const more = parameter.repeated ? ', ...' : '';
    const text = `${i > 0 ? ', ' : ''}${parameter.name} ${parameter.expects}${more}`;
    return parameter.optional ? `[${text}]` : text;
  });
  return `${name}(${parameters.join('')})`;
}

/** The ways to write a call, for messages and for the reference. */
export function signaturesOf({ name, syntax, overloads }: ScalarFunction): string[] {
  if (syntax !== undefined) return [syntax];
  return [...new Set(overloads.map((overload) => formatSignature(name, overload)))];
}
