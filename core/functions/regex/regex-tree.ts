/** A regular expression with its flags already applied, and its form as a JavaScript pattern. */

export type RegexNode = Readonly<
  | { kind: 'literal'; codePoint: number }
  /** `source` matches one character. */
  | { kind: 'set'; source: string }
  /** `lastLineEnd` is the plain `$`, which also matches before a final line break. */
  | { kind: 'start' | 'end' | 'lastLineEnd' }
  /** Anything else that JavaScript can say without a group. */
  | { kind: 'source'; source: string }
  | { kind: 'sequence' | 'alternation'; parts: readonly RegexNode[] }
  | { kind: 'group'; index: number; part: RegexNode }
  | { kind: 'look'; opening: string; part: RegexNode }
  | { kind: 'atomic'; part: RegexNode }
  | { kind: 'repeat'; part: RegexNode; min: number; max: number; lazy: boolean }
  | { kind: 'backReference'; index: number }
>;

export const LINE_BREAKS = '\\n\\r\\x85\\u2028\\u2029';
export const NOT_WITHIN_CRLF = '(?!(?<=\\r)\\n)';

export function escapeCodePoint(codePoint: number): string {
  return `\\u{${codePoint.toString(16)}}`;
}

export interface Translation {
  /** For the `u` flag. */
  readonly source: string;
  /** For each of Java's groups, JavaScript's: atomic groups take up numbers too. */
  readonly groups: readonly number[];
}

export function toJavaScript(tree: RegexNode): Translation {
  const groups = [0];
  let opened = 0;
  const write = (node: RegexNode): string => {
    switch (node.kind) {
      case 'literal':
        return escapeCodePoint(node.codePoint);
      case 'set':
      case 'source':
        return node.source;
      case 'start':
        return '^';
      case 'end':
        return '$';
      case 'lastLineEnd':
        return `(?=(?:\\r\\n|[${LINE_BREAKS}])?$)${NOT_WITHIN_CRLF}`;
      case 'sequence':
        return node.parts.map(write).join('');
      case 'alternation':
        return `(?:${node.parts.map(write).join('|')})`;
      case 'group':
        groups[node.index] = ++opened;
        return `(${write(node.part)})`;
      case 'look':
        return `(?${node.opening}${write(node.part)})`;
      case 'atomic': {
        // A lookahead is never entered again, and the reference then takes what it saw.
        const own = ++opened;
        return `(?=(${write(node.part)}))(?:\\${own})`;
      }
      case 'repeat': {
        const max = Number.isFinite(node.max) ? node.max : '';
        return `(?:${write(node.part)}){${node.min},${max}}${node.lazy ? '?' : ''}`;
      }
      case 'backReference':
        return node.index in groups ? `(?:\\${groups[node.index]})` : '(?!)';
    }
  };
  return { source: write(tree), groups };
}
