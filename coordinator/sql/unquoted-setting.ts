/** `SET key=value` and `RESET key`, as older scripts write them. Their text is not made of tokens. */
import type { Statement } from './ast/statement.ts';
import { matchAt, STRING_LITERAL, skipTrivia } from './lexical.ts';
import { unquote } from './literals.ts';

const SET = /^SET\s+(?:([^\s'=;]+)\s*=\s*|'([^']+)'\s*=\s*(?=[^\s']))/i;
const RESET = /^RESET\s+([\w.$-]+)$/i;

export function parseUnquotedSetting(sql: string): Statement | undefined {
  const start = skipTrivia(sql, 0);
  const text = sql.slice(start).trimEnd().replace(/;$/, '').trimEnd();
  const span = { start, end: start + text.length };
  const reset = RESET.exec(text);
  if (reset) return { kind: 'reset', span, key: reset[1] };
  const set = SET.exec(text);
  if (!set) return undefined;
  const written = text.slice(set[0].length);
  // A second line is far more likely the next statement, after a forgotten `;`.
  if (/[\r\n]/.test(written)) return undefined;
  const value = matchAt(STRING_LITERAL, written, 0) === written ? unquote(written) : written;
  return { kind: 'set', span, property: { span, key: set.at(1) ?? set[2], value } };
}
