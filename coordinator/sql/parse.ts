/** SQL text to syntax trees. Each function throws a user error with a span into its text. */
import type { DataType } from '../../core/types/data-type.ts';
import type { Expression } from './ast/expression.ts';
import type { Query } from './ast/query.ts';
import type { Statement } from './ast/statement.ts';
import { SqlParser } from './grammar/sql-parser.ts';
import { parseUnquotedSetting } from './unquoted-setting.ts';

let instance: SqlParser | undefined;

function parser(): SqlParser {
  instance ??= SqlParser.lazy();
  return instance;
}

/** One statement, with or without its `;`. */
export function parseStatement(sql: string): Statement {
  return parseUnquotedSetting(sql) ?? parser().parse(sql, parser().wholeStatement);
}

export function parseQuery(sql: string): Query {
  return parser().parse(sql, parser().wholeQuery);
}

export function parseExpression(sql: string): Expression {
  return parser().parse(sql, parser().wholeExpression);
}

export function parseType(text: string): DataType {
  return parser().parse(text, parser().wholeType);
}

/** The parts of a dotted name, such as ``cat.`my db`.t``. */
export function parseIdentifier(text: string): readonly string[] {
  return parser().parse(text, parser().wholePath).parts;
}
