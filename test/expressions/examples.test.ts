/** Runs the examples in the declarations of all built-in functions. */
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { bindExpression } from '../../coordinator/binder/expressions/bind-expression.ts';
import { EMPTY_SCOPE } from '../../coordinator/binder/names/scope.ts';
import { statementContext } from '../../coordinator/binder/queries/bind-query.ts';
import { noDefinitions } from '../../coordinator/catalog/definitions.ts';
import { parseExpression } from '../../coordinator/sql/parse.ts';
import { batchOfRows } from '../../core/batch/batch-builder.ts';
import { readValue } from '../../core/batch/read-values.ts';
import { compileCalc } from '../../core/expressions/compile-calc.ts';
import { compileScalar } from '../../core/expressions/compile-scalar.ts';
import { columnRef, type Expr, type LiteralExpr } from '../../core/expressions/expr.ts';
import { foldConstants } from '../../core/expressions/fold-constants.ts';
import { FUNCTION_FAMILIES } from '../../core/functions/function-list.ts';
import { parameterAt } from '../../core/functions/parameters.ts';
import { chooseOverload, findScalarFunction } from '../../core/functions/registry.ts';
import type { Value } from '../../core/types/value.ts';
import { formatValue } from '../../core/values/format-value.ts';
import { UTC } from '../../core/values/time-zone.ts';
import { functionReference } from '../../tools/function-reference.ts';
import { context } from './context.ts';

const binding = statementContext({
  settings: context.settings,
  definitions: noDefinitions({ catalog: 'default_catalog', database: 'default_database' }),
});

/** The outermost call with its arguments in columns, so that nothing is folded away. */
function overColumns(expr: Expr) {
  const inputs: LiteralExpr[] = [];
  if (expr.kind !== 'call') return { expr, inputs };
  const types = expr.args.map(({ type }) => type);
  const { overload } = chooseOverload(findScalarFunction(expr.name)!, types)!;
  const args = expr.args.map((given, i) => {
    const argument = foldConstants(given, context.settings);
    if (argument.kind !== 'literal' || parameterAt(overload.args, i).constant) return argument;
    return columnRef(inputs.push(argument) - 1, argument.type);
  });
  return { expr: { ...expr, args }, inputs };
}

describe('scalar functions', () => {
  const examples = Object.values(FUNCTION_FAMILIES)
    .flat()
    .flatMap((declared) => declared.examples);

  test.for(examples)('%s', ([sql, shown]) => {
    const environment = { context: binding, scope: EMPTY_SCOPE, clause: 'an example' };
    const bound = bindExpression(parseExpression(sql), environment);
    const show = (value: Value) => (value === null ? null : formatValue(value, bound.type, UTC));
    expect(show(compileScalar(bound, context)([])), 'as a constant').toBe(shown);

    const { expr, inputs } = overColumns(bound);
    const calc = compileCalc({ projections: [expr] }, context);
    const [types, row] = [inputs.map(({ type }) => type), inputs.map(({ value }) => value)];
    for (const rows of [[row], [row.map(() => null), row]]) {
      const [column] = calc(batchOfRows(types, rows)).columns;
      expect(show(readValue(column, bound.type, rows.length - 1)), 'over columns').toBe(shown);
    }
  });
});

test('docs/functions.md is what `npm run docs` writes', () => {
  expect(readFileSync('docs/functions.md', 'utf8')).toBe(functionReference());
});
