import { readFileSync } from 'node:fs';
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

/** The code blocks of one language on a connector's page. */
export function blocksOf(connector: string, language: string) {
  const page = readFileSync(`docs/connectors/${connector}.md`, 'utf8');
  const blocks = [...page.matchAll(/^```(\w+)\n(.*?)^```$/gms)];
  return blocks.flatMap(([, own, code]) => (own === language ? [code] : [])).join('\n');
}

/** Runs the example of a connector's page, with its server's usual port replaced. */
export function expectExample(connector: string, usualPort: number, port: number | string) {
  return expectAnswers(blocksOf(connector, 'sql').replaceAll(`${usualPort}`, `${port}`), {});
}
