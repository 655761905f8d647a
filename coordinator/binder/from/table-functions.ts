/** A function in FROM. */
import { userError, withSpan } from '../../../core/errors/freshet-error.ts';
import type { Plan, Window } from '../../plan/logical-plan.ts';
import { outputOf, refTo } from '../../plan/plan-columns.ts';
import type { Call } from '../../sql/ast/expression.ts';
import type { FunctionTable } from '../../sql/ast/query.ts';
import { lookUpFunction, unknownFunction } from '../expressions/function-lookup.ts';
import { uniqueNames } from '../names/column-names.ts';
import { project, renamed } from '../plan-builder.ts';
import {
  bindTimeWindow,
  WINDOW_LENGTHS,
  type WindowName,
  windowColumns,
  windowTimeOf,
} from '../time-windows.ts';
import { bindFromChangelog, bindToChangelog } from './changelog-functions.ts';
import { type FromSite, type Relation, relationOf } from './relation.ts';
import { Arguments, bindTableArgument, columnNamed, describedName } from './table-arguments.ts';
import { bindUserTableFunction } from './user-table-functions.ts';

export function bindTableFunction({ call, alias }: FunctionTable, site: FromSite): Relation {
  const plan = bindCallInFrom(call, site);
  const names = uniqueNames(outputOf(plan).map(({ name }) => name));
  return relationOf(renamed(plan, names, site.context), alias);
}

function bindCallInFrom(call: Call, site: FromSite): Plan {
  const meaning = lookUpFunction(call, site.context);
  if (meaning.kind === 'unknown') throw unknownFunction(call);
  if (meaning.temporalTable) {
    throw userError('A temporal table function belongs on the right side of a join.', {
      hint: 'Write FROM t, LATERAL TABLE(f(t.time)).',
      span: call.span,
    });
  }

  if (meaning.kind !== 'table') {
    throw userError(`${call.name} gives a value, and FROM needs a table.`, {
      hint: 'Call it in the select list. If it gives an array, UNNEST turns that into rows.',
      span: call.span,
    });
  }
  const { user } = meaning;
  if (user) return withSpan(call.span, () => bindUserTableFunction(call, user, site));
  if (call.name === 'TO_CHANGELOG') return bindToChangelog(call, site);
  if (call.name === 'FROM_CHANGELOG') return bindFromChangelog(call, site);
  return bindWindowFunction(call, site);
}

function bindWindowFunction(call: Call, site: FromSite): Plan {
  const name = call.name as WindowName;
  const isSession = name === 'SESSION';
  const parameters = ['DATA', 'TIMECOL', ...WINDOW_LENGTHS[name], ...(isSession ? [] : ['OFFSET'])];
  const args = new Arguments(call, parameters);
  const { plan: input, partition } = bindTableArgument(args.required('DATA'), isSession, site);
  const timeName = describedName(args.required('TIMECOL'));
  const time = columnNamed(timeName, input);
  const lengths = WINDOW_LENGTHS[name].map((parameter) => args.required(parameter));
  const plan: Window = {
    kind: 'window',
    input,
    window: bindTimeWindow(name, lengths, args.optional('OFFSET'), site.context),
    time: time.id,
    partition: partition.map(({ id }) => id),
    columns: windowColumns(time, timeName.span, site.context),
    grouped: false,
    span: call.span,
  };
  const outputs = outputOf(plan).map((column) => ({
    name: column.name,
    expr: column === plan.columns[2] ? windowTimeOf(column, time) : refTo(column),
  }));
  return project(plan, outputs, site.context);
}
