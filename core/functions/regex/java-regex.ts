import type { ByteRange } from '../../values/bytes.ts';
import { narrow, textOf } from '../text/utf8.ts';
import { type ByteMatcher, compileByteMatcher, FOUND, UNDECIDED } from './byte-matcher.ts';
import { parseJavaRegex } from './java-regex-parser.ts';
import { type RegexNode, toJavaScript } from './regex-tree.ts';

/** Generating code repays itself only for a pattern that meets many rows. */
const USES_BEFORE_COMPILING = 64;

/** A regular expression in Java's dialect. Groups go by Java's numbers. */
export class JavaRegex {
  /** Global, so each use sets or resets `lastIndex`. */
  readonly regExp: RegExp;
  private readonly groups: readonly number[];
  private readonly bounds: Int32Array;
  private matcher: ByteMatcher | undefined;
  private uses = 0;

  constructor(private readonly tree: RegexNode) {
    const { source, groups } = toJavaScript(tree);
    this.regExp = new RegExp(source, 'gu');
    this.groups = groups;
    this.bounds = new Int32Array(2 * groups.length);
  }

  hasGroup(group: number): boolean {
    return group >= 0 && group < this.groups.length;
  }

  groupOf(match: RegExpMatchArray, group: number): string | null {
    return match[this.groups[group]] ?? null;
  }

  first(text: string): RegExpExecArray | null {
    this.regExp.lastIndex = 0;
    return this.regExp.exec(text);
  }

  all(text: string): RegExpExecArray[] {
    this.regExp.lastIndex = 0;
    return [...text.matchAll(this.regExp)];
  }

  occursIn(text: ByteRange): boolean {
    const outcome = this.searchBytes(text);
    return outcome === UNDECIDED ? this.first(textOf(text)) !== null : outcome === FOUND;
  }

  /** A group of the first match: `text` narrowed to it, or else a string. */
  extract(text: ByteRange, group: number): ByteRange | string | null {
    const outcome = this.searchBytes(text);
    if (outcome === UNDECIDED) {
      const match = this.first(textOf(text));
      return match && this.groupOf(match, group);
    }
    const start = outcome === FOUND ? this.bounds[2 * group] : -1;
    return start < 0 ? null : narrow(text, start, this.bounds[2 * group + 1]);
  }

  /** As Java's `split`: at most `limit` fields, or with no limit, without the empty ones at the end. */
  split(text: string, limit = Infinity): string[] {
    const fields: string[] = [];
    let start = 0;
    for (const { index, 0: separator } of this.all(text)) {
      if (fields.length + 1 === limit) break;
      if (index === 0 && separator === '') continue;
      fields.push(text.slice(start, index));
      start = index + separator.length;
    }
    fields.push(text.slice(start));
    while (limit === Infinity && fields.at(-1) === '') fields.pop();
    return fields;
  }

  private searchBytes({ data, start, end }: ByteRange): number {
    if (this.matcher) return this.matcher(data, start, end, this.bounds);
    if (++this.uses === USES_BEFORE_COMPILING) this.matcher = compileByteMatcher(this.tree);
    return UNDECIDED;
  }
}

/** Gives the SyntaxError of a pattern that Java would refuse: most functions answer it with NULL. */
export function compileJavaRegex(pattern: string): JavaRegex | SyntaxError {
  try {
    return new JavaRegex(parseJavaRegex(pattern));
  } catch (error) {
    if (error instanceof SyntaxError) return error;
    throw error;
  }
}
