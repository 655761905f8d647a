/**
 * Turns jobs' counters into rates, and remembers their throughput, so that a page shows the past as
 * soon as it opens. It lives in this process's memory alone.
 */
import type { SliceMetrics } from '../../../proto/generated/control.ts';
import type { JobMetrics } from '../../jobs/job-metrics.ts';
import type { JobSummary } from '../job-directory.ts';

/** Rows are by the second, and the others are shares of the time. */
export type Rates = Readonly<{
  rowsIn: number;
  rowsOut: number;
  busy: number;
  backPressured: number;
}>;

export interface MeasuredSlice extends SliceMetrics {
  readonly rates: Rates;
}

export interface MeasuredOperator extends MeasuredSlice {
  readonly id: string;
  readonly name: string;
  /** Its rows are their sum, and its shares are their highest. */
  readonly slices: readonly MeasuredSlice[];
}

/** Rows by the second since the point before: those that sources read, and those that sinks took. */
export type Point = Readonly<{ time: number; read: number; written: number; stateBytes: number }>;

type Totals = Point & Readonly<{ since: number }>;
type Track = { recent: JobMetrics[]; totals: Totals[] };

const RATE_WINDOW_MS = 4000;
const POINT_GAP_MS = 1500;
/** Figures this old come from a job that has stopped reporting. */
const STALE_MS = 15_000;
const MAX_POINTS = 400;

export class JobHistory {
  private readonly tracks = new Map<string, Track>();

  /** Takes note of the figures, and gives them with their rates. */
  observe(job: JobSummary, metrics: JobMetrics): MeasuredOperator[] {
    const track = this.tracks.get(job.id) ?? { recent: [], totals: [] };
    this.tracks.set(job.id, track);
    const { since, time } = metrics;
    const running = job.state === 'RUNNING';
    if (time > since && time >= (track.totals.at(-1)?.time ?? 0) + POINT_GAP_MS) {
      track.totals = thinned([...track.totals, totalsOf(job, metrics)]);
      track.recent = [...track.recent.slice(-3), metrics];
    }
    if (!running) track.recent = [];
    const earlier = track.recent.filter((sample) => sample.since === since && sample.time < time);
    const base =
      earlier.findLast((sample) => sample.time <= time - RATE_WINDOW_MS) ?? earlier.at(0);
    const live = running && Date.now() - time < STALE_MS;
    return measure(metrics, base, live ? time - (base?.time ?? since) : 0);
  }

  points(jobId: string): Point[] {
    const totals = this.tracks.get(jobId)?.totals ?? [];
    return totals.map(({ time, since, read, written, stateBytes }, i) => {
      // Counts start again with each attempt.
      const before =
        totals[i - 1]?.since === since ? totals[i - 1] : { time: since, read: 0, written: 0 };
      const seconds = (time - before.time) / 1000;
      return {
        time,
        read: (read - before.read) / seconds,
        written: (written - before.written) / seconds,
        stateBytes,
      };
    });
  }

  /** Forgets the jobs that are no longer listed, and all but the points of those that do not run. */
  retain(jobs: readonly JobSummary[]): void {
    const states = new Map(jobs.map(({ id, state }) => [id, state]));
    for (const [id, track] of this.tracks) {
      if (!states.has(id)) this.tracks.delete(id);
      else if (states.get(id) !== 'RUNNING') track.recent = [];
    }
  }
}

function measure(
  now: JobMetrics,
  base: JobMetrics | undefined,
  elapsed: number,
): MeasuredOperator[] {
  return now.operators.map((operator, position) => {
    const slices = operator.slices.map((slice, i) => ({
      ...slice,
      rates: ratesOf(slice, base?.operators[position]?.slices[i], elapsed),
    }));
    const rates = {
      rowsIn: slices.reduce((sum, slice) => sum + slice.rates.rowsIn, 0),
      rowsOut: slices.reduce((sum, slice) => sum + slice.rates.rowsOut, 0),
      busy: Math.max(0, ...slices.map((slice) => slice.rates.busy)),
      backPressured: Math.max(0, ...slices.map((slice) => slice.rates.backPressured)),
    };
    return { ...operator, slices, rates };
  });
}

function ratesOf(now: SliceMetrics, before: SliceMetrics | undefined, elapsed: number): Rates {
  const perMs = (counter: 'rowsIn' | 'rowsOut' | 'busyMs' | 'backPressuredMs'): number =>
    elapsed > 0 ? Math.max(0, now[counter] - (before?.[counter] ?? 0)) / elapsed : 0;
  return {
    rowsIn: perMs('rowsIn') * 1000,
    rowsOut: perMs('rowsOut') * 1000,
    busy: Math.min(1, perMs('busyMs')),
    backPressured: Math.min(1, perMs('backPressuredMs')),
  };
}

export function totalsOf(job: JobSummary, { since, time, operators }: JobMetrics): Totals {
  const feeding = new Set(job.operators.flatMap(({ inputs }) => inputs.map(({ from }) => from)));
  const totals = { since, time, read: 0, written: 0, stateBytes: 0 };
  for (const [position, { rowsIn, rowsOut, stateBytes }] of operators.entries()) {
    if (job.operators[position]?.inputs.length === 0) totals.read += rowsOut;
    if (!feeding.has(position)) totals.written += rowsIn;
    totals.stateBytes += stateBytes;
  }
  return totals;
}

/** Drops the older point whose loss leaves the least gap: the past grows coarser, and stays whole. */
function thinned(totals: Totals[]): Totals[] {
  if (totals.length <= MAX_POINTS) return totals;
  const gaps = totals.slice(1, MAX_POINTS / 2).map((_, i) => totals[i + 2].time - totals[i].time);
  return totals.toSpliced(gaps.indexOf(Math.min(...gaps)) + 1, 1);
}
