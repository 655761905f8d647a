/** Decides which function a name means. Every call, scalar or not, is looked up here. */
import { AGGREGATE_FUNCTIONS, findAggregate } from '../../../core/aggregates/registry.ts';
import { FreshetError, type Span, userError } from '../../../core/errors/freshet-error.ts';
import { didYouMean } from '../../../core/errors/nearest.ts';
import { findScalarFunction, scalarFunctionNames } from '../../../core/functions/registry.ts';
import { quoteIdentifier } from '../../../core/types/quoting.ts';
import type {
  FunctionDefinition,
  LinkedFunction,
  TemporalTable,
} from '../../catalog/definition.ts';
import { findCatalogFunction, findSystemFunction } from '../../catalog/definitions.ts';
import { displayPath, quoteName } from '../../catalog/names.ts';
import type { Call } from '../../sql/ast/expression.ts';
import type { Context } from '../context.ts';

/** The functions that are part of a clause, and that the binder itself works out. */
const CLAUSE_FUNCTIONS = {
  grouping: ['GROUPING', 'GROUPING_ID', 'GROUP_ID'],
  table: ['TUMBLE', 'HOP', 'CUMULATE', 'SESSION', 'TO_CHANGELOG', 'FROM_CHANGELOG'],
  windowProperty: ['TUMBLE', 'HOP', 'SESSION'].flatMap((window) =>
    ['START', 'END', 'ROWTIME', 'PROCTIME'].map((property) => `${window}_${property}`),
  ),
  pattern: [
    'FIRST',
    'LAST',
    'PREV',
    'CLASSIFIER',
    'MATCH_NUMBER',
    'MATCH_ROWTIME',
    'MATCH_PROCTIME',
  ],
};

type ClauseKind = keyof typeof CLAUSE_FUNCTIONS;
type BuiltInKind = 'scalar' | 'aggregate' | 'ranking' | 'offset' | ClauseKind;

/** `fullName` is in backticks, so that nothing takes it for a built-in function's. */
export type UserMeaning = Readonly<{ fullName: string; linked: LinkedFunction }>;

export type FunctionMeaning = Readonly<{
  kind: BuiltInKind | 'unknown';
  user?: UserMeaning;
  temporalTable?: TemporalTable;
}>;

/** In Flink's order: temporary system functions, built-in ones, then those of the catalog. */
export function lookUpFunction({ name, path }: Call, context: Context): FunctionMeaning {
  if (!path) return { kind: builtInKind(name) ?? 'scalar' };
  if (path.parts.length === 1) {
    const definition = findSystemFunction(context.definitions, path.parts[0]);
    if (definition) return meaningOf(definition, quoteIdentifier(name.toLowerCase()), path.span);
    const kind = builtInKind(name);
    if (kind) return { kind };
  }
  const found = findCatalogFunction(context.definitions, path.parts, context.namespace);
  return found
    ? meaningOf(found.definition, quoteName(found.name), path.span)
    : { kind: 'unknown' };
}

function meaningOf(
  { temporalTable, linked }: FunctionDefinition,
  fullName: string,
  span: Span,
): FunctionMeaning {
  if (temporalTable) return { kind: 'table', temporalTable };
  if (!linked) throw new Error(`The function ${fullName} was not linked.`);
  if (!('failure' in linked)) return { kind: linked.description.kind, user: { fullName, linked } };
  // A mistake in the function's own file has its place there.
  throw new FreshetError(linked.failure.place ? linked.failure : { ...linked.failure, span });
}

function builtInKind(name: string): BuiltInKind | undefined {
  const kinds = Object.keys(CLAUSE_FUNCTIONS) as ClauseKind[];
  return (
    kinds.find((kind) => CLAUSE_FUNCTIONS[kind].includes(name)) ??
    findAggregate(name)?.kind ??
    (findScalarFunction(name) ? 'scalar' : undefined)
  );
}

/** Whether the call folds the rows of a group. With OVER, it does not. */
export function isGroupAggregate(call: Call, context: Context): boolean {
  return !call.over && lookUpFunction(call, context).kind === 'aggregate';
}

export function writtenName({ name, path }: Call): string {
  return path ? displayPath(path.parts) : name;
}

export function unknownFunction(call: Call): FreshetError {
  const known = [
    ...scalarFunctionNames(),
    ...AGGREGATE_FUNCTIONS.map(({ name }) => name),
    ...Object.values(CLAUSE_FUNCTIONS).flat(),
  ];
  return userError(`There is no function ${writtenName(call)}.`, {
    hint: didYouMean(call.name, known) ?? 'SHOW FUNCTIONS lists those that there are.',
    span: call.path?.span ?? call.span,
  });
}
