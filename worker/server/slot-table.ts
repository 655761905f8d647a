/** Who holds this worker's slots. It grants no more than there are, and none to a replaced master. */
import { EventEmitter } from 'node:events';
import {
  Grant,
  type JobEpoch,
  type LeaseCommand,
  type Reserve,
} from '../../proto/generated/cluster.ts';
import { type LeaseCall, type Premises, Tenancy } from './tenancy.ts';

/** A master that wakes after so many other jobs still cannot publish: the store checks its epoch too. */
const REMEMBERED_JOBS = 10_000;

export class SlotTable extends EventEmitter<{ change: [] }> {
  leaving = false;
  private readonly tenancies = new Set<Tenancy>();
  private readonly epochs = new Map<string, number>();
  private readonly attendances = new Set<string>();

  constructor(
    readonly slots: number,
    private readonly premises: Premises,
  ) {
    super();
    this.setMaxListeners(0);
  }

  get freeSlots(): number {
    return [...this.tenancies].reduce((free, { reserve }) => free - reserve.count, this.slots);
  }

  serve(call: LeaseCall): void {
    let tenancy: Tenancy | undefined;
    call.on('data', (message: LeaseCommand) => {
      if (message.command?.$case !== 'reserve') return tenancy?.obey(message);
      const grant = tenancy ? Grant.FULL : this.judge(message.command.value);
      if (grant === Grant.GRANTED) tenancy = this.admit(message.command.value, call);
      call.write({ event: { $case: 'grant', value: grant } });
    });
    call.on('end', () => (tenancy ? void tenancy.end('released') : call.end()));
    call.on('cancelled', () => void tenancy?.end('its coordinator was lost'));
  }

  fence({ jobId, epoch }: JobEpoch): void {
    if (epoch <= (this.epochs.get(jobId) ?? 0)) return;
    this.epochs.delete(jobId);
    this.epochs.set(jobId, epoch);
    const [oldest] = this.epochs.keys();
    if (this.epochs.size > REMEMBERED_JOBS) this.epochs.delete(oldest);
    void this.evict('a later attempt has begun', (reserve) => reserve.jobId === jobId);
  }

  /** A coordinator holds slots only while its heartbeats come. */
  arrive(attendance: string): void {
    this.attendances.add(attendance);
  }

  depart(attendance: string): void {
    this.attendances.delete(attendance);
    void this.evict('its coordinator was lost', (reserve) => reserve.attendance === attendance);
  }

  beginLeaving(): void {
    this.leaving = true;
    this.emit('change');
  }

  async evict(reason: string, matches: (reserve: Reserve) => boolean = () => true): Promise<void> {
    const evicted = [...this.tenancies].filter(({ reserve }) => matches(reserve));
    await Promise.all(evicted.map((tenancy) => tenancy.end(reason)));
  }

  private judge(reserve: Reserve): Grant {
    if (reserve.epoch < (this.epochs.get(reserve.jobId) ?? 0)) return Grant.STALE;
    this.fence(reserve);
    const fits = !this.leaving && reserve.count <= this.freeSlots;
    return fits && this.attendances.has(reserve.attendance) ? Grant.GRANTED : Grant.FULL;
  }

  private admit(reserve: Reserve, call: LeaseCall): Tenancy {
    const tenancy = new Tenancy(reserve, call, this.premises, () => {
      this.tenancies.delete(tenancy);
      this.emit('change');
    });
    this.tenancies.add(tenancy);
    this.emit('change');
    return tenancy;
  }
}
