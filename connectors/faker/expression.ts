/** Reads flink-faker's expressions: text with calls such as `#{Number.digits '4'}` in it. */
import { FreshetError, userError } from '../../core/errors/freshet-error.ts';
import { asText } from './providers/as-text.ts';
import { providerNamed } from './providers/known-providers.ts';
import { OPENER, oneOf, type ValueSource } from './providers/provider.ts';

const NAME = /\s*([\w.]+)\s*/y;
/** An argument whose own quotes are all doubled, as those of a call inside it are. */
const ARGUMENT = /'((?:[^']|'')*)'\s*(?:,\s*|(?=\}))/y;
/** A quote only ends this before a comma or the brace. A stray `)` there is let pass. */
const LOOSE_ARGUMENT =
  /'((?:[^']|''(?!\s*\)?\s*\})|'(?!\s*\)?\s*(?:,\s*'|\})))*)'\s*\)?\s*(?:,\s*)?/y;
/** The most texts that are worked out ahead for an expression. */
const MAX_CHOICES = 4096;

function joined(parts: readonly ValueSource[]): ValueSource {
  if (parts.length === 1) return parts[0];
  const lists = parts.map(({ choices }) => choices ?? []);
  const count = lists.reduce((product, list) => product * list.length, 1);
  if (count > 0 && count <= MAX_CHOICES) {
    return oneOf(lists.reduce((all, list) => all.flatMap((a) => list.map((b) => a + b)), ['']));
  }
  return {
    usesLibrary: parts.some(({ usesLibrary }) => usesLibrary),
    open(surroundings) {
      const draws = parts.map((part) => asText(part).open(surroundings));
      return () => draws.reduce((text, draw) => text + (draw() as string), '');
    },
  };
}

/** Runs `work`, and puts `where` before the message of its error. */
export function within<T>(where: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof FreshetError)) throw error;
    throw new FreshetError({ ...error.report, message: `${where}: ${error.message}` });
  }
}

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** Gives the arguments from `start` and the place after their call, if a brace closes them. */
function readArguments(
  pattern: RegExp,
  text: string,
  start: number,
): readonly [string[], number] | undefined {
  const args: string[] = [];
  let at = start;
  for (let match = matchAt(pattern, text, at); match; match = matchAt(pattern, text, at)) {
    args.push(match[1].replaceAll("''", "'"));
    at += match[0].length;
  }
  return text[at] === '}' ? [args, at + 1] : undefined;
}

/** Reads the call that opens at `start`, and gives the place after it. */
function readCall(text: string, start: number): readonly [ValueSource, number] {
  const [passed = '', name] = matchAt(NAME, text, start + OPENER.length) ?? [];
  const at = start + OPENER.length + passed.length;
  const read = readArguments(ARGUMENT, text, at) ?? readArguments(LOOSE_ARGUMENT, text, at);
  if (name === undefined || !read) {
    throw userError(`${text.slice(start)} is not a whole expression.`, {
      hint: "One looks like #{Number.numberBetween '1','9'}, with each quote doubled inside SQL.",
    });
  }
  const [args, next] = read;
  return [within(`#{${name}}`, () => providerNamed(name)(args, parseExpression)), next];
}

export function parseExpression(text: string): ValueSource {
  const parts: ValueSource[] = [];
  let at = 0;
  for (let start = text.indexOf(OPENER); start >= 0; start = text.indexOf(OPENER, at)) {
    if (start > at) parts.push(oneOf([text.slice(at, start)]));
    const [call, next] = readCall(text, start);
    parts.push(call);
    at = next;
  }
  if (at < text.length) parts.push(oneOf([text.slice(at)]));
  return joined(parts);
}
