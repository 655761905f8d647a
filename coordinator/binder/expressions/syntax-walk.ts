/** Walks an expression as written. A subquery is a leaf: it has clauses and names of its own. */
import type { Call, Expression, OrderItem } from '../../sql/ast/expression.ts';

type Replace = (operand: Expression) => Expression;

export function mapOperands(node: Expression, replace: Replace): Expression {
  switch (node.kind) {
    case 'call':
      return mapCall(node, replace);
    case 'case':
      return {
        ...node,
        branches: node.branches.map(({ when, result }) => ({
          when: replace(when),
          result: replace(result),
        })),
        otherwise: node.otherwise && replace(node.otherwise),
      };
    case 'cast':
    case 'inQuery':
    case 'quantified':
    case 'namedArgument':
      return { ...node, value: replace(node.value) };
    case 'field':
      return { ...node, row: replace(node.row) };
    case 'literal':
    case 'reference':
    case 'star':
    case 'scalarQuery':
    case 'exists':
    case 'arrayQuery':
    case 'descriptor':
    case 'tableArgument':
    case 'default':
      return node;
  }
}

function mapCall(call: Call, replace: Replace): Call {
  const mapItem = (item: OrderItem): OrderItem => ({ ...item, value: replace(item.value) });
  return {
    ...call,
    args: call.args.map((arg) => replace(arg)),
    filter: call.filter && replace(call.filter),
    orderBy: call.orderBy?.map(mapItem),
    over: call.over && {
      ...call.over,
      partitionBy: call.over.partitionBy.map((key) => replace(key)),
      orderBy: call.over.orderBy.map(mapItem),
    },
  };
}

/** The outermost parts that pass `test`, in the order written. */
export function findParts<T extends Expression>(
  roots: readonly Expression[],
  test: (node: Expression) => node is T,
): T[] {
  const found: T[] = [];
  const visit = (node: Expression): Expression => {
    if (test(node)) found.push(node);
    else mapOperands(node, visit);
    return node;
  };
  roots.forEach(visit);
  return found;
}

export function findCalls(roots: readonly Expression[], test: (call: Call) => boolean): Call[] {
  return findParts(roots, (node): node is Call => node.kind === 'call' && test(node));
}
