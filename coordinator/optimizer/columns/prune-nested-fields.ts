/**
 * Narrows each ROW column of a table to the fields that the job reads. All scans of the table get
 * the same type, since they will be one source.
 */
import { type Expr, operandsOf } from '../../../core/expressions/expr.ts';
import { type DataType, withNullable } from '../../../core/types/data-type.ts';
import { isPassedOn } from '../../plan/build-plan.ts';
import type { Plan } from '../../plan/logical-plan.ts';
import { expressionsOf, keyColumnsOf, mapParts } from '../../plan/node-parts.ts';
import { idsOf } from '../../plan/plan-columns.ts';
import { nodesOf, rewritePlan } from '../../plan/plan-tree.ts';
import { fieldNameOf } from '../../plan/predicates.ts';
import { tableKeyOf } from '../../plan/table-reads.ts';

/** How much of a value is read: all of it, or some fields. */
class Usage {
  whole = false;
  private readonly fields = new Map<string, Usage>();

  field(name: string): Usage {
    const usage = this.fields.get(name) ?? new Usage();
    this.fields.set(name, usage);
    return usage;
  }

  narrow(type: DataType): DataType {
    if (this.whole || this.fields.size === 0 || type.kind !== 'ROW') return type;
    const fields = type.fields
      .filter(({ name }) => this.fields.has(name))
      .map((field) => ({ ...field, type: this.field(field.name).narrow(field.type) }));
    return { ...type, fields };
  }
}

/** By column id. */
type Usages = ReadonlyMap<number, Usage>;

export function pruneNestedFields(plans: readonly Plan[]): readonly Plan[] {
  const nodes = plans.flatMap(nodesOf);
  const usages = rowColumnsOf(nodes);
  if (usages.size === 0) return plans;

  const usedWhole = [...plans.flatMap(idsOf), ...nodes.flatMap(wholeColumnsOf)];
  for (const usage of usedWhole.map((id) => usages.get(id))) if (usage) usage.whole = true;
  for (const expr of nodes.flatMap(computedExpressionsOf)) noteUses(expr, usages);

  const retype = (node: Plan): Plan =>
    mapParts(node, {
      expr: (expr) => narrowExpr(expr, usages),
      column: (column) => ({
        ...column,
        type: usages.get(column.id)?.narrow(column.type) ?? column.type,
      }),
    });
  return plans.map((plan) => rewritePlan(plan, retype));
}

function rowColumnsOf(nodes: readonly Plan[]): Usages {
  const tables = new Usage();
  const usages = new Map<number, Usage>();
  for (const node of nodes) {
    if (node.kind !== 'scan') continue;
    const table = tables.field(tableKeyOf(node.table));
    for (const { id, name, type } of node.columns)
      if (type.kind === 'ROW') usages.set(id, table.field(name));
  }
  return usages;
}

function wholeColumnsOf(node: Plan): number[] {
  return node.kind === 'setOperation' ? node.inputs.flatMap(idsOf) : keyColumnsOf(node);
}

function computedExpressionsOf(node: Plan): Expr[] {
  if (node.kind !== 'project') return expressionsOf(node);
  return node.items.filter((item) => !isPassedOn(item)).map(({ expr }) => expr);
}

/** Undefined unless the expression is a ROW column of a table, or a field within one. */
function usageAt(expr: Expr, usages: Usages): Usage | undefined {
  if (expr.kind === 'column') return usages.get(expr.index);
  return expr.kind === 'field'
    ? usageAt(expr.row, usages)?.field(fieldNameOf(expr.row, expr.index))
    : undefined;
}

function noteUses(expr: Expr, usages: Usages): void {
  const usage = usageAt(expr, usages);
  if (usage) usage.whole = true;
  else for (const operand of operandsOf(expr)) noteUses(operand, usages);
}

function narrowExpr(expr: Expr, usages: Usages): Expr {
  switch (expr.kind) {
    case 'literal':
      return expr;
    case 'column':
      return { ...expr, type: usages.get(expr.index)?.narrow(expr.type) ?? expr.type };
    case 'call':
      return { ...expr, args: expr.args.map((arg) => narrowExpr(arg, usages)) };
    case 'field': {
      const row = narrowExpr(expr.row, usages);
      if (row.type.kind !== 'ROW' || !usageAt(expr, usages)) return { ...expr, row };
      const name = fieldNameOf(expr.row, expr.index);
      const index = row.type.fields.findIndex((field) => field.name === name);
      return {
        ...expr,
        row,
        index,
        type: withNullable(row.type.fields[index].type, expr.type.nullable),
      };
    }
  }
}
