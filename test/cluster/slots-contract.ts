import { randomBytes } from 'node:crypto';
import { expect, onTestFinished, test, vi } from 'vitest';
import { noDefinitions } from '../../coordinator/catalog/definitions.ts';
import { compileJob } from '../../coordinator/session/compile-job.ts';
import { readRow } from '../../core/batch/read-values.ts';
import { decodeBatch } from '../../proto/batch-codec.ts';
import { Deploy } from '../../proto/generated/control.ts';
import { encodePlan, fromTree } from '../../proto/plan-codec.ts';
import type { Event, SlotProvider, SlotRequest } from '../../proto/slots.ts';
import { eventually } from '../jobs/running-jobs.ts';

export function slotRequest(count: number, more: Partial<SlotRequest> = {}) {
  const events: Event[] = [];
  return {
    jobId: randomBytes(16).toString('hex'),
    epoch: 1,
    count,
    signal: new AbortController().signal,
    onWaiting: vi.fn(),
    onEvent: (_: number, event: Event) => void events.push(event),
    events,
    ...more,
  };
}

export async function leaseForTest(provider: SlotProvider, request: SlotRequest) {
  const lease = await provider.lease(request);
  onTestFinished(() => lease.release());
  return lease;
}

/** The job master is left out: this plays its part, for a query that needs no splits assigned. */
async function deploy(provider: SlotProvider, sql: string, count: number) {
  const settings = { 'parallelism.default': String(count), 'execution.runtime-mode': 'batch' };
  const graph = await compileJob({
    sql,
    settings,
    definitions: noDefinitions({ catalog: 'c', database: 'd' }),
  });
  const request = slotRequest(count);
  const lease = await leaseForTest(provider, request);
  for (let slice = 0; slice < count; slice++) {
    const blank = Deploy.decode(new Uint8Array());
    lease.send(slice, {
      $case: 'deploy',
      value: { ...blank, jobId: request.jobId, epoch: 1, slice, plan: encodePlan(graph) },
    });
  }
  const all = <Case extends Event['$case']>(kind: Case) =>
    request.events.filter(
      (event): event is Extract<Event, { $case: Case }> => event.$case === kind,
    );
  const types = graph.operators.at(-1)!.output.map(({ type }) => type);
  const rows = () =>
    all('rows').flatMap(({ value }) => {
      const batch = decodeBatch(value.data, 0);
      return Array.from({ length: batch.length }, (_, row) => readRow(batch, types, row));
    });
  return { lease, all, rows };
}

/** What every provider of slots must do. */
export function slotsContract(provider: () => SlotProvider) {
  test('every slot is linked to the others, and answers commands in order', async () => {
    const values = Array.from({ length: 60 }, (_, n) => `(${n})`).join(', ');
    const sql = `SELECT n % 20, SUM(n) FROM (VALUES ${values}) AS t (n) GROUP BY n % 20`;
    const { lease, all, rows } = await deploy(provider(), sql, 3);
    expect(lease.locations).toHaveLength(3);
    await eventually(() => all('ended').length === 3);
    expect(rows().sort(([a], [b]) => Number(a) - Number(b))).toEqual(
      Array.from({ length: 20 }, (_, k) => [k, 3 * k + 60]),
    );

    for (const value of [1, 2, 3]) lease.send(1, { $case: 'commit', value });
    await eventually(() => all('committed').length === 3);
    expect(all('committed').map(({ value }) => value)).toEqual([1, 2, 3]);
    expect(all('failed')).toEqual([]);
  });

  test('a row of many megabytes crosses a shuffle and reaches the master', async () => {
    const sql = `SELECT n, MAX(REPEAT(s, 6000000)) FROM (VALUES (1, 'a'), (2, 'b'), (3, 'c'), (4, 'd')) AS t (n, s) GROUP BY n`;
    const { all, rows } = await deploy(provider(), sql, 2);
    await eventually(() => all('ended').length === 2);
    expect(rows().map(([, text]) => String(text).length)).toEqual(new Array(4).fill(6_000_000));
  });

  test('a failure comes with its report, and the slots can then be released twice', async () => {
    const sql = "SELECT CAST(s AS INT) FROM (VALUES ('1'), ('one')) AS t (s)";
    const { lease, all } = await deploy(provider(), sql, 2);
    const { value } = await eventually(() => all('failed')[0]);
    expect(value.lost).toBe(false);
    expect(fromTree(value.report)).toMatchObject({
      fault: 'data',
      message: expect.stringContaining('one'),
    });
    await Promise.all([lease.release(), lease.release()]);
  });
}
