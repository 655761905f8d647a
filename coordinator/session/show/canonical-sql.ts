/**
 * Respells stored SQL as Flink shows it: names in backticks, other words in upper case, even spaces
 * and no comments. It works on tokens, but for the few forms that Flink shows as other forms.
 */
import type { Span } from '../../../core/errors/freshet-error.ts';
import { formatType } from '../../../core/types/format-type.ts';
import { quoteIdentifier, quoteString } from '../../../core/types/quoting.ts';
import { childrenOf, type SyntaxNode } from '../../catalog/mentions.ts';
import type { Call, Case, Expression, Literal } from '../../sql/ast/expression.ts';
import type { Identifier } from '../../sql/ast/node.ts';
import { parseExpression } from '../../sql/parse.ts';

/** Text that stands in for all the tokens of a span. */
type Rewrite = Readonly<{ span: Span; text: string }>;

/** A caller's own spelling of a node, if it has one. */
export type Spelling = (node: SyntaxNode) => string | undefined;

const TOKEN =
  /--.*|\/\*[^]*?\*\/|(?:U&|[XEN]|_\w+)?'(?:[^']|'')*'|`(?:[^`]|``)*`|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|[\p{L}_$][\p{L}\p{N}_$]*|<>|[<>!]=|=>|\|\||\S/giu;

/** After these a bracket opens a group. After any other word it opens arguments, with no space. */
const TAKES_A_GROUP =
  /^(?:AND|OR|NOT|IN|WHEN|THEN|ELSE|CASE|AS|FROM|JOIN|ON|USING|WHERE|HAVING|QUALIFY|SELECT|DISTINCT|BY|OVER|FILTER|EXISTS|VALUES|ALL|UNION|INTERSECT|EXCEPT|LIKE|ASYMMETRIC|SYMMETRIC|LATERAL)$/;
/** The functions that Flink's grammar does not know, and so shows like any other name. */
const QUOTED_FUNCTION =
  /^(?:TO_TIMESTAMP_LTZ|IFNULL|GREATEST|LEAST|SPLIT|TYPEOF|(?:STARTS|ENDS)WITH|\w+_WATERMARK|(?:ARRAY|MAP|URL)_(?!AGG)\w+)$/;
const LOOSE_OPERATOR =
  /^(?:[<=>]+|AND|OR|NOT|IN|LIKE|OVERLAPS|IS_JSON|(?:IS|BETWEEN|SIMILAR)\b.*)$/;
const EXTRACTED_UNITS = new Map([
  ...['YEAR', 'QUARTER', 'MONTH', 'WEEK', 'HOUR', 'MINUTE', 'SECOND'].map(
    (unit) => [unit, unit] as const,
  ),
  ['DAYOFYEAR', 'DOY'],
  ['DAYOFMONTH', 'DAY'],
  ['DAYOFWEEK', 'DOW'],
]);
/** A hint is no comment. */
const COMMENT = /^(?:--|\/\*(?!\+))/;
const PLURAL_UNIT = /^(YEAR|MONTH|DAY|HOUR|MINUTE|SECOND)S$/;

export function canonicalExpression(sql: string): string {
  const plain = withoutNeedlessBrackets(sql, parseExpression);
  return respell(plain, parseExpression(plain), { start: 0, end: plain.length });
}

type Parse = (sql: string) => object;

/** Each pair of brackets costs a parse, so a text with more keeps them all. */
const MOST_BRACKETS = 40;

/** A pair is needless if the text parses to the same tree without it. */
export function withoutNeedlessBrackets(sql: string, parse: Parse): string {
  if (sql.split('(').length > MOST_BRACKETS) return sql;
  const meaning = meaningOf(sql, parse);
  const opened: number[] = [];
  let text = sql;
  for (const { 0: token, index } of sql.matchAll(TOKEN)) {
    if (token === '(') opened.push(index);
    const start = token === ')' ? opened.pop() : undefined;
    if (start === undefined) continue;
    const without = `${text.slice(0, start)} ${text.slice(start + 1, index)} ${text.slice(index + 1)}`;
    if (meaningOf(without, parse) === meaning) text = without;
  }
  return text;
}

/** Undefined for text that does not parse. */
function meaningOf(sql: string, parse: Parse): string | undefined {
  try {
    return JSON.stringify(parse(sql), (key, value: unknown) => {
      if (key === 'span') return undefined;
      return typeof value === 'bigint' ? String(value) : value;
    });
  } catch {
    return undefined;
  }
}

/** Respells the part of `sql` that `tree` was read from. */
export function respell(sql: string, tree: object, span: Span, spelling?: Spelling): string {
  const part = sql.slice(span.start, span.end);
  const byStart = new Map(
    rewritesIn(sql, tree, spelling).map((rewrite) => [rewrite.span.start - span.start, rewrite]),
  );
  let text = '';
  let previous = '';
  let done = 0;
  for (const { 0: written, index } of part.matchAll(TOKEN)) {
    if (index < done || COMMENT.test(written)) continue;
    const rewrite = byStart.get(index);
    done = rewrite ? rewrite.span.end - span.start : index + written.length;
    const token = rewrite?.text ?? respellWord(written, previous, part.slice(done));
    text += previous === '' || touches(previous, token) ? token : ` ${token}`;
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
  if (word === 'CEILING') return 'CEIL';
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

/** The outermost nodes that must not be respelt word by word. */
function rewritesIn(sql: string, tree: object, spelling?: Spelling): Rewrite[] {
  const spell = (node: Expression): string => respell(sql, node, node.span, spelling);
  const rewrites: Rewrite[] = [];
  const pending: SyntaxNode[] = [tree];
  for (const node of pending) {
    const text = spelling?.(node) ?? wholeSpelling(sql, node, spell);
    if (text !== undefined && 'span' in node) {
      rewrites.push({ span: node.span, text });
      continue;
    }
    if (node.kind === 'call' && node.path && node.path.parts.length > 1) {
      rewrites.push({ span: node.path.span, text: quotePath(node.path.parts) });
    } else if (node.kind === 'cast' && /^(?:ROW|ARRAY|MAP|MULTISET)$/.test(node.target.type.kind)) {
      rewrites.push({ span: node.target.span, text: formatType(node.target.type) });
    }
    for (const child of childrenOf(node)) pending.push(child);
  }
  return rewrites;
}

type Spell = (node: Expression) => string;

function wholeSpelling(sql: string, node: SyntaxNode, spell: Spell): string | undefined {
  switch (node.kind) {
    case 'reference':
      return quotePath(node.parts);
    case 'star':
      return node.qualifier.length > 0 ? `${quotePath(node.qualifier)}.*` : undefined;
    case 'literal': {
      // The minus of a negative number is part of it, with no space.
      const written = sql.slice(node.span.start, node.span.end);
      return /^-[\d.]/.test(written) ? written : undefined;
    }
    case 'case':
      return caseSpelling(node, spell);
    case 'call':
      return callSpelling(node, spell);
    default:
      return 'quoted' in node ? quoteIdentifier((node as unknown as Identifier).name) : undefined;
  }
}

/** `CASE x WHEN a` is shown as `CASE WHEN x = a`, and there is always an ELSE. */
function caseSpelling({ branches, otherwise }: Case, spell: Spell): string {
  const test = (when: Expression): string => {
    if (when.kind !== 'call') return spell(when);
    if (when.name === '=') return equality(when.args, spell);
    return when.name === 'OR' ? when.args.map(test).join(' OR ') : spell(when);
  };
  const tests = branches.map(({ when, result }) => `WHEN ${test(when)} THEN ${spell(result)}`);
  return `CASE ${tests.join(' ')} ELSE ${otherwise ? spell(otherwise) : 'NULL'} END`;
}

function callSpelling({ name, args, path }: Call, spell: Spell): string | undefined {
  if (path && path.parts.length > 1) return undefined;
  if (name === 'SUBSTRING') return `SUBSTRING(${args.map(spell).join(', ')})`;
  if (name === 'NULLIF' && args.length === 2) {
    return `CASE WHEN ${equality(args, spell)} THEN NULL ELSE ${spell(args[0])} END`;
  }
  if (name === 'TRIM') {
    const [side, characters, text] = args;
    const trimmed = characters.kind === 'literal' ? characters.value : undefined;
    const what = typeof trimmed === 'string' ? quoteString(trimmed) : spell(characters);
    return `TRIM(${(side as Literal).value as string} ${what} FROM ${spell(text)})`;
  }
  const unit = EXTRACTED_UNITS.get(name);
  return unit && args.length === 1 ? `EXTRACT(${unit} FROM ${spell(args[0])})` : undefined;
}

function equality(operands: readonly Expression[], spell: Spell): string {
  const bindsLoosely = (operand: Expression): boolean =>
    operand.kind === 'call'
      ? LOOSE_OPERATOR.test(operand.name)
      : operand.kind === 'inQuery' || operand.kind === 'quantified';
  return operands
    .map((operand) => (bindsLoosely(operand) ? `(${spell(operand)})` : spell(operand)))
    .join(' = ');
}
