/**
 * Respells stored SQL as Flink shows it: names in backticks, other words in upper case, even spaces
 * and no comments. It works on tokens and never reorders them, so the meaning cannot change.
 */
import type { Span } from '../../../core/errors/freshet-error.ts';
import { formatType } from '../../../core/types/format-type.ts';
import { quoteIdentifier } from '../../../core/types/quoting.ts';
import { childrenOf, type SyntaxNode } from '../../catalog/mentions.ts';
import type { Identifier, Path } from '../../sql/ast/node.ts';
import { parseExpression } from '../../sql/parse.ts';

/** Text that stands in for all the tokens of a span. */
export type Rewrite = Readonly<{ span: Span; text: string }>;

const TOKEN =
  /--.*|\/\*[^]*?\*\/|(?:U&|[XEN]|_\w+)?'(?:[^']|'')*'|`(?:[^`]|``)*`|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|[\p{L}_$][\p{L}\p{N}_$]*|<>|[<>!]=|=>|\|\||\S/giu;

/** After these a bracket opens a group. After any other word it opens arguments, with no space. */
const TAKES_A_GROUP =
  /^(?:AND|OR|NOT|IN|WHEN|THEN|ELSE|CASE|AS|FROM|JOIN|ON|USING|WHERE|HAVING|QUALIFY|SELECT|DISTINCT|BY|OVER|FILTER|EXISTS|VALUES|ALL|UNION|INTERSECT|EXCEPT|LIKE|ASYMMETRIC|SYMMETRIC|LATERAL)$/;
const STARTS_A_CLAUSE =
  /^(?:SELECT|FROM|WHERE|GROUP|HAVING|QUALIFY|ORDER|UNION|INTERSECT|EXCEPT|INNER|INNER JOIN|LEFT|RIGHT|FULL|CROSS)$/;
/** The functions that Flink's grammar does not know, and so shows like any other name. */
const QUOTED_FUNCTION =
  /^(?:TO_TIMESTAMP_LTZ|IFNULL|GREATEST|LEAST|SPLIT|TYPEOF|(?:STARTS|ENDS)WITH|\w+_WATERMARK|(?:ARRAY|MAP|URL)_(?!AGG)\w+)$/;
/** A hint is no comment. */
const COMMENT = /^(?:--|\/\*(?!\+))/;
const PLURAL_UNIT = /^(YEAR|MONTH|DAY|HOUR|MINUTE|SECOND)S$/;

export function canonicalExpression(sql: string): string {
  const plain = withoutNeedlessBrackets(sql);
  return respell(plain, parseExpression(plain));
}

/** A pair is needless if the expression parses to the same tree without it. */
function withoutNeedlessBrackets(sql: string): string {
  const meaning = meaningOf(sql);
  const opened: number[] = [];
  let text = sql;
  for (const { 0: token, index } of sql.matchAll(TOKEN)) {
    if (token === '(') opened.push(index);
    const start = token === ')' ? opened.pop() : undefined;
    if (start === undefined) continue;
    const without = `${text.slice(0, start)} ${text.slice(start + 1, index)} ${text.slice(index + 1)}`;
    if (meaningOf(without) === meaning) text = without;
  }
  return text;
}

/** Undefined for text that is no expression. */
function meaningOf(sql: string): string | undefined {
  try {
    return JSON.stringify(parseExpression(sql), (key, value: unknown) => {
      if (key === 'span') return undefined;
      return typeof value === 'bigint' ? String(value) : value;
    });
  } catch {
    return undefined;
  }
}

/** `rewrites` take the place of the plain quoting of names. */
export function respell(sql: string, tree: object, rewrites: readonly Rewrite[] = []): string {
  const all = [...verbatimParts(sql, tree), ...rewrites];
  const byStart = new Map(all.map((rewrite) => [rewrite.span.start, rewrite]));
  let text = '';
  let previous = '';
  let depth = 0;
  let done = 0;
  for (const { 0: written, index } of sql.matchAll(TOKEN)) {
    if (index < done || COMMENT.test(written)) continue;
    const rewrite = byStart.get(index);
    done = rewrite?.span.end ?? index + written.length;
    const token = rewrite?.text ?? respellWord(written, previous, sql.slice(done));
    const isCall = /^(?:LEFT|RIGHT)$/.test(token) && /^\s*\(/.test(sql.slice(done));
    const newLine =
      depth === 0 && STARTS_A_CLAUSE.test(token) && previous !== 'DISTINCT' && !isCall;
    if (previous !== '' && !touches(previous, token)) text += newLine ? '\n' : ' ';
    text += token;
    depth += Number(token === '(') - Number(token === ')');
    previous = token;
  }
  return text;
}

function respellWord(written: string, previous: string, rest: string): string {
  if (/['`]|^\/\*/.test(written)) return written;
  const word = written.toUpperCase();
  if (
    word === 'BETWEEN' &&
    previous !== 'ROWS' &&
    previous !== 'RANGE' &&
    !/^\s*A?SYMMETRIC\b/i.test(rest)
  ) {
    return 'BETWEEN ASYMMETRIC';
  }
  if (word === 'INT' && previous === 'AS') return 'INTEGER';
  if (word === 'JOIN' && !/^(?:INNER|LEFT|RIGHT|FULL|OUTER|CROSS|NATURAL)$/.test(previous))
    return 'INNER JOIN';
  if (QUOTED_FUNCTION.test(word) && /^\s*\(/.test(rest)) return quoteIdentifier(written);
  return previous.endsWith("'") ? word.replace(PLURAL_UNIT, '$1') : word;
}

function touches(previous: string, token: string): boolean {
  if (/^[([.]$/.test(previous) || /^[)\],.]$/.test(token) || token === '[') return true;
  return (
    token === '(' && /[\w`]$/.test(previous) && !TAKES_A_GROUP.test(previous.replace(/.* /, ''))
  );
}

export function quotePath(parts: readonly string[]): string {
  return parts.map(quoteIdentifier).join('.');
}

/** The names, whose case matters, and whatever else must not be respelt word by word. */
function verbatimParts(sql: string, tree: object): Rewrite[] {
  const rewrites: Rewrite[] = [];
  const pending: SyntaxNode[] = [tree];
  const quote = ({ parts, span }: Path): number => rewrites.push({ span, text: quotePath(parts) });
  for (const node of pending) {
    if (node.kind === 'reference') quote(node);
    else if (node.kind === 'table') quote(node.path);
    else if (node.kind === 'call' && node.path && node.path.parts.length > 1) quote(node.path);
    else if (node.kind === 'star' && node.qualifier.length > 0) {
      rewrites.push({ span: node.span, text: `${quotePath(node.qualifier)}.*` });
    } else if (node.kind === 'cast' && /^(?:ROW|ARRAY|MAP|MULTISET)$/.test(node.target.type.kind)) {
      rewrites.push({ span: node.target.span, text: formatType(node.target.type) });
    } else if ('quoted' in node) {
      const { name, span } = node as unknown as Identifier;
      quote({ parts: [name], span });
    } else if (node.kind === 'literal' && sql[node.span.start] === '-') {
      // The minus of a negative number is part of it, with no space.
      rewrites.push({ span: node.span, text: sql.slice(node.span.start, node.span.end) });
    }
    for (const child of childrenOf(node)) pending.push(child);
  }
  return rewrites;
}
