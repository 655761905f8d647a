import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { Kernel } from '../../connectors/formats/kernel/kernel.ts';
import { readRows } from '../../core/batch/read-values.ts';
import { array, INT, STRING } from '../../core/types/data-type.ts';
import { openDecoder } from '../connectors/run-formats.ts';

const columns = [
  { name: 'n', type: INT },
  { name: 's', type: STRING },
  { name: 'list', type: array(INT) },
];
const ODD = [
  '',
  ' ',
  '{"list":[1,',
  '2]}',
  '{}\n{}',
  '{} {}',
  '{"n":1}\r\n',
  '{\n"n":2}',
  '{"s":"\xff"}',
  '{"n":"x"}',
];

const usual = fc
  .record(
    { n: fc.integer(), s: fc.string({ unit: 'grapheme' }), list: fc.array(fc.nat()) },
    { requiredKeys: [] },
  )
  .map((object) => Buffer.from(JSON.stringify(object)));
const odd = fc.constantFrom(...ODD).map((text) => Buffer.from(text, 'latin1'));

test('JSON messages give the same rows and faults once a kernel reads them', async () => {
  const setup = { format: 'json', columns };
  const [general, fast] = [await openDecoder(setup), await openDecoder(setup)];
  const runs = vi.spyOn(Kernel.prototype, 'run');
  const large = [Buffer.from(JSON.stringify({ s: 'x'.repeat(300_000) }))];
  await vi.waitUntil(() => fast.decodeMessages(large) && runs.mock.calls.length > 0, 30_000);
  runs.mockRestore();
  const outcome = ({ batch, owners, faults }) => [
    readRows(
      batch,
      columns.map(({ type }) => type),
    ),
    [...owners],
    faults,
  ];
  fc.assert(
    fc.property(
      fc.array(fc.oneof({ arbitrary: usual, weight: 4 }, odd), { maxLength: 9 }),
      (messages) => {
        expect(outcome(fast.decodeMessages(messages))).toEqual(
          outcome(general.decodeMessages(messages)),
        );
      },
    ),
    { seed: 1, numRuns: 300 },
  );
});
