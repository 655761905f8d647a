/** Checks the expressions in a table's definition, when it is created or altered. */
import { userError } from '../../core/errors/freshet-error.ts';
import type { DataType, Field } from '../../core/types/data-type.ts';
import { isTimestamp, timeAttributeOf } from '../../core/types/families.ts';
import { formatType } from '../../core/types/format-type.ts';
import type { Expression } from '../sql/ast/expression.ts';
import type { Watermark } from '../sql/ast/table-definition.ts';
import type { BindingScope } from './context.ts';
import { bindExpression } from './expressions/bind-expression.ts';
import { tableEnvironment } from './from/scan.ts';
import { requireNamed } from './names/unknown-name.ts';
import { statementContext } from './queries/bind-query.ts';

function typeOf(
  node: Expression,
  fields: readonly Field[],
  clause: string,
  scope: BindingScope,
): DataType {
  const context = statementContext(scope);
  const columns = fields.map(({ name, type }) => context.columns.create(name, type));
  return bindExpression(node, tableEnvironment(columns, clause, context)).type;
}

/** `stored` are the physical and metadata columns: one computed column cannot read another. */
export function computedColumnType(
  expression: Expression,
  stored: readonly Field[],
  scope: BindingScope,
): DataType {
  const type = typeOf(expression, stored, 'a computed column', scope);
  if (type.kind !== 'NULL') return type;
  throw userError('A bare NULL gives the column no type.', {
    hint: 'Write CAST(NULL AS type).',
    span: expression.span,
  });
}

export function checkWatermark(
  { column, expression }: Watermark,
  columns: readonly Field[],
  scope: BindingScope,
): void {
  const { name, type } = requireNamed('column', column, columns, ' for the watermark');
  if (!isTimestamp(type) || type.precision > 3) {
    throw userError(`A watermark cannot be declared for ${name}, which is ${formatType(type)}.`, {
      hint: 'It needs a TIMESTAMP or TIMESTAMP_LTZ of precision 0 to 3. Declare it so, or add a computed column that converts it.',
      span: column.span,
    });
  }
  if (timeAttributeOf(type) === 'proctime') {
    throw userError(`${name} is processing time, which has no watermark.`, {
      hint: 'Remove the WATERMARK: windows can use the column as it is.',
      span: column.span,
    });
  }
  const given = typeOf(expression.tree, columns, 'a watermark', scope);
  if (given.kind !== type.kind || given.precision > 3) {
    throw userError(`The watermark is ${formatType(given)}, but ${name} is ${formatType(type)}.`, {
      hint: `Derive it from the column, as in ${name} - INTERVAL '5' SECOND.`,
      span: expression.tree.span,
    });
  }
}
