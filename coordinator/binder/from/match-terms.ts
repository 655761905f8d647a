/** The parts of DEFINE and MEASURES that read matched rows: `A.x`, `FIRST(A.x)`, `SUM(A.x)`. */
import { userError } from '../../../core/errors/freshet-error.ts';
import { columnRef, type Expr } from '../../../core/expressions/expr.ts';
import type { MatchTerm } from '../../../core/expressions/row-pattern.ts';
import { resolveCall } from '../../../core/functions/resolve-call.ts';
import { BIGINT, type DataType, notNull, nullable, STRING } from '../../../core/types/data-type.ts';
import { isInteger, withoutTimeAttribute } from '../../../core/types/families.ts';
import type { Call, Expression } from '../../sql/ast/expression.ts';
import type { Context } from '../context.ts';
import { bindAggregateCall } from '../expressions/aggregate-calls.ts';
import { bindExpression } from '../expressions/bind-expression.ts';
import { bindConstant } from '../expressions/constants.ts';
import type { Environment } from '../expressions/environment.ts';
import { isGroupAggregate, lookUpFunction } from '../expressions/function-lookup.ts';
import { fingerprint } from '../expressions/known-expressions.ts';
import type { ColumnSyntax } from '../expressions/references.ts';
import { findParts } from '../expressions/syntax-walk.ts';
import { EMPTY_SCOPE } from '../names/scope.ts';
import type { Relation } from './relation.ts';

const NAVIGATIONS = { FIRST: 'first', LAST: 'last', PREV: 'previous' } as const;

type TypedTerm = Readonly<{ term: MatchTerm; type: DataType }>;

export class MatchTerms {
  readonly list: MatchTerm[] = [];
  private readonly bound = new Map<string, Expr>();
  /** Within a term, each variable stands for a row of the input. */
  private readonly inner: Environment;

  /** `qualifiers` gives the variables that each name covers: one, or those of a SUBSET. */
  constructor(
    input: Relation,
    private readonly qualifiers: ReadonlyMap<string, readonly number[]>,
    private readonly timeType: DataType,
    private readonly context: Context,
  ) {
    const { columns } = input;
    const variables = [...qualifiers.keys()].map((name) => ({ path: [name], columns }));
    const others = input.tables.filter(({ path }) => !qualifiers.has(path[path.length - 1]));
    const scope = { tables: [...variables, ...others], columns };
    this.inner = { context, scope, clause: 'another function of matched rows' };
  }

  /** Expressions that are bound here read column i for `list[i]`. */
  environment(clause: string): Environment {
    return { context: this.context, scope: EMPTY_SCOPE, clause, known: (node) => this.read(node) };
  }

  private read(node: Expression | ColumnSyntax): Expr | undefined {
    if (node.kind !== 'reference' && !(node.kind === 'call' && this.readsRows(node)))
      return undefined;
    const print = fingerprint(node, EMPTY_SCOPE);
    const earlier = this.bound.get(print);
    if (earlier) return earlier;
    const { term, type } =
      node.kind === 'call' ? this.bindCall(node) : this.navigate('last', node, 0);
    const column = columnRef(this.list.push(term) - 1, type);
    this.bound.set(print, column);
    return column;
  }

  private readsRows(node: Call): boolean {
    const { context } = this;
    return isGroupAggregate(node, context) || lookUpFunction(node, context).kind === 'pattern';
  }

  private bindCall(node: Call): TypedTerm {
    const simple = (
      kind: 'classifier' | 'matchNumber' | 'rowtime' | 'proctime',
      type: DataType,
    ): TypedTerm => ({
      term: { kind, type },
      type,
    });
    switch (node.name) {
      case 'FIRST':
      case 'LAST':
      case 'PREV':
        return this.navigate(NAVIGATIONS[node.name], node.args[0], this.offsetOf(node));
      case 'CLASSIFIER':
        return simple('classifier', STRING);
      case 'MATCH_NUMBER':
        return simple('matchNumber', notNull(BIGINT));
      case 'MATCH_ROWTIME': {
        // As in Flink, an instant is read in UTC unless the call names its column.
        const readsInUtc = node.args.length === 0 && this.timeType.kind === 'TIMESTAMP_LTZ';
        return simple(
          'rowtime',
          notNull(readsInUtc ? { ...this.timeType, kind: 'TIMESTAMP' } : this.timeType),
        );
      }
      case 'MATCH_PROCTIME':
        return simple('proctime', resolveCall('PROCTIME', []).type);
      default:
        return this.aggregate(node);
    }
  }

  private navigate(
    kind: 'first' | 'last' | 'previous',
    node: Expression,
    offset: number,
  ): TypedTerm {
    const value = bindExpression(node, this.inner);
    const term = { kind, variables: this.variablesOf(node), value, offset };
    return { term, type: nullable(withoutTimeAttribute(value.type)) };
  }

  private aggregate(node: Call): TypedTerm {
    const bound = bindAggregateCall(node, this.inner);
    const term = { kind: 'aggregate', variables: this.variablesOf(node), call: bound } as const;
    return { term, type: bound.type };
  }

  private offsetOf({ name, args, span }: Call): number {
    if (args.length === 1) return name === 'PREV' ? 1 : 0;
    const offset =
      args.length === 2 && bindConstant(args[1], `The offset of ${name}`, this.context);
    if (offset && isInteger(offset.type) && Number(offset.value) >= 0) return Number(offset.value);
    throw userError(`${name} takes a value, and perhaps a number of rows that is not negative.`, {
      hint: `Write ${name}(A.price) or ${name}(A.price, 2).`,
      span,
    });
  }

  /** Null if the columns have no variable before them, and so mean every row of the match. */
  private variablesOf(node: Expression): readonly number[] | null {
    const reads = findParts([node], (part) => part.kind === 'reference' || part.kind === 'star');
    const named = new Set(
      reads.map((read) => {
        const [first] = read.kind === 'star' ? read.qualifier : read.parts.slice(0, -1);
        return this.qualifiers.get(first) ?? null;
      }),
    );
    if (named.size <= 1) return [...named][0] ?? null;
    throw userError('This reads the rows of more than one pattern variable.', {
      hint: 'Put one and the same variable before each column, and combine the results outside.',
      span: node.span,
    });
  }
}
