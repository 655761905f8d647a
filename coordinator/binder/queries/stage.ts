import type { Context } from '../context.ts';
import type { Environment } from '../expressions/environment.ts';
import type { KnownExpressions } from '../expressions/known-expressions.ts';
import type { Scope } from '../names/scope.ts';
import type { PlanBuilder } from '../plan-builder.ts';

/** A SELECT part of the way through its clauses: its rows, and what can be read from them. */
export interface Stage {
  readonly context: Context;
  readonly scope: Scope;
  readonly rows: PlanBuilder;
  readonly known: KnownExpressions;
}

export function environmentAt({ context, scope, rows, known }: Stage, clause: string): Environment {
  return { context, scope, clause, attach: rows.attach, known: known.get };
}
