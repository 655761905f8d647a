/** Makes up text that a Java regular expression matches. */
import { messageOf, userError } from '../../../core/errors/freshet-error.ts';
import { parseJavaRegex } from '../../../core/functions/regex/java-regex-parser.ts';
import type { RegexNode } from '../../../core/functions/regex/regex-tree.ts';
import type { Random } from '../../generated/random.ts';
import { drawing, oneOf, type ValueSource } from './provider.ts';

type Writer = (random: Random, groups: string[]) => string;

/** `*` and `+` stop this far beyond their least. */
const OPEN_REPEATS = 10;
const MAX_LENGTH = 1_000_000;
/** A set draws from the first of these that it has any of: printable ASCII, then all the rest. */
const ALPHABETS = [
  [0x20, 0x7e],
  [0, 0xd7ff],
  [0xe000, 0x1ffff],
] as const;

function membersOf(set: string): string[] {
  const test = new RegExp(`^${set}$`, 'u');
  for (const [first, last] of ALPHABETS) {
    const all = Array.from({ length: last - first + 1 }, (_, i) => String.fromCodePoint(first + i));
    const members = all.filter((character) => test.test(character));
    if (members.length > 0) return members;
  }
  throw userError('One of its sets of characters is empty.');
}

function mostRepeats({ min, max }: Readonly<{ min: number; max: number }>): number {
  return Number.isFinite(max) ? max : min + OPEN_REPEATS;
}

function longest(node: RegexNode): number {
  if (node.kind === 'repeat') return mostRepeats(node) * longest(node.part);
  if ('parts' in node) return node.parts.reduce((sum, part) => sum + longest(part), 1);
  return 'part' in node ? longest(node.part) : 1;
}

function writerOf(node: RegexNode): Writer {
  switch (node.kind) {
    case 'literal': {
      const text = String.fromCodePoint(node.codePoint);
      return () => text;
    }
    case 'set': {
      const members = membersOf(node.source);
      return (random) => random.pick(members);
    }
    case 'sequence': {
      const parts = node.parts.map(writerOf);
      return (random, groups) => parts.reduce((text, write) => text + write(random, groups), '');
    }
    case 'alternation': {
      const parts = node.parts.map(writerOf);
      return (random, groups) => random.pick(parts)(random, groups);
    }
    case 'group': {
      const write = writerOf(node.part);
      return (random, groups) => (groups[node.index] = write(random, groups));
    }
    case 'repeat': {
      const write = writerOf(node.part);
      const spread = mostRepeats(node) - node.min + 1;
      return (random, groups) => {
        let text = '';
        for (let left = node.min + random.below(spread); left > 0; left--) {
          text += write(random, groups);
        }
        return text;
      };
    }
    case 'atomic':
      return writerOf(node.part);
    case 'backReference':
      return (_, groups) => groups[node.index] ?? '';
    case 'look':
      throw userError('It cannot look ahead or behind.');
    default:
      return () => '';
  }
}

/** The texts of a pattern such as `(GET|POST){1}`, which only chooses among fixed ones. */
function choicesOf(node: RegexNode): readonly string[] | undefined {
  if (node.kind === 'literal') return [String.fromCodePoint(node.codePoint)];
  if (node.kind === 'group' || (node.kind === 'repeat' && node.min === 1 && node.max === 1)) {
    return choicesOf(node.part);
  }
  if (!('parts' in node)) return undefined;
  if (node.parts.length === 1) return choicesOf(node.parts[0]);
  const parts = node.parts.map(choicesOf);
  if (!parts.every((part): part is string[] => part?.length === 1)) return undefined;
  return node.kind === 'sequence' ? [parts.flat().join('')] : parts.flat();
}

export function regexify(pattern: string): ValueSource {
  let tree: RegexNode;
  try {
    tree = parseJavaRegex(pattern);
  } catch (cause) {
    throw userError(`It is not a regular expression: ${messageOf(cause)}`, { cause });
  }
  const choices = choicesOf(tree);
  if (choices) return oneOf(choices);
  if (longest(tree) > MAX_LENGTH) throw userError(`It allows over ${MAX_LENGTH} characters.`);
  const write = writerOf(tree);
  return drawing((random) => write(random, []));
}
