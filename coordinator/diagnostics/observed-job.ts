/** A job's record and metrics, joined up as a graph that can be walked and asked. */
import { sessionZone } from '../../core/values/time-zone.ts';
import type { Pulse, Signs } from '../../proto/generated/control.ts';
import { titleOf } from '../../proto/job-graph.ts';
import type { JobMetrics, OperatorMetrics } from '../jobs/job-metrics.ts';
import type { JobRecord, OperatorOutline } from '../jobs/job-record.ts';
import type { Cause, Finding } from './finding.ts';
import type { OperatorRole } from './operator-role.ts';
import { wallTime } from './wording.ts';

/** How long a figure may stand at nothing, and the least that one that has moved may stand still. */
export const FIRST_PATIENCE_MS = 3000;
export const LATER_PATIENCE_MS = 10_000;
/** A stream that is slow by nature is silent only past this many of its longest pauses. */
const PAUSES = 3;
const LONGEST_TITLE = 80;

type PulseName = {
  [Key in keyof Signs]-?: Signs[Key] extends Pulse | undefined ? Key : never;
}[keyof Signs];

export class Observed {
  readonly role: OperatorRole;
  readonly signs: readonly Signs[];

  constructor(
    readonly record: JobRecord,
    private readonly outline: OperatorOutline,
    readonly metrics: OperatorMetrics,
    readonly inputs: readonly Observed[],
  ) {
    this.role = outline.role ?? { kind: '' };
    this.signs = metrics.slices.flatMap(({ signs }) => signs ?? []);
  }

  get title(): string {
    const { name, description } = this.outline;
    const cut = description.length > LONGEST_TITLE;
    return titleOf({
      name,
      description: cut ? `${description.slice(0, LONGEST_TITLE)}…` : description,
    });
  }

  /** The sources that feed it, or itself if it is one. */
  get sources(): Observed[] {
    const found = new Set<Observed>([this]);
    for (const operator of found) for (const input of operator.inputs) found.add(input);
    return [...found].filter(({ role }) => role.kind === 'source');
  }

  sum(pick: (signs: Signs) => number): number {
    return this.signs.reduce((total, signs) => total + pick(signs), 0);
  }

  /** Infinity if no slice has the figure. */
  least(pick: (signs: Signs) => number | undefined): number {
    return Math.min(...this.signs.map((signs) => pick(signs) ?? Infinity));
  }

  /** Of all slices together. */
  pulse(name: PulseName): Pulse {
    const all = this.signs.flatMap((signs) => signs[name] ?? []);
    const begun = all.filter((pulse) => pulse.begun);
    return {
      begun: begun.length > 0,
      quietMs: all.length > 0 ? Math.min(...all.map(({ quietMs }) => quietMs)) : 0,
      longestPauseMs: Math.max(0, ...begun.map(({ longestPauseMs }) => longestPauseMs)),
    };
  }

  /** A time of its own, as its column would show it. */
  time(millis: number): string {
    const zone = sessionZone(this.record.script.settings);
    return wallTime(this.role.zoned ? zone.toWallClock(millis) : millis);
  }

  finding(cause: Cause, isProblem: boolean, message: string, hint: string): Finding {
    return {
      cause,
      level: isProblem ? 'problem' : 'waiting',
      message,
      hint,
      operatorId: this.outline.id,
    };
  }
}

/** Every operator, each after its inputs. None while the metrics are those of another plan. */
export function observe(record: JobRecord, { operators }: JobMetrics): Observed[] {
  const observed: Observed[] = [];
  for (const [position, outline] of record.operators.entries()) {
    if (operators[position]?.id !== outline.id) return [];
    const inputs = outline.inputs.map(({ from }) => observed[from]);
    observed.push(new Observed(record, outline, operators[position], inputs));
  }
  return observed;
}

/** Whether it has stood still for longer than is usual for it, and than `patience`. */
export function isQuiet({ quietMs, longestPauseMs }: Pulse, patience = FIRST_PATIENCE_MS): boolean {
  return quietMs >= Math.max(patience, PAUSES * longestPauseMs);
}
