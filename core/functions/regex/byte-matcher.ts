/**
 * Compiles a simple pattern to code that backtracks over UTF-8 bytes, because making a string for
 * the runtime's engine costs more than most matches do. Simple means that nothing but single
 * characters repeats, and that there is no look-around or reference. Sets are decided for ASCII
 * alone: on meeting anything else the matcher gives up, and the caller asks the runtime.
 */
import { GeneratedCode } from '../../expressions/generated-code.ts';
import { type RegexNode, toJavaScript } from './regex-tree.ts';

export const FOUND = 1;
export const NOT_FOUND = 0;
export const UNDECIDED = -1;

/** On FOUND, group `i` lies from `bounds[2i]` to `bounds[2i + 1]`; -1 if it took no part. */
export type ByteMatcher = (data: Buffer, start: number, end: number, bounds: Int32Array) => number;

/** The code for the rest of the pattern, from the offset that `at` names. */
type Rest = (at: string) => string;
type Repeat = Extract<RegexNode, { kind: 'repeat' }>;

/** The rest of a pattern is written once for each branch before it, so code can grow fast. */
const MAX_STEPS = 200;

export function compileByteMatcher(tree: RegexNode): ByteMatcher | undefined {
  const writer = new MatcherWriter();
  const attempt = writer.write(
    { kind: 'group', index: 0, part: tree },
    'from',
    () => 'break search;',
  );
  if (!writer.isSimple) return undefined;
  const isAnchored = (tree.kind === 'sequence' ? tree.parts.at(0) : tree)?.kind === 'start';
  return writer.code.run<ByteMatcher>(
    'regex',
    `return (data, start, end, bounds) => {
      let ${[...writer.groups].map((i) => `open${i} = -1, close${i} = -1`).join(', ')};
      search: {
        for (let from = start; from <= ${isAnchored ? 'start' : 'end'}; from++) { ${attempt} }
        return ${NOT_FOUND};
      }
      ${writer.storeBounds()}
      return ${FOUND};
    };`,
  );
}

class MatcherWriter {
  readonly code = new GeneratedCode();
  readonly groups = new Set<number>();
  isSimple = true;
  private steps = 0;

  storeBounds(): string {
    const store = (i: number): string =>
      `bounds[${2 * i}] = open${i}; bounds[${2 * i + 1}] = close${i};`;
    return [...this.groups].map(store).join(' ');
  }

  /** Code that ends the search if the node and the rest match at `at`, and otherwise falls through. */
  write(node: RegexNode, at: string, rest: Rest): string {
    if (!this.isSimple || ++this.steps > MAX_STEPS) return this.giveUp();
    switch (node.kind) {
      case 'literal':
        return this.literal(node.codePoint, at, rest);
      case 'set':
        return this.repeat({ kind: 'repeat', part: node, min: 1, max: 1, lazy: false }, at, rest);
      case 'start':
        return `if (${at} === start) { ${rest(at)} }`;
      case 'end':
        return `if (${at} === end) { ${rest(at)} }`;
      case 'lastLineEnd':
        return `if (${at} === end) { ${rest(at)} }
          else if (end - ${at} <= 3 && (data[${at}] <= 13 || data[${at}] > 127)) return ${UNDECIDED};`;
      case 'sequence':
        return node.parts.reduceRight<Rest>(
          (after, part) => (from) => this.write(part, from, after),
          rest,
        )(at);
      case 'alternation':
        return node.parts.map((part) => this.write(part, at, rest)).join('\n');
      case 'group': {
        const { index } = node;
        this.groups.add(index);
        const closed: Rest = (end) =>
          `open${index} = ${at}; close${index} = ${end}; ${rest(end)} open${index} = -1;`;
        return this.write(node.part, at, closed);
      }
      case 'repeat':
        return this.repeat(node, at, rest);
      default:
        return this.giveUp();
    }
  }

  private giveUp(): string {
    this.isSimple = false;
    return '';
  }

  private literal(codePoint: number, at: string, rest: Rest): string {
    const bytes = [...Buffer.from(String.fromCodePoint(codePoint))];
    const next = this.code.fresh('at');
    const tests = bytes.map((byte, i) => `data[${at} + ${i}] === ${byte}`);
    return `const ${next} = ${at} + ${bytes.length};
      if (${next} <= end && ${tests.join(' && ')}) { ${rest(next)} }`;
  }

  private repeat({ part, min, max, lazy }: Repeat, at: string, rest: Rest): string {
    if (part.kind !== 'literal' && part.kind !== 'set') return this.giveUp();
    const member = new RegExp(`^${toJavaScript(part).source}$`, 'u');
    const isMember = (_: unknown, byte: number): number =>
      Number(byte < 0x80 && member.test(String.fromCharCode(byte)));
    const table = this.code.bind(Uint8Array.from({ length: 0x100 }, isMember));
    const [limit, far, next] = ['limit', 'far', 'at'].map((name) => this.code.fresh(name));
    const tries = lazy
      ? `let ${next} = ${at} + ${min}; ${next} <= ${far}; ${next}++`
      : `let ${next} = ${far}; ${next} >= ${at} + ${min}; ${next}--`;
    return `const ${limit} = ${Number.isFinite(max) ? `Math.min(${at} + ${max}, end)` : 'end'};
      let ${far} = ${at};
      while (${far} < ${limit} && ${table}[data[${far}]] === 1) ${far}++;
      if (${far} < ${limit} && data[${far}] > 127) return ${UNDECIDED};
      for (${tries}) { ${rest(next)} }`;
  }
}
