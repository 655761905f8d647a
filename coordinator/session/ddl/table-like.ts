/** CREATE TABLE … LIKE: merges what the statement declares into a copy of another table. */
import { type Span, userError } from '../../../core/errors/freshet-error.ts';
import type {
  ColumnDefinition,
  RelationDefinition,
  TableDefinition,
} from '../../catalog/definition.ts';
import type { Named } from '../../catalog/definitions.ts';
import { displayName } from '../../catalog/names.ts';
import type * as syntax from '../../sql/ast/table-definition.ts';

type Feature = Exclude<syntax.LikeOption['feature'], 'ALL'>;
type Strategy = syntax.LikeOption['strategy'];

const OVERWRITABLE: readonly string[] = ['GENERATED', 'METADATA', 'OPTIONS', 'WATERMARKS'];
const COLUMN_FEATURES = {
  physical: undefined,
  computed: 'GENERATED',
  metadata: 'METADATA',
} as const;

export function mergeLike(
  { name, definition: source }: Named<RelationDefinition>,
  own: TableDefinition,
  written: syntax.TableDefinition,
): TableDefinition {
  if (source.kind === 'view') {
    throw userError(`${displayName(name)} is a view, and LIKE copies only tables.`, {
      span: written.like?.source.span,
    });
  }
  const strategyFor = strategies(written.like?.options ?? []);

  function refuseClash(feature: Feature | undefined, what: string, span?: Span): void {
    if (feature && strategyFor(feature) === 'OVERWRITING') return;
    const way = feature && OVERWRITABLE.includes(feature) ? 'OVERWRITING' : 'EXCLUDING';
    throw userError(`${displayName(name)} already has ${what}.`, {
      hint: feature && `To replace it, write (${way} ${feature}) after the table's name.`,
      span,
    });
  }

  function mergeOne<T>(
    feature: Feature,
    what: string,
    copied?: T,
    declared?: T,
    span?: Span,
  ): T | undefined {
    if (strategyFor(feature) === 'EXCLUDING') return declared;
    if (copied && declared) refuseClash(feature, what, span);
    return declared ?? copied;
  }

  const columns: ColumnDefinition[] = source.columns.filter(
    ({ kind }) => kind === 'physical' || strategyFor(COLUMN_FEATURES[kind]) !== 'EXCLUDING',
  );
  own.columns.forEach((column, i) => {
    const at = columns.findIndex((copied) => copied.name === column.name);
    if (at >= 0) {
      const feature = columns[at].kind === column.kind ? COLUMN_FEATURES[column.kind] : undefined;
      refuseClash(feature, `a column '${column.name}'`, written.columns[i].span);
    }
    columns[at < 0 ? columns.length : at] = column;
  });

  const options = strategyFor('OPTIONS') === 'EXCLUDING' ? {} : source.options;
  for (const { key, span } of written.options) {
    if (Object.hasOwn(options, key)) refuseClash('OPTIONS', `the option '${key}'`, span);
  }

  // As in Flink, EXCLUDING PARTITIONS only makes way for other keys: without them, these are copied.
  const [partitionKey] = written.partitionKeys;
  if (
    partitionKey &&
    source.partitionKeys.length > 0 &&
    strategyFor('PARTITIONS') !== 'EXCLUDING'
  ) {
    refuseClash('PARTITIONS', 'partition keys', partitionKey.span);
  }

  return {
    ...own,
    columns,
    options: { ...options, ...own.options },
    partitionKeys: partitionKey ? own.partitionKeys : source.partitionKeys,
    primaryKey: mergeOne(
      'CONSTRAINTS',
      'a primary key',
      source.primaryKey,
      own.primaryKey,
      written.primaryKey?.span,
    ),
    watermark: mergeOne(
      'WATERMARKS',
      'a watermark',
      source.watermark,
      own.watermark,
      written.watermark?.span,
    ),
    distribution: mergeOne(
      'DISTRIBUTION',
      'a distribution',
      source.distribution,
      own.distribution,
      written.distribution?.span,
    ),
  };
}

/** A feature's own option beats ALL, in whichever order they are written. */
function strategies(options: readonly syntax.LikeOption[]): (feature: Feature) => Strategy {
  const chosen = new Map<string, Strategy>();
  for (const { feature, strategy, span } of options) {
    if (chosen.has(feature))
      throw userError(`LIKE is told twice what to do with ${feature}.`, { span });
    if (strategy === 'OVERWRITING' && !OVERWRITABLE.includes(feature)) {
      throw userError(`OVERWRITING does not apply to ${feature}.`, {
        hint: `It applies to ${OVERWRITABLE.join(', ')}. Use EXCLUDING for the others.`,
        span,
      });
    }
    chosen.set(feature, strategy);
  }
  return (feature) =>
    chosen.get(feature) ??
    chosen.get('ALL') ??
    (feature === 'OPTIONS' ? 'OVERWRITING' : 'INCLUDING');
}
