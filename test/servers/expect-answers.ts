import { expect } from 'vitest';
import { runFreshet, scratchFolder } from '../run-freshet.ts';
import { freePort } from './obtain.ts';

/** Runs SQL and its answers, with each `$NAME` of `places` filled in. Nothing listens at `$UNUSED`. */
export async function expectAnswers(sql: string, places: object, ...flags: string[]) {
  const known = { UNUSED: await freePort(), ...places };
  const filled = sql.replace(/\$([A-Z]+)/g, (text, name) => known[name] ?? text);
  const folder = scratchFolder({ 'cases.sql': filled });
  const { status, output } = await runFreshet(['test', ...flags, folder]);
  expect(status, output).toBe(0);
}
