import { userError } from '../../../core/errors/freshet-error.ts';
import { columnsOf } from '../../../core/expressions/expr.ts';
import { castTo } from '../../../core/functions/casts/cast-to.ts';
import type { Plan } from '../../plan/logical-plan.ts';
import type { Values } from '../../sql/ast/query.ts';
import type { Context } from '../context.ts';
import { bindExpression } from '../expressions/bind-expression.ts';
import { columnTypeFor } from '../expressions/common-column.ts';
import { countOf, positionalName } from '../names/column-names.ts';
import { EMPTY_SCOPE, type Scope } from '../names/scope.ts';
import { ONE_ROW, PlanBuilder, project } from '../plan-builder.ts';

export function bindValues(values: Values, context: Context, outer: Scope | undefined): Plan {
  const scope = { ...EMPTY_SCOPE, parent: outer };
  const width = values.rows[0].values.length;
  const bound = values.rows.map(({ values: cells, span }) => {
    if (cells.length !== width) {
      throw userError(`This row has ${countOf(cells.length, 'value')}, and the first ${width}.`, {
        hint: 'Give every row of VALUES the same number; NULL can fill a gap.',
        span,
      });
    }
    const source = new PlanBuilder(ONE_ROW, context);
    const env = { context, scope, clause: 'VALUES', attach: source.attach };
    return { source, cells: cells.map((cell) => bindExpression(cell, env)) };
  });
  const columns = Array.from({ length: width }, (_, i) => {
    const types = bound.map(({ cells }) => cells[i].type);
    const type = columnTypeFor(types, `Column ${i + 1} of VALUES`, values.span);
    return context.columns.create(positionalName(i), type);
  });
  const rows = bound.map(({ cells }) => cells.map((cell, i) => castTo(cell, columns[i].type)));
  if (rows.every((row) => row.every((cell) => columnsOf(cell).size === 0))) {
    return { kind: 'values', columns, rows, span: values.span };
  }
  // Cells that read a subquery or an enclosing query need a projection for each row.
  const inputs = rows.map((row, r) => {
    const outputs = row.map((expr, i) => ({ name: columns[i].name, expr }));
    return project(bound[r].source.plan, outputs, context);
  });
  if (inputs.length === 1) return inputs[0];
  return { kind: 'setOperation', operator: 'union', all: true, inputs, columns, span: values.span };
}
