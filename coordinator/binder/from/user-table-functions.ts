/** A user's table function gives an array of rows for each call, and that is unnested. */
import { type ArrayType, type Field, nullable, row } from '../../../core/types/data-type.ts';
import type { Plan } from '../../plan/logical-plan.ts';
import type { Call } from '../../sql/ast/expression.ts';
import { bindExpression } from '../expressions/bind-expression.ts';
import type { UserMeaning } from '../expressions/function-lookup.ts';
import { bindUserCall } from '../expressions/user-calls.ts';
import { positionalName } from '../names/column-names.ts';
import { EMPTY_SCOPE } from '../names/scope.ts';
import { keepColumns, ONE_ROW, PlanBuilder } from '../plan-builder.ts';
import type { FromSite } from './relation.ts';

export function bindUserTableFunction(node: Call, meaning: UserMeaning, site: FromSite): Plan {
  const { context } = site;
  const rows = new PlanBuilder(ONE_ROW, context);
  const scope = { ...EMPTY_SCOPE, parent: site.lateral };
  const env = { context, scope, clause: `an argument of ${node.name}`, attach: rows.attach };
  const value = bindUserCall(node, meaning, (arg) => bindExpression(arg, env));
  const { element } = value.type as ArrayType;
  const fields: readonly Field[] =
    element.kind === 'ROW'
      ? element.fields
      : [{ name: positionalName(0), type: nullable(element) }];
  const columns = fields.map(({ name, type }) => context.columns.create(name, type));
  const call = { kind: 'call', name: 'UNNEST', args: [value], type: row(fields) } as const;
  const input = rows.plan;
  const plan: Plan = {
    kind: 'flatMap',
    input,
    call,
    columns,
    ordinality: false,
    outer: false,
    span: node.span,
  };
  return input === ONE_ROW ? plan : keepColumns(plan, columns);
}
