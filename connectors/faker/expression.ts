/** Reads flink-faker's expressions: text with calls such as `#{Number.digits '4'}` in it. */
import { FreshetError, userError } from '../../core/errors/freshet-error.ts';
import { formatDouble } from '../../core/values/floating-text.ts';
import { CHOOSING_NAME, looseName, providerNamed } from './providers/known-providers.ts';
import { oneOf, type ValueSource } from './providers/provider.ts';
import { formatted } from './providers/time-providers.ts';

const OPENER = '#{';
const NAME = /\s*([\w.]+)\s*/y;
/** A quote only ends an argument before a comma or the brace. A stray `)` there is let pass. */
const ARGUMENT = /'((?:[^']|''(?!\s*\)?\s*\})|'(?!\s*\)?\s*(?:,\s*'|\})))*)'\s*\)?\s*(?:,\s*)?/y;
/** The most texts that are worked out ahead for an expression. */
const MAX_CHOICES = 4096;

/** The values as Java would print them. */
export function asText(source: ValueSource): ValueSource {
  if (source.choices) return source;
  if (source.numbers === 'instants') return formatted(source, 'yyyy-MM-dd HH:mm:ss.SSS');
  const show = source.numbers === 'doubles' ? formatDouble : String;
  return {
    usesLibrary: source.usesLibrary,
    open(surroundings) {
      const draw = source.open(surroundings);
      return () => show(draw() as number);
    },
  };
}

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

function anyOf(args: readonly string[]): ValueSource {
  if (args.length === 0) throw userError("It takes the values to choose from, as in 'a','b'.");
  if (!args.some((arg) => arg.includes(OPENER))) return oneOf(args);
  const options = args.map(parseExpression);
  return {
    usesLibrary: options.some(({ usesLibrary }) => usesLibrary),
    open(surroundings) {
      const draws = options.map((source) => asText(source).open(surroundings));
      return () => surroundings.random.pick(draws)();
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

/** Reads the call that opens at `start`, and gives the place after it. */
function readCall(text: string, start: number): readonly [ValueSource, number] {
  let at = start + OPENER.length;
  const [passed = '', name] = matchAt(NAME, text, at) ?? [];
  at += passed.length;
  const args: string[] = [];
  for (let match = matchAt(ARGUMENT, text, at); match; match = matchAt(ARGUMENT, text, at)) {
    args.push(match[1].replaceAll("''", "'"));
    at += match[0].length;
  }
  if (name === undefined || text[at] !== '}') {
    throw userError(`${text.slice(start)} is not a whole expression.`, {
      hint: "One looks like #{Number.numberBetween '1','9'}, with each quote doubled inside SQL.",
    });
  }
  const isChoice = looseName(name) === looseName(CHOOSING_NAME);
  return [within(`#{${name}}`, () => (isChoice ? anyOf : providerNamed(name))(args)), at + 1];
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
