import { afterAll, beforeAll, expect, test } from 'vitest';
import { type Freshet, openFreshet } from '../../bench/engines.ts';
import { EXAMPLE_TABLE } from '../../core/aggregates/aggregate-function.ts';
import { AGGREGATE_FUNCTIONS } from '../../core/aggregates/registry.ts';

let freshet: Freshet;
beforeAll(async () => {
  freshet = await openFreshet({ 'execution.runtime-mode': 'batch' });
});
afterAll(() => freshet.close());

test.for(AGGREGATE_FUNCTIONS.flatMap(({ examples }) => examples))(
  '%s is %s',
  async ([call, result]) => {
    const rows = await freshet.run(`SELECT ${call} FROM ${EXAMPLE_TABLE}`);
    expect(rows.map(([value]) => value ?? 'NULL').join(', ')).toBe(result);
  },
);
