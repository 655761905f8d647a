/** Keeps the state of a process's tasks within its memory, by failing the largest. */
import { totalmem } from 'node:os';
import { userError } from '../../core/errors/freshet-error.ts';
import { STATE_BUDGET } from '../../core/settings/tasks.ts';
import type { Failure, SlotMetrics } from '../../proto/generated/control.ts';
import type { Plan } from '../../proto/generated/plan.ts';
import { failureOf } from '../task/failure.ts';

/** A checkpoint copies the state, so it can take twice its size. */
const DEFAULT_SHARE = 0.5;
const LEAST_BYTES = 2 ** 20;

export interface Tenant {
  readonly jobId: string;
  readonly plan: Plan;
  evict(failure: Failure): void;
}

export class StateBudget {
  /** By task, the bytes of each operator. */
  private readonly usage = new Map<Tenant, readonly number[]>();

  /** Without a `limit`, as in a local run, a job's own settings may give one. */
  constructor(private readonly limit?: number) {}

  update(tenant: Tenant, { operators }: SlotMetrics): void {
    const sizes = operators.map(({ stateBytes }) => stateBytes);
    this.usage.set(tenant, sizes);
    const limit = this.limitFor(tenant.plan);
    const jobs = new Map<string, number>();
    for (const [{ jobId }, bytes] of this.usage)
      jobs.set(jobId, (jobs.get(jobId) ?? 0) + sum(bytes));
    const total = sum([...jobs.values()]);
    if (total <= limit || jobs.get(tenant.jobId) !== Math.max(...jobs.values())) return;

    const largest = Math.max(...sizes);
    if (largest === 0) return;
    const { name, description } = tenant.plan.operators[sizes.indexOf(largest)];
    const error = userError(
      `State has grown to ${megabytes(total)}, past the budget of ${megabytes(limit)}. ` +
        `${name}(${description}) holds ${megabytes(largest)} in one slot.`,
      {
        hint:
          "Let state expire with 'table.exec.state.ttl', use a window, spread the job over more " +
          `workers, or raise '${STATE_BUDGET.key}'.`,
      },
    );
    tenant.evict(failureOf(error, { operator: name }));
  }

  leave(tenant: Tenant): void {
    this.usage.delete(tenant);
  }

  /** The plan as its task is to see it: with what the others have left as its budget. */
  withRemainder(plan: Plan): Plan {
    const left = Math.max(this.limitFor(plan) - sum([...this.usage.values()].flat()), LEAST_BYTES);
    return {
      ...plan,
      settings: { ...plan.settings, [STATE_BUDGET.key]: String(Math.floor(left)) },
    };
  }

  private limitFor({ settings }: Plan): number {
    return this.limit ?? STATE_BUDGET.read(settings) ?? defaultLimit();
  }
}

let machineLimit: number | undefined;

function defaultLimit(): number {
  machineLimit ??= Math.min(totalmem(), process.constrainedMemory() || Infinity) * DEFAULT_SHARE;
  return machineLimit;
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

function megabytes(bytes: number): string {
  return `${Math.ceil(bytes / 2 ** 20)} MB`;
}
