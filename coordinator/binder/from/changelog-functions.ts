/** TO_CHANGELOG and FROM_CHANGELOG, which turn the kind of each change into a column and back. */
import { ROW_KIND_NAMES, RowKind } from '../../../core/batch/batch.ts';
import { type Span, userError } from '../../../core/errors/freshet-error.ts';
import { type Expr, literal } from '../../../core/expressions/expr.ts';
import { resolveCall } from '../../../core/functions/resolve-call.ts';
import { INT, notNull, STRING } from '../../../core/types/data-type.ts';
import { isText, isTimestamp } from '../../../core/types/families.ts';
import { formatType } from '../../../core/types/format-type.ts';
import type { Plan, PlanColumn } from '../../plan/logical-plan.ts';
import { outputOf, refTo } from '../../plan/plan-columns.ts';
import type { Call, Expression } from '../../sql/ast/expression.ts';
import type { Context } from '../context.ts';
import { bindConstant } from '../expressions/constants.ts';
import { unknownName } from '../names/unknown-name.ts';
import { type NamedExpr, PlanBuilder, passedOn, project } from '../plan-builder.ts';
import type { FromSite } from './relation.ts';
import { Arguments, bindTableArgument, columnNamed, describedName } from './table-arguments.ts';

type Mapping = readonly Readonly<{ kind: number; code: string }>[];

const OWN_NAMES: Mapping = ROW_KIND_NAMES.map((code, kind) => ({ kind, code }));
/** UID names an operator's state in Flink. These keep none, so it is ignored. */
const PARAMETERS = ['INPUT', 'OP', 'OP_MAPPING', 'ON_TIME', 'UID'];

/** A kind of change that the mapping leaves out is dropped. */
export function bindToChangelog(node: Call, site: FromSite): Plan {
  const { context } = site;
  const args = new Arguments(node, PARAMETERS);
  const { plan: input } = bindTableArgument(args.required('INPUT'), false, site);
  const op = args.optional('OP');
  const mapping = bindMapping(args.optional('OP_MAPPING'), context, (key, code, span) => ({
    kind: kindNamed(key, span),
    code,
  }));
  const column = context.columns.create('$kind', notNull(INT));
  const rows = new PlanBuilder({ kind: 'toChangelog', input, column, span: node.span }, context);
  const pairs = mapping.map(({ kind, code }) => [literal(kind, INT), literal(code, STRING)]);
  const code = translate(column, pairs, literal(null, STRING));
  if (mapping.length < OWN_NAMES.length) rows.filter(resolveCall('IS NOT NULL', [code]), node.span);
  const passed = outputOf(input).map(passedOn);
  const name = op ? describedName(op).name : 'op';
  return project(rows.plan, [{ name, expr: code }, ...passed, ...rowtimeOf(args, input)], context);
}

export function bindFromChangelog(node: Call, site: FromSite): Plan {
  const { context } = site;
  const { span } = node;
  const args = new Arguments(node, [...PARAMETERS, 'ERROR_HANDLING']);
  const { plan: input, partition } = bindTableArgument(args.required('INPUT'), true, site);
  const descriptor = args.optional('OP');
  const op = columnNamed(descriptor ? describedName(descriptor) : { name: 'op', span }, input);
  if (!isText(op.type)) {
    throw userError(`The column ${op.name} is ${formatType(op.type)}, and codes are text.`, {
      hint: 'Cast it to STRING in a view or a WITH query.',
      span: descriptor?.span ?? span,
    });
  }
  const mapping = bindMapping(args.optional('OP_MAPPING'), context, (code, name, at) => ({
    kind: kindNamed(name, at),
    code,
  }));
  const kinds = [...new Set(mapping.map(({ kind }) => kind))].sort((a, b) => a - b);
  const upserts = kinds.includes(RowKind.UPDATE_AFTER) && !kinds.includes(RowKind.UPDATE_BEFORE);
  if (upserts && partition.length === 0) {
    throw userError('Without UPDATE_BEFORE, nothing tells which row an update replaces.', {
      hint: 'Map a code to UPDATE_BEFORE, or name the key: input => TABLE t PARTITION BY key.',
      span,
    });
  }
  const rows = new PlanBuilder(input, context);
  const pairs = mapping.map(({ kind, code }) => [literal(code, STRING), literal(kind, INT)]);
  const skips = skipsUnknownCodes(args.optional('ERROR_HANDLING'), context);
  const codes = literal(mapping.map(({ code }) => code).join(', '), STRING);
  const unknown = skips ? literal(null, INT) : resolveCall('$UNKNOWN_CHANGE', [refTo(op), codes]);
  const kind = rows.columnFor(translate(op, pairs, unknown));
  if (skips) rows.filter(resolveCall('IS NOT NULL', [refTo(kind)]), span);
  const key = partition.map(({ id }) => id);
  const changes: Plan = {
    kind: 'fromChangelog',
    input: rows.plan,
    column: kind.id,
    kinds,
    key,
    span,
  };
  const rest = outputOf(input).filter((column) => column !== op);
  return project(changes, [...rest.map(passedOn), ...rowtimeOf(args, input)], context);
}

/** `on_time` asks for a copy of the time column, under a fixed name. */
function rowtimeOf(args: Arguments, input: Plan): NamedExpr[] {
  const onTime = args.optional('ON_TIME');
  if (!onTime) return [];
  const column = columnNamed(describedName(onTime), input);
  if (isTimestamp(column.type)) return [{ name: 'rowtime', expr: refTo(column) }];
  throw userError(`on_time needs a timestamp, but ${column.name} is ${formatType(column.type)}.`, {
    hint: 'Name the time attribute, or leave on_time out.',
    span: onTime.span,
  });
}

function translate(column: PlanColumn, pairs: readonly (readonly Expr[])[], otherwise: Expr): Expr {
  const branches = pairs.flatMap(([from, to]) => [resolveCall('=', [refTo(column), from]), to]);
  return resolveCall('CASE', [...branches, otherwise]);
}

function kindNamed(name: string, span: Span): number {
  const kind = OWN_NAMES.findIndex(({ code }) => code === name.trim());
  if (kind >= 0) return kind;
  throw unknownName('kind of change', { name, span }, ROW_KIND_NAMES);
}

/** A key of the map may list several names, with commas between them. */
function bindMapping(
  node: Expression | undefined,
  context: Context,
  entryOf: (key: string, value: string, span: Span) => Mapping[number],
): Mapping {
  if (!node) return OWN_NAMES;
  const { span } = node;
  const { type, value } = bindConstant(node, 'op_mapping', context);
  if (type.kind !== 'MAP' || !isText(type.key) || !isText(type.value)) {
    throw userError('op_mapping must be a map from text to text.', {
      hint: "Write MAP['from', 'to', ...].",
      span,
    });
  }
  const entries = (value as readonly (readonly string[])[]).flatMap(([keys, target]) =>
    String(keys)
      .split(',')
      .map((key) => [key.trim(), String(target)]),
  );
  const repeated = entries.find(([key], i) => entries.findIndex(([other]) => other === key) < i);
  if (repeated) {
    throw userError(`op_mapping maps '${repeated[0]}' twice.`, { hint: 'Remove one.', span });
  }
  return entries.map(([key, target]) => entryOf(key, target, span));
}

function skipsUnknownCodes(node: Expression | undefined, context: Context): boolean {
  if (!node) return false;
  const { value } = bindConstant(node, 'error_handling', context);
  if (value === 'SKIP' || value === 'FAIL') return value === 'SKIP';
  throw userError("error_handling is 'FAIL' or 'SKIP'.", { span: node.span });
}
