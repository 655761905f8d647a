/** Asks the connectors about the tables that a job reads, and settles the job's mode by that. */
import type { TableSource } from '../../connectors/connector.ts';
import { openSource } from '../../connectors/registry.ts';
import { withSpan } from '../../core/errors/freshet-error.ts';
import { RUNTIME_MODE } from '../../core/settings/execution.ts';
import { REPORT_STATISTICS } from '../../core/settings/planning.ts';
import type { Settings } from '../../core/settings/setting.ts';
import type { Plan, Scan, Sink, SourceFacts } from '../plan/logical-plan.ts';
import type { PlanContext } from '../plan/plan-context.ts';
import { nodesOf, rewritePlan } from '../plan/plan-tree.ts';
import { tableKeyOf, tableReadOf } from '../plan/table-reads.ts';

type Described = Readonly<{ sinks: readonly Sink[]; mode: PlanContext['mode'] }>;

export async function describeSources(
  sinks: readonly Sink[],
  settings: Settings,
): Promise<Described> {
  const nodes = sinks.flatMap(({ input }) => nodesOf(input));
  const sources = new Map<string, TableSource>();
  const sourceOf = ({ table, span }: Scan): TableSource => {
    const open = (): TableSource => openSource(table, settings);
    const source = sources.get(tableKeyOf(table)) ?? (span ? withSpan(span, open) : open());
    sources.set(tableKeyOf(table), source);
    return source;
  };
  const mode = modeOf(nodes, sourceOf, settings);

  const rows = new Map<TableSource, number | undefined>();
  if (REPORT_STATISTICS.read(settings) && mode === 'batch' && nodes.filter(isScan).length > 1) {
    const all = [...new Set(nodes.filter(isScan).map(sourceOf))];
    await Promise.all(all.map(async (source) => rows.set(source, await source.estimateRows?.())));
  }
  const factsAbout = (source: TableSource): SourceFacts => ({
    changelog: source.changelog,
    bounded: source.bounded,
    canScan: source.scan !== undefined,
    canLookUp: source.lookup !== undefined,
    rows: rows.get(source),
  });
  const describe = (node: Plan): Plan =>
    isScan(node) ? { ...node, source: factsAbout(sourceOf(node)) } : node;
  return {
    mode,
    sinks: sinks.map((sink) => ({ ...sink, input: rewritePlan(sink.input, describe) })),
  };
}

function isScan(node: Plan): node is Scan {
  return node.kind === 'scan';
}

function modeOf(
  nodes: readonly Plan[],
  sourceOf: (scan: Scan) => TableSource,
  settings: Settings,
): PlanContext['mode'] {
  const mode = RUNTIME_MODE.read(settings);
  if (mode !== 'automatic') return mode;
  const needsStreaming = nodes.some((node) => {
    if (node.kind === 'scan')
      return !sourceOf(node).bounded || sourceOf(node).changelog !== 'append';
    if (node.kind !== 'temporalJoin') return node.kind === 'fromChangelog';
    const scan = tableReadOf(node.right)?.scan;
    return !scan || !sourceOf(scan).lookup;
  });
  return needsStreaming ? 'streaming' : 'batch';
}
