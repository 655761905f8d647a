/** Keeps the sources of an alignment group near each other in time, so that joins hold less. */
import { watermarkOptions } from '../../../core/tables/watermark-options.ts';
import type { Ceiling } from '../../../proto/generated/control.ts';
import type { JobGraph } from '../../../proto/job-graph.ts';
import type { JobMetrics } from '../job-metrics.ts';

interface Member {
  readonly operator: number;
  readonly group: string;
  readonly maxDrift: number;
  ceiling: number;
}

export class WatermarkAlignment {
  private readonly members: Member[];

  constructor({ operators }: JobGraph) {
    this.members = operators.flatMap(({ spec }, operator) => {
      if (spec.kind !== 'source' || !spec.watermark) return [];
      const { alignment } = watermarkOptions(spec.table.options);
      return alignment ? [{ operator, ...alignment, ceiling: Infinity }] : [];
    });
  }

  /** The ceilings that have moved. Slices that are idle, or have no watermark, hold nobody back. */
  update(metrics: () => JobMetrics): Ceiling[] {
    if (this.members.length === 0) return [];
    const { operators } = metrics();
    return this.members.flatMap((member) => {
      const watermarks = this.members
        .filter(({ group }) => group === member.group)
        .flatMap(({ operator }) => operators[operator].slices)
        .map(({ idle, watermark }) => (idle ? Infinity : (watermark ?? Infinity)));
      const ceiling = Math.min(...watermarks) + member.maxDrift;
      if (ceiling === member.ceiling) return [];
      member.ceiling = ceiling;
      return [{ operator: member.operator, watermark: ceiling }];
    });
  }
}
