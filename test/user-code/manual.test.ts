/** The examples of docs/user-functions.md and docs/library.md, as a project that depends on Freshet has them. */
import { copyFileSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { writeLibraryTypes } from '../../tools/library-types.ts';
import { runFreshet, scratchFolder } from '../run-freshet.ts';
import { run } from '../servers/obtain.ts';
import { compileJar, javac, python } from './samples.ts';

function blocksOf(page: string, languages: string) {
  const blocks = readFileSync(page, 'utf8').matchAll(
    RegExp(`^\`\`\`(?:${languages})\\n(.*?)^\`\`\`$`, 'gms'),
  );
  return [...blocks].map(([, text]) => text);
}

/** Each opens with a comment that names it. */
const FILES = Object.fromEntries(
  blocksOf('docs/user-functions.md', 'ts|python|java').map((text) => [
    /^\S+ (\S+)/.exec(text)![1],
    text,
  ]),
);

test.skipIf(!javac || !python)(
  'the functions give their answers',
  { timeout: 180_000 },
  async () => {
    const cwd = scratchFolder({
      ...FILES,
      'examples.sql': blocksOf('docs/user-functions.md', 'sql').join('\n'),
    });
    copyFileSync(await compileJar([join(cwd, 'Discount.java')]), join(cwd, 'shop.jar'));
    const { status, output } = await runFreshet(['test', '--timeout=120', 'examples.sql'], { cwd });
    expect(status, output).toBe(0);
  },
);

test('the modules and the program are well typed, and the program prints what it says and ends', {
  timeout: 300_000,
}, async () => {
  const program = blocksOf('docs/library.md', 'ts').join('\n');
  const mistyped = `import { option, scalarFunction, type Table } from 'freshet';
    // @ts-expect-error A BIGINT is no text.
    scalarFunction({ args: ['BIGINT'], returns: 'STRING', eval: (n) => n });
    // @ts-expect-error Nor is a flag.
    export const flag: string | undefined = option.boolean({ doc: '' }).parse('true');
    // @ts-expect-error Only an environment makes a table.
    export const table: Table = {};`;
  const cwd = scratchFolder({
    ...FILES,
    'program.ts': program,
    'mistyped.ts': mistyped,
    'package.json': '{"type": "module"}',
  });
  writeLibraryTypes('dist/types');
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(resolve('.'), join(cwd, 'node_modules/freshet'));
  symlinkSync(resolve('node_modules/@types'), join(cwd, 'node_modules/@types'));
  const tsc = [
    resolve('node_modules/typescript/bin/tsc'),
    ...'--strict --module nodenext --target es2022 --lib es2022 --types node'.split(' '),
  ];
  const checked = await run(
    process.execPath,
    [...tsc, 'program.ts', 'mistyped.ts', 'shop.ts', 'squares.ts'],
    { cwd },
  ).catch((error) => error);
  expect(checked.stdout).toBe('');

  const env = { ...process.env, FRESHET_HOME: scratchFolder(), FORCE_COLOR: '0' };
  const { stdout, stderr } = await run(process.execPath, ['program.js'], { cwd, env });
  expect(stderr).toBe('');
  expect(stdout).toBe([...program.matchAll(/^\/\/ > (.*\n)/gm)].map(([, line]) => line).join(''));
});
