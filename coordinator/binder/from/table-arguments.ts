/** The arguments of a table function: by position or by name, tables and descriptors among them. */
import { userError } from '../../../core/errors/freshet-error.ts';
import type { Plan, PlanColumn } from '../../plan/logical-plan.ts';
import { outputOf } from '../../plan/plan-columns.ts';
import type { Call, Expression } from '../../sql/ast/expression.ts';
import type { Identifier } from '../../sql/ast/node.ts';
import { requireNamed, unknownName } from '../names/unknown-name.ts';
import type { FromSite } from './relation.ts';

export class Arguments {
  private readonly given = new Map<string, Expression>();

  /** `parameters` are in upper case; a call may name them in any. */
  constructor(
    private readonly call: Call,
    private readonly parameters: readonly string[],
  ) {
    call.args.forEach((arg, position) => {
      const name = this.parameterOf(arg, position);
      if (this.given.has(name)) this.refuse(`is given ${name} twice`, arg);
      const value = arg.kind === 'namedArgument' ? arg.value : arg;
      if (value.kind !== 'default') this.given.set(name, value);
    });
  }

  optional(name: string): Expression | undefined {
    return this.given.get(name);
  }

  required(name: string): Expression {
    return this.given.get(name) ?? this.refuse(`lacks its argument ${name}`, this.call);
  }

  private parameterOf(arg: Expression, position: number): string {
    if (arg.kind !== 'namedArgument') {
      return this.parameters[position] ?? this.refuse('has too many arguments', arg);
    }
    const name = arg.name.name.toUpperCase();
    if (this.parameters.includes(name)) return name;
    throw unknownName('parameter', arg.name, this.parameters, ` of ${this.call.name}`);
  }

  private refuse(problem: string, { span }: Expression): never {
    throw userError(`${this.call.name} ${problem}.`, {
      hint: `Its parameters are: ${this.parameters.join(', ')}.`,
      span,
    });
  }
}

export interface TableInput {
  readonly plan: Plan;
  readonly partition: readonly PlanColumn[];
}

/** `partitioned` says whether the function takes a PARTITION BY. */
export function bindTableArgument(
  node: Expression,
  partitioned: boolean,
  { context, outer }: FromSite,
): TableInput {
  if (node.kind !== 'tableArgument' && node.kind !== 'scalarQuery') {
    throw userError('A table is needed here.', {
      hint: 'Write TABLE before its name, or put a query in parentheses.',
      span: node.span,
    });
  }
  const plan = context.bindSubquery(node.query, context, outer);
  if (node.kind !== 'tableArgument') return { plan, partition: [] };
  const unwanted = node.orderBy[0] ?? (partitioned ? undefined : node.partitionBy[0]);
  if (unwanted) {
    const clause = node.orderBy.length > 0 ? 'ORDER BY' : 'PARTITION BY';
    throw userError(`This function's table takes no ${clause}.`, {
      hint: `Remove the ${clause}.`,
      span: unwanted.span,
    });
  }
  const partition = node.partitionBy.map((key) => {
    if (key.kind === 'reference')
      return columnNamed({ name: key.parts[key.parts.length - 1], span: key.span }, plan);
    throw userError('A table is partitioned by its columns only.', {
      hint: 'Compute the expression in a view or a WITH query.',
      span: key.span,
    });
  });
  return { plan, partition };
}

export function columnNamed(name: Pick<Identifier, 'name' | 'span'>, plan: Plan): PlanColumn {
  return requireNamed('column', name, outputOf(plan), " in the function's table");
}

/** The one name in `DESCRIPTOR(name)`. */
export function describedName(node: Expression): Identifier {
  if (node.kind === 'descriptor' && node.columns.length === 1) return node.columns[0];
  throw userError('A descriptor of one column is needed here.', {
    hint: 'Write DESCRIPTOR(column).',
    span: node.span,
  });
}
