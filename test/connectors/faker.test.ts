import { expect, test } from 'vitest';
import { providerNames } from '../../connectors/faker/providers/known-providers.ts';
import { STRING } from '../../core/types/data-type.ts';
import { contextOf, readTable, tableOf } from './run-connectors.ts';

const ARGUMENTS = [
  [/past|future/, "'9','DAYS'"],
  [/\.between/, "'2020-01-01','2021-01-01'"],
  [/Between|option/, "'1','9'"],
  [/randomDouble|templatify/, "'2','2','9'"],
  [/ify|digits/, "'4'"],
] as const;

const NAMES = providerNames();
const COLUMNS = Object.fromEntries(NAMES.map((_, i) => [`c${i}`, STRING]));
const EXPRESSIONS = Object.fromEntries(
  NAMES.map((name, i) => {
    const args = ARGUMENTS.find(([pattern]) => pattern.test(name))?.[1] ?? '';
    return [`fields.c${i}.expression`, `#{${name} ${args}}`];
  }),
);

function read(seed, batchSize, wanted?) {
  const options = { connector: 'faker', 'number-of-rows': '20', seed, ...EXPRESSIONS };
  const table = tableOf(COLUMNS, options);
  return readTable(table, contextOf({ batchSize, now: () => 1e12 }), wanted?.(table.columns));
}

test('every expression gives text, and a seed decides it whatever else is read', async () => {
  const rows = await read('a', 4096);
  for (const row of rows) {
    expect(NAMES.filter((_, i) => /^$|undefined|\[object|NaN$/.test(row[i] as string))).toEqual([]);
  }
  expect(await read('a', 3, (all) => all.slice(40))).toEqual(rows.map((row) => row.slice(40)));
  expect(await read('b', 4096)).not.toEqual(rows);
});
