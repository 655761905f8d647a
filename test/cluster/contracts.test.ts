/** The store, the job queue and the slots, each against the contract that its local twin keeps too. */
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { pino } from 'pino';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { BullJobQueue } from '../../coordinator/cluster/bull-job-queue.ts';
import { RemoteSlots } from '../../coordinator/cluster/slots/remote-slots.ts';
import { Workers } from '../../coordinator/cluster/slots/workers.ts';
import { LocalJobQueue } from '../../coordinator/jobs/local-job-queue.ts';
import { RedisStore } from '../../coordinator/store/redis-store.ts';
import { type ClusterRedis, connectRedis } from '../../proto/cluster/redis.ts';
import { ThreadPool } from '../../worker/slots/thread-pool.ts';
import { eventually } from '../jobs/running-jobs.ts';
import { startTestCluster } from '../servers/cluster.ts';
import { storeContract } from '../store/store-contract.ts';
import { queueContract } from './queue-contract.ts';
import { leaseForTest, slotRequest, slotsContract } from './slots-contract.ts';

const PATIENT = { 'heartbeat.timeout': '1 min' };
const cluster = await startTestCluster({
  workers: 2,
  settings: { 'worker.slots': '2', ...PATIENT },
});
afterAll(() => cluster?.stop());
const log = pino({ enabled: false });

async function openRedis(prefix: string) {
  const redis = await connectRedis({ ...cluster!.started().settings, 'redis.prefix': prefix });
  onTestFinished(() => redis.client.disconnect());
  return redis;
}

async function openQueue(prefix: string, silence = 60_000) {
  const redis = await openRedis(prefix);
  const queue = new BullJobQueue(redis, silence, log);
  onTestFinished(() => queue.close());
  return { queue, redis };
}

describe('the local job queue', () => {
  queueContract(async () => new LocalJobQueue({ shared: false }));
});

describe('slots in this process', () => {
  const pool = new ThreadPool();
  afterAll(() => pool.close());
  slotsContract(() => pool);
});

describe.skipIf(!cluster)('the store in Redis', () => {
  storeContract(async () => {
    const prefix = randomUUID();
    return [new RedisStore(await openRedis(prefix)), new RedisStore(await openRedis(prefix))];
  });
});

describe.skipIf(!cluster)('the job queue on BullMQ', () => {
  queueContract(async () => (await openQueue(randomUUID())).queue);

  test('a job whose lock is lost is told to let go, and its next attempt keeps a lock', async () => {
    const { queue, redis } = await openQueue(randomUUID(), 2000);
    const attempts: AbortSignal[] = [];
    queue.process(async (_, letGo) => {
      const isFirst = attempts.push(letGo) === 1;
      await once(letGo, 'abort');
      if (isFirst) await eventually(() => attempts.length > 1);
      return { kind: 'abandoned' };
    });
    await queue.add('a');
    await eventually(() => attempts.length);
    const lock = `${redis.prefix}:jobs:a:lock`;
    await redis.client.del(lock);
    await eventually(() => attempts.length > 1 && attempts[0].aborted);

    const expiry = () => redis.client.call('PEXPIRETIME', lock);
    const [first, holder] = [await expiry(), attempts.length];
    await eventually(async () => (await expiry()) !== first);
    expect(attempts).toHaveLength(holder);
  });

  test('a change is announced to the watchers of another coordinator', async () => {
    const prefix = randomUUID();
    const [one, other] = [await openQueue(prefix), await openQueue(prefix)];
    const channel = `${prefix}:job-changes`;
    await eventually(async () => (await one.redis.client.pubsub('NUMSUB', channel))[1] === 2);
    const changed = vi.fn();
    other.queue.watch('a', changed);
    one.queue.announce('a');
    await eventually(() => changed.mock.calls.length);
    expect(changed).toHaveBeenCalled();
  });
});

describe.skipIf(!cluster)('slots on two workers', () => {
  let redis: ClusterRedis;
  let workers: Workers;
  let slots: RemoteSlots;
  beforeAll(async () => {
    redis = await connectRedis(cluster!.started().settings);
    workers = new Workers(redis, PATIENT, log);
    slots = new RemoteSlots(workers);
    await eventually(() => workers.live.length === 2);
  });
  afterAll(() => {
    workers.close();
    redis.client.disconnect();
  });
  const untilFree = (count: number) =>
    eventually(() => workers.live.reduce((sum, { freeSlots }) => sum + freeSlots, 0) === count);

  slotsContract(() => slots);

  test('a job waits for all of its slots, holding none, and may give up', async () => {
    await untilFree(4);
    const first = await leaseForTest(slots, slotRequest(2));
    expect(first.locations).toEqual(['worker-1', 'worker-2']);
    const giveUp = new AbortController();
    const [patient, impatient] = [slotRequest(3), slotRequest(4, { signal: giveUp.signal })];
    const [granted, refused] = [leaseForTest(slots, patient), slots.lease(impatient)];
    await vi.waitFor(() => expect(patient.onWaiting).toHaveBeenLastCalledWith(2), 30_000);
    giveUp.abort(new Error('no longer wanted'));
    await expect(refused).rejects.toThrow('no longer wanted');
    await first.release();
    expect((await granted).locations).toHaveLength(3);
  });

  test('a later epoch takes the slots of an earlier one, which is refused from then on', async () => {
    const old = slotRequest(4);
    await leaseForTest(slots, old);
    const next = await leaseForTest(slots, slotRequest(4, { jobId: old.jobId, epoch: 2 }));
    await eventually(() =>
      old.events.some((event) => event.$case === 'failed' && event.value.lost),
    );
    await next.release();
    await expect(slots.lease(old)).rejects.toThrow(/A later attempt/);
  });

  test('the slots of a coordinator that goes away are free again', async () => {
    const departing = new Workers(redis, PATIENT, log);
    await new RemoteSlots(departing).lease(slotRequest(4));
    await untilFree(0);
    departing.close();
    expect(await untilFree(4)).toBe(true);
  });

  test('a worker that dies fails its slots as lost', async () => {
    await untilFree(4);
    const request = slotRequest(2);
    await leaseForTest(slots, request);
    cluster!.signal('worker-2', 'SIGKILL');
    const failed = await eventually(() => request.events.find((event) => event.$case === 'failed'));
    expect(failed.value.lost).toBe(true);
  });
});
