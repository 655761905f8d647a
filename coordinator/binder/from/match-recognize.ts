/** MATCH_RECOGNIZE. */
import { userError } from '../../../core/errors/freshet-error.ts';
import type { Expr } from '../../../core/expressions/expr.ts';
import type { AfterMatch, Pattern } from '../../../core/expressions/row-pattern.ts';
import { withoutTimeAttribute } from '../../../core/types/families.ts';
import type { Match } from '../../plan/logical-plan.ts';
import { refTo } from '../../plan/plan-columns.ts';
import type { Identifier } from '../../sql/ast/node.ts';
import type { MatchRecognize, RowPatternSyntax } from '../../sql/ast/query.ts';
import type { Context } from '../context.ts';
import { bindCondition, bindExpression } from '../expressions/bind-expression.ts';
import { bindDuration } from '../expressions/constants.ts';
import { refuseRepeats, uniqueNames } from '../names/column-names.ts';
import { unknownName } from '../names/unknown-name.ts';
import { PlanBuilder, project } from '../plan-builder.ts';
import { sortKey } from '../queries/order-by.ts';
import { MatchTerms } from './match-terms.ts';
import { type Relation, relationOf, scopeOf } from './relation.ts';

export function bindMatchRecognize(
  node: MatchRecognize,
  input: Relation,
  context: Context,
): Relation {
  const variables: string[] = [];
  const pattern = numberVariables(node.pattern, variables);
  const numberOf = (variable: Identifier): number => {
    if (variables.includes(variable.name)) return variables.indexOf(variable.name);
    throw unknownName('variable', variable, variables, ' in PATTERN');
  };
  checkClauses(node, pattern, variables);

  const rows = new PlanBuilder(input.plan, context);
  const env = { context, scope: scopeOf(input, undefined), clause: 'MATCH_RECOGNIZE' };
  const partition = node.partitionBy.map((key) => rows.columnFor(bindExpression(key, env)));
  const orderValues = node.orderBy.map(({ value }) => bindExpression(value, env));
  const order = node.orderBy.map((item, i) => sortKey(item, orderValues[i], rows));

  const qualifiers = new Map(variables.map((name, i) => [name, [i]]));
  for (const subset of node.subsets)
    qualifiers.set(subset.name.name, subset.variables.map(numberOf));
  const terms = new MatchTerms(input, qualifiers, orderValues[0].type, context);
  const definitions: (Expr | null)[] = variables.map(() => null);
  for (const { variable, condition } of node.definitions) {
    definitions[numberOf(variable)] = bindCondition(condition, terms.environment('DEFINE'));
  }
  const values = node.measures.map(({ value }) =>
    bindExpression(value, terms.environment('MEASURES')),
  );
  const measures = node.measures.map(({ alias, value }, i) => {
    const isClock = value.kind === 'call' && /^MATCH_(ROW|PROC)TIME$/.test(value.name);
    const { type } = values[i];
    return context.columns.create(alias.name, isClock ? type : withoutTimeAttribute(type));
  });

  const skip = node.afterMatch ?? { kind: 'nextRow' };
  const afterMatch: AfterMatch =
    'variable' in skip
      ? { kind: skip.kind, variable: numberOf(skip.variable) }
      : { kind: skip.kind };
  const within = node.within ? bindDuration(node.within, 'WITHIN', context) : null;
  const { allRows } = node;
  const match: Match = {
    kind: 'match',
    input: rows.plan,
    partition: partition.map(({ id }) => id),
    order,
    pattern: {
      variables,
      pattern,
      terms: terms.list,
      definitions,
      measures: values,
      afterMatch,
      within,
      allRows,
    },
    measures,
    span: node.span,
  };
  const named = partition.map((key) => input.columns.find(({ id }) => id === key.id) ?? key);
  const rest = allRows ? input.columns.filter((column) => !named.includes(column)) : [];
  const columns = [...named, ...rest, ...measures];
  const names = uniqueNames(columns.map(({ name }) => name));
  const outputs = columns.map((column, i) => ({ name: names[i], expr: refTo(column) }));
  return relationOf(project(match, outputs, context), node.alias);
}

/** Adds the variables to `names`, in the order of their first appearance. */
function numberVariables(syntax: RowPatternSyntax, names: string[]): Pattern {
  switch (syntax.kind) {
    case 'variable':
      if (!names.includes(syntax.variable.name)) names.push(syntax.variable.name);
      return { kind: 'variable', variable: names.indexOf(syntax.variable.name) };
    case 'sequence':
    case 'alternation':
      return { kind: syntax.kind, parts: syntax.parts.map((part) => numberVariables(part, names)) };
    case 'repeat': {
      const { min, max, greedy } = syntax;
      return { kind: 'repeat', part: numberVariables(syntax.part, names), min, max, greedy };
    }
  }
}

function checkClauses(node: MatchRecognize, pattern: Pattern, variables: readonly string[]): void {
  const { span } = node;
  const defined = node.definitions.map(({ variable }) => variable);
  const inPattern = variables.map((name) => ({ name, quoted: false, span }));
  refuseRepeats(defined, 'variable');
  refuseRepeats([...inPattern, ...node.subsets.map(({ name }) => name)], 'variable');
  refuseRepeats(
    node.measures.map(({ alias }) => alias),
    'measure',
  );
  if (node.orderBy.length === 0) {
    throw userError('MATCH_RECOGNIZE needs an order for its rows.', {
      hint: 'Add ORDER BY with a time attribute.',
      span,
    });
  }
  if (node.measures.length + node.partitionBy.length === 0 && !node.allRows) {
    throw userError('MATCH_RECOGNIZE gives no columns.', { hint: 'Add MEASURES.', span });
  }
  const final = node.allRows ? node.measures.find((measure) => measure.final) : undefined;
  if (final) {
    throw userError('Freshet does not support FINAL with ALL ROWS PER MATCH.', {
      hint: 'Each row sees its match up to itself. Remove FINAL, or use ONE ROW PER MATCH.',
      span: final.span,
    });
  }
  if (canBeEmpty(pattern)) {
    throw userError('The pattern could match no rows at all.', {
      hint: 'Let at least one variable be required: A+ in place of A*.',
      span: node.pattern.span,
    });
  }
}

function canBeEmpty(pattern: Pattern): boolean {
  switch (pattern.kind) {
    case 'variable':
      return false;
    case 'sequence':
      return pattern.parts.every(canBeEmpty);
    case 'alternation':
      return pattern.parts.some(canBeEmpty);
    case 'repeat':
      return pattern.min === 0 || canBeEmpty(pattern.part);
  }
}
