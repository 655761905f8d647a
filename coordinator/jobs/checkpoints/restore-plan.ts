/** Finds what a job starts from, and matches the state in it with the job's operators by id. */
import { METADATA_FILE, readManifest } from '../../../connectors/checkpoints/checkpoint-files.ts';
import { storageLocation } from '../../../connectors/checkpoints/checkpoint-storage.ts';
import { userError } from '../../../core/errors/freshet-error.ts';
import { IGNORE_UNCLAIMED_STATE, RECOVERY_PATH } from '../../../core/settings/checkpoints.ts';
import { MAX_PARALLELISM } from '../../../core/settings/execution.ts';
import { holdsState, type Manifest } from '../../../proto/checkpoint-manifest.ts';
import { type JobGraph, type OperatorNode, titleOf } from '../../../proto/job-graph.ts';
import type { CheckpointLog } from '../job-record.ts';
import { accumulatorsBeyond, accumulatorsOf } from './accumulators.ts';

export interface RestorePoint {
  readonly folder: string;
  readonly manifest: Manifest;
  /** Whether the user named it; otherwise it is the job's own. */
  readonly savepoint: boolean;
}

/** The job's latest checkpoint, or else the savepoint in its settings, or else nothing. */
export async function findRestorePoint(
  graph: JobGraph,
  log?: CheckpointLog,
): Promise<RestorePoint | undefined> {
  if (log?.final) return { folder: '', manifest: log.final, savepoint: false };
  const own = log?.retained[0];
  const named = RECOVERY_PATH.read(graph.settings)?.replace(new RegExp(`/${METADATA_FILE}$`), '');
  const folder = own ?? (named && storageLocation(named));
  if (!folder) return undefined;
  if (graph.mode === 'batch') {
    throw userError('A job in batch mode cannot start from a savepoint.', {
      hint: `Run it in streaming mode, or RESET '${RECOVERY_PATH.key}';`,
    });
  }
  return { folder, manifest: withTwinsMatched(await readManifest(folder), graph), savepoint: !own };
}

/**
 * An id may end in `@` and a tag that tells equal operators apart by the sinks that they feed. When
 * an edit changes the tag, the state still finds its operator if there is no doubt which.
 */
function withTwinsMatched(manifest: Manifest, graph: JobGraph): Manifest {
  const saved = manifest.operators.map(({ id }) => id);
  const wanted = graph.operators.map(({ id }) => id);
  const stemOf = (id: string): string => id.split('@')[0];
  const unmatched = (ids: string[], others: string[], stem: string): string[] =>
    ids.filter((id) => stemOf(id) === stem && !others.includes(id));
  const operators = manifest.operators.map((operator) => {
    const orphans = unmatched(saved, wanted, stemOf(operator.id));
    const heirs = unmatched(wanted, saved, stemOf(operator.id));
    const certain = orphans.length === 1 && orphans[0] === operator.id && heirs.length === 1;
    return certain ? { ...operator, id: heirs[0] } : operator;
  });
  return { ...manifest, operators };
}

/** The graph as it must run to take the state over. Throws if it cannot, or would drop some. */
export function fitToRestorePoint(graph: JobGraph, { folder, manifest }: RestorePoint): JobGraph {
  const dropped = unclaimed(graph, manifest);
  if (dropped.length > 0 && !IGNORE_UNCLAIMED_STATE.read(graph.settings)) {
    const names = dropped.join('; ');
    throw userError(`${folder} holds state that no operator of this job would take: ${names}.`, {
      hint:
        'EXPLAIN shows what is kept. To start without that state: ' +
        `SET '${IGNORE_UNCLAIMED_STATE.key}' = 'true';`,
    });
  }
  const { maxParallelism } = manifest;
  const chosen = [MAX_PARALLELISM.key, ...MAX_PARALLELISM.option.aliases].some((key) =>
    Object.hasOwn(graph.settings, key),
  );
  if (chosen && graph.maxParallelism !== maxParallelism) {
    throw userError(
      `The state at ${folder} is split into ${maxParallelism} key groups, which cannot change.`,
      { hint: `Set '${MAX_PARALLELISM.key}' to ${maxParallelism}, or leave it unset.` },
    );
  }
  return { ...graph, maxParallelism };
}

/** For EXPLAIN: a line for each operator whose state is kept, starts empty or would be dropped. */
export async function explainRestore(graph: JobGraph): Promise<string[]> {
  const point = await findRestorePoint(graph);
  if (!point) return [];
  const saved = new Map(point.manifest.operators.map((operator) => [operator.id, operator]));
  const kept = graph.operators.filter(({ id }) => {
    const snapshot = saved.get(id);
    return snapshot !== undefined && holdsState(snapshot);
  });
  const fresh = graph.operators.filter((node) => !saved.has(node.id) && !isStateless(node));
  const added = kept.flatMap((node) =>
    accumulatorsBeyond(accumulatorsOf(node), saved.get(node.id)?.accumulators).map(
      ({ name }) => `${name} of ${titleOf(node)}`,
    ),
  );
  return [
    ...kept.map((node) => `kept:          ${titleOf(node)}`),
    ...[...fresh.map(titleOf), ...added].map((title) => `starts empty:  ${title}`),
    ...unclaimed(graph, point.manifest).map((title) => `would be lost: ${title}`),
  ];
}

const STATELESS: ReadonlySet<OperatorNode['spec']['kind']> = new Set([
  'calc',
  'collect',
  'dropUpdateBefore',
  'expand',
  'flatMap',
  'fromChangelog',
  'lookupJoin',
  'replicate',
  'toChangelog',
  'union',
] as const);

function isStateless({ spec }: OperatorNode): boolean {
  return STATELESS.has(spec.kind) || (spec.kind === 'window' && spec.window.kind !== 'session');
}

/** The titles of the operators and accumulators whose state the graph has no place for. */
function unclaimed(graph: JobGraph, manifest: Manifest): string[] {
  return manifest.operators.filter(holdsState).flatMap((saved) => {
    const heir = graph.operators.find(({ id }) => id === saved.id);
    if (!heir) return titleOf(saved);
    return accumulatorsBeyond(saved.accumulators, accumulatorsOf(heir)).map(
      ({ name }) => `${name} of ${titleOf(saved)}`,
    );
  });
}
