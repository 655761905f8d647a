/** Fits the changes of a query to what its sink can take. */
import { openSink } from '../../../connectors/registry.ts';
import type { TableSink } from '../../../connectors/connector.ts';
import { type FreshetError, userError, withSpan } from '../../../core/errors/freshet-error.ts';
import { isDeterministic } from '../../../core/expressions/determinism.ts';
import { UPSERT_MATERIALIZE } from '../../../core/settings/planning.ts';
import type { Settings } from '../../../core/settings/setting.ts';
import type { Field } from '../../../core/types/data-type.ts';
import { readsOnly } from '../../plan/column-references.ts';
import type { Plan, Sink } from '../../plan/logical-plan.ts';
import { idsOf } from '../../plan/plan-columns.ts';
import { factsOf } from '../../plan/properties/derive-facts.ts';
import { columnBehind, covers, type Key, upsertKeysOf } from '../../plan/properties/unique-keys.ts';
import { byExactKeys, byKeys, following, forward, type Operator } from '../operator.ts';
import { type Lowering, ttlOf } from './lowering.ts';
import { explainUpdates } from './update-causes.ts';

type Insert = Extract<Sink, { kind: 'insert' }>;

export function sinkOf({ table, span }: Insert, settings: Settings): TableSink {
  return span ? withSpan(span, () => openSink(table, settings)) : openSink(table, settings);
}

/** `fields` are the query's columns as it was written; the optimizer does not keep their names. */
export function lowerSink(sink: Sink, fields: readonly Field[], lowering: Lowering): Operator {
  if (sink.kind === 'collect')
    return following(lowering.lower(sink.input, 'retractions'), { kind: 'collect' }, fields);

  const { table, metadata, overwrite, staticPartition } = sink;
  const connector = sinkOf(sink, lowering.settings);
  const input = changesFor(sink, connector, lowering);
  const singleWriter = connector.parallelism === 1;
  const request = { metadata, changelog: input.changelog, overwrite, staticPartition };
  return {
    ...following(input, { kind: 'sink', table, request, singleWriter }, fields),
    inputs: [singleWriter ? byExactKeys(input, []) : forward(input)],
    span: sink.span,
  };
}

function changesFor(sink: Insert, connector: TableSink, lowering: Lowering): Operator {
  const { input, table } = sink;
  const cause = lowering.mode === 'streaming' ? factsOf(input).updatedBy : null;
  if (!cause) return lowering.lower(input, 'retractions');
  const accepted = connector.accepts('retract');
  if (accepted === 'append') throw cannotTakeUpdates(sink, cause);
  const keys = table.primaryKey.map((key) => table.columns.findIndex(({ name }) => name === key));
  if (keys.length === 0)
    return lowering.lower(input, accepted === 'upsert' ? 'upserts' : 'retractions');

  // With a query key inside the sink's, the changes of each of the sink's rows are in order.
  const primaryKey = keys.map((position) => idsOf(input)[position]);
  const within = upsertKeysOf(input).filter((key) => covers(primaryKey, key));
  const policy = UPSERT_MATERIALIZE.read(lowering.settings);
  const materializes =
    policy === 'FORCE' || (policy === 'AUTO' && accepted === 'upsert' && within.length === 0);
  if (!materializes) {
    const keyStays =
      accepted === 'upsert' && within.some((key) => covers(fixedBy(key, input), primaryKey));
    return lowering.lower(input, keyStays ? 'upserts' : 'retractions');
  }
  const retractions = lowering.lower(input, 'retractions');
  return {
    ...byKeys(retractions, keys),
    spec: { kind: 'upsertMaterialize', keys, ttl: ttlOf(lowering) },
    output: retractions.output,
    changelog: 'upsert',
    span: sink.span,
  };
}

/** The columns that an update cannot change unless it changes `key`. */
function fixedBy(key: Key, plan: Plan): Key {
  if (plan.kind !== 'project') return key;
  const behind = plan.items
    .filter(({ column }) => key.includes(column.id))
    .flatMap(({ expr }) => columnBehind(expr) ?? []);
  return plan.items
    .filter(({ expr }) => isDeterministic(expr) && readsOnly(expr, behind))
    .map(({ column }) => column.id);
}

function cannotTakeUpdates({ table, span }: Insert, cause: Plan): FreshetError {
  const { what, wayOut } = explainUpdates(cause);
  const ways = [
    ...(wayOut ? [wayOut] : []),
    'write to a table that takes updates, such as one with a PRIMARY KEY in a database or the debezium-json format',
    'keep each change as a row, with TO_CHANGELOG',
    "if the input ends, SET 'execution.runtime-mode' = 'batch'",
  ];
  return userError(`The table ${table.name.name} can only append rows, but ${what}.`, {
    hint: `You can ${ways.join('; or ')}.`,
    span: cause.span ?? span,
  });
}
