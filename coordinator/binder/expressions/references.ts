/** Names in expressions: columns, and the fields of ROW values. */
import { type Span, userError } from '../../../core/errors/freshet-error.ts';
import type { Expr } from '../../../core/expressions/expr.ts';
import { withNullable } from '../../../core/types/data-type.ts';
import { formatType } from '../../../core/types/format-type.ts';
import type { PlanColumn } from '../../plan/logical-plan.ts';
import { refTo } from '../../plan/plan-columns.ts';
import type { Reference } from '../../sql/ast/expression.ts';
import type { Node } from '../../sql/ast/node.ts';
import { findName, type Resolution, readColumn, type Scope } from '../names/scope.ts';
import { requireNamed } from '../names/unknown-name.ts';

/** One of the columns that a `*` stands for. It may have no name that would find it. */
export type ColumnSyntax = Node<'column', { column: PlanColumn; fields: readonly string[] }>;

export function resolveReference(
  node: Reference | ColumnSyntax,
  scope: Scope,
): Resolution | undefined {
  if (node.kind === 'reference') return findName(scope, node.parts, node.span);
  return { scope, column: node.column, fields: node.fields };
}

export function readResolution(found: Resolution, scope: Scope, span: Span): Expr {
  const column = refTo(readColumn(scope, found, span));
  return found.fields.reduce<Expr>((row, name) => readField(row, name, span), column);
}

export function readField(row: Expr, name: string, span: Span): Expr {
  if (row.type.kind !== 'ROW') {
    throw userError(`A value of type ${formatType(row.type)} has no field '${name}'.`, {
      hint: "Only a ROW has fields. Read an ARRAY as a[1], and a MAP as m['key'].",
      span,
    });
  }
  const field = requireNamed('field', { name, span }, row.type.fields, ' in this ROW');
  const type = withNullable(field.type, field.type.nullable || row.type.nullable);
  return { kind: 'field', type, row, index: row.type.fields.indexOf(field) };
}
