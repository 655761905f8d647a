import { KEYWORDS } from '../../../coordinator/sql/keywords.ts';
import {
  BLANKS,
  COMMENT,
  matchAt,
  QUOTED_NAME,
  STRING_LITERAL,
  WORD,
} from '../../../coordinator/sql/lexical.ts';
import { COMMAND_WORDS } from '../client-commands.ts';
import type { Style } from '../terminal/ansi.ts';

export type Piece = Readonly<{ text: string; style?: Style }>;

const HIGHLIGHTED = new Set([...KEYWORDS, ...COMMAND_WORDS]);

/** Each kind of quoted text comes again in the form that is still being typed. */
const PATTERNS: readonly (readonly [RegExp, Style | undefined])[] = [
  [BLANKS, undefined],
  [COMMENT, 'faint'],
  [/\/\*[^]*?(?:\*\/|$)/y, 'faint'],
  [STRING_LITERAL, 'string'],
  [/'[^]*/y, 'string'],
  [QUOTED_NAME, 'name'],
  [/`[^]*/y, 'name'],
  [/\d+(?:\.\d*)?(?:e[+-]?\d+)?/iy, 'number'],
  [WORD, undefined],
  [/[^]/uy, undefined],
];

/** The whole text, in pieces. */
export function* highlight(sql: string): Generator<Piece> {
  for (let at = 0; at < sql.length; ) {
    for (const [pattern, style] of PATTERNS) {
      const text = matchAt(pattern, sql, at);
      if (text === undefined) continue;
      yield { text, style: HIGHLIGHTED.has(text.toUpperCase()) ? 'keyword' : style };
      at += text.length;
      break;
    }
  }
}
