/**
 * Tests an operator with a table of changes, for what SQL files cannot show: the clock, barriers,
 * and how much state is left. Each line is a step, and after `|` all that it emits:
 *
 *     +I north 5   | +I north 5       a row; `right +I ...` goes to the second input
 *     clock 1000   |                  processing time moves on
 *     restore      |                  a barrier, a snapshot, and a new operator from it
 *     end right    |                  one input ends; `end` ends them all
 *     records 0    |                  checks how many records the state holds
 */
import { expect } from 'vitest';
import { ROW_KIND_SIGNS } from '../../core/batch/batch.ts';
import { batchOfRows } from '../../core/batch/batch-builder.ts';
import { readRows } from '../../core/batch/read-values.ts';
import type { Changelog } from '../../core/tables/connector-table.ts';
import type { DataType } from '../../core/types/data-type.ts';
import type { OperatorNode } from '../../proto/job-graph.ts';
import type { OperatorSpec } from '../../proto/operator-specs.ts';
import { createOperator } from '../../worker/operators/create-operator.ts';
import type { OperatorContext, OperatorInput, Steps } from '../../worker/operators/operator.ts';
import { KeyPlacement } from '../../worker/state/key-groups.ts';
import type { RecordTable } from '../../worker/state/record-table.ts';
import { StateStore } from '../../worker/state/state-store.ts';

export interface Subject {
  readonly spec: OperatorSpec;
  readonly inputs: readonly OperatorInput[];
  readonly outputTypes: readonly DataType[];
  readonly changelog: Changelog;
}

export function testContext(
  subject: Omit<Subject, 'spec'>,
  overrides: Partial<OperatorContext> = {},
): OperatorContext {
  return {
    ...subject,
    settings: {},
    mode: 'streaming',
    slice: 0,
    parallelism: 1,
    batchSize: 100,
    state: new StateStore(new KeyPlacement(0, { parallelism: 1, maxParallelism: 128 }, null)),
    now: () => 0,
    random: Math.random,
    watermark: () => -Infinity,
    emit() {},
    wakeAt() {},
    dropLate() {},
    satisfied() {},
    ...overrides,
  };
}

function parseCell(text: string, type: DataType) {
  if (text === 'null') return null;
  if (type.kind === 'BIGINT') return BigInt(text);
  return type.kind === 'VARCHAR' ? text : Number(text);
}

function run(steps: Steps | undefined) {
  if (steps) Array.from(steps);
}

export async function expectChangelog(subject: Subject, table: string) {
  const emitted: string[] = [];
  let now = 0;
  let wake = Infinity;
  const start = async () => {
    const context = testContext(subject, {
      now: () => now,
      wakeAt: (time) => (wake = Math.min(wake, time)),
      emit: (batch) =>
        readRows(batch, subject.outputTypes).forEach((row, i) => {
          emitted.push([ROW_KIND_SIGNS[batch.kinds?.[i] ?? 0], ...row.map(String)].join(' '));
        }),
    });
    const operator = await createOperator({ spec: subject.spec } as OperatorNode, context);
    return { operator, state: context.state };
  };
  let { operator, state } = await start();
  const tick = () => {
    wake = Infinity;
    run(operator.onClock?.(now));
  };

  for (const line of table.trim().split('\n')) {
    const [step, expected] = line
      .replace(/#.*/, '')
      .split('|')
      .map((part) => part.trim());
    const [verb, ...words] = step.split(/\s+/);
    if (verb === 'clock') {
      now = Number(words[0]);
      if (wake <= now) tick();
    } else if (verb === 'restore') {
      run(operator.onBarrier?.());
      const image = state.snapshot();
      ({ operator, state } = await start());
      state.restore([image]);
      tick();
    } else if (verb === 'end') {
      run(words[0] ? operator.onInputEnd?.(Number(words[0] === 'right')) : operator.onEnd?.());
    } else if (verb === 'records') {
      const tables: Map<string, RecordTable> = Reflect.get(state, 'tables');
      expect(
        [...tables.values()].reduce((sum, { size }) => sum + size, 0),
        step,
      ).toBe(Number(words[0]));
    } else {
      const input = Number(verb === 'right');
      const [sign, ...cells] = input === 1 ? words : [verb, ...words];
      const { types } = subject.inputs[input];
      const kind = (ROW_KIND_SIGNS as readonly string[]).indexOf(sign);
      const row = cells.map((cell, i) => parseCell(cell, types[i]));
      run(operator.onBatch(batchOfRows(types, [row], [kind]), input));
    }
    expect(emitted.splice(0).join(', '), `after ${step}`).toBe(expected);
  }
}
