/**
 * The partitions that a table's definition lists. As in Flink's default catalog, they are only a
 * record: a connector finds its partitions in the data, and dropping one here removes no rows.
 */
import { userError } from '../../../core/errors/freshet-error.ts';
import type { TableDefinition } from '../../catalog/definition.ts';
import type { PartitionSpec, TableChange } from '../../sql/ast/table-definition.ts';
import { listResult, type Result } from '../result.ts';
import type { Session } from '../session.ts';
import type { StatementOf } from '../statement-kinds.ts';
import { refuseRepeats } from './check-table.ts';
import { wrongKind } from './relations.ts';

type PartitionChange = Extract<TableChange, { partitions: unknown }>;

export function changePartitions(table: TableDefinition, change: PartitionChange): TableDefinition {
  const listed = new Map(table.partitions?.map((values) => [JSON.stringify(values), values]));
  const adding = change.kind === 'addPartitions';
  for (const spec of change.partitions) {
    const values = valuesOf(table, spec).map((value, i) => {
      if (value !== undefined) return value;
      throw userError(`The partition lacks a value for '${table.partitionKeys[i]}'.`, {
        span: spec.span,
      });
    });
    const key = JSON.stringify(values);
    if (listed.has(key) === adding && !change.tolerant) {
      const state = adding ? 'already has the' : 'has no';
      throw userError(`The table ${state} partition ${nameOf(table, values)}.`, {
        span: spec.span,
      });
    }
    if (adding) listed.set(key, values);
    else listed.delete(key);
  }
  return { ...table, partitions: listed.size > 0 ? [...listed.values()] : undefined };
}

export async function showPartitions(
  { names }: Session,
  { path, partition }: StatementOf<'showPartitions'>,
): Promise<Result> {
  const { name, definition: table } = await names.requireRelation(path);
  if (table.kind === 'view') throw wrongKind(name, 'view', path.span);
  const wanted = valuesOf(table, partition ?? { values: [], span: path.span });
  const listed =
    table.options.connector === 'hive'
      ? await (await names.catalogs.find(name.catalog))?.partitions?.(name.database, name.name)
      : table.partitions;
  const matching = (listed ?? []).filter((values) =>
    values.every((value, i) => (wanted[i] ?? value) === value),
  );
  return listResult(
    'partition name',
    matching.map((values) => nameOf(table, values)),
  );
}

/** In the order of the table's partition keys. */
function valuesOf(
  { partitionKeys }: TableDefinition,
  { values, span }: PartitionSpec,
): (string | undefined)[] {
  if (partitionKeys.length === 0) throw userError('The table is not partitioned.', { span });
  const named = values.map(({ column }) => column);
  refuseRepeats(named, 'the partition');
  const stranger = named.find(({ name }) => !partitionKeys.includes(name));
  if (stranger) {
    throw userError(`'${stranger.name}' is not a partition key.`, {
      hint: `The keys are: ${partitionKeys.join(', ')}.`,
      span: stranger.span,
    });
  }
  return partitionKeys.map((key) => values.find(({ column }) => column.name === key)?.value);
}

function nameOf({ partitionKeys }: TableDefinition, values: readonly string[]): string {
  return partitionKeys.map((key, i) => `${key}=${values[i]}`).join('/');
}
