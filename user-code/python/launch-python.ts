/** Lays out what a Python program needs on this machine, and says how to start it. */
import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { symlink } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { delimiter, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { FreshetError } from '../../core/errors/freshet-error.ts';
import { PYTHON_EXECUTABLE } from '../../core/settings/user-code.ts';
import type { CodeFile, PythonProgram } from '../../core/user-functions/user-function.ts';
import { cachedPathOf, cacheEntry, digestOf } from '../files/file-cache.ts';
import type { Launch } from '../process/child-channel.ts';

const REMEDY = `install Python 3.6 or later, or set '${PYTHON_EXECUTABLE.key}'`;
const PIP_INSTALL = [
  '-m',
  'pip',
  'install',
  '--quiet',
  '--disable-pip-version-check',
  '--no-input',
];
const PIP_OUTPUT_LINES = 8;

export async function launchPython(program: PythonProgram): Promise<Launch> {
  const folder = await workingFolderOf(program);
  const command = commandOf(program, folder);
  const searchPath = [
    ...(await Promise.all(program.files.map(importRootOf))),
    await installRequirements(program, command),
    program.searchPath,
    process.env.PYTHONPATH,
  ];
  return {
    language: 'Python',
    command,
    args: ['-u', createRequire(import.meta.url).resolve('#dist/python/__main__.py')],
    folder,
    variables: {
      PYTHONPATH: searchPath.filter(Boolean).join(delimiter),
      PYTHONIOENCODING: 'utf-8:backslashreplace',
      PYTHONDONTWRITEBYTECODE: '1',
    },
    remedy: REMEDY,
  };
}

async function unzipped(file: CodeFile): Promise<string> {
  return (await import('../files/zip.ts')).unzipped(file);
}

async function importRootOf(file: CodeFile): Promise<string> {
  return /\.(?:zip|egg|whl)$/i.test(file.name) ? unzipped(file) : dirname(cachedPathOf(file));
}

async function workingFolderOf({ archives }: PythonProgram): Promise<string> {
  const sources = await Promise.all(archives.map(({ file }) => unzipped(file)));
  const names = archives.flatMap(({ file, target }) => [file.digest, target]);
  return cacheEntry(digestOf('working folder', ...names), async (folder) => {
    for (const [i, { target }] of archives.entries())
      await symlink(sources[i], join(folder, target));
  });
}

function commandOf({ executable }: PythonProgram, folder: string): string {
  if (executable)
    return existsSync(join(folder, executable)) && executable.includes('/')
      ? join(folder, executable)
      : executable;
  const onPath = (name: string): boolean =>
    (process.env.PATH ?? '').split(delimiter).some((place) => existsSync(join(place, name)));
  return ['python3', 'python'].find(onPath) ?? 'python3';
}

/** The folder that they are installed in, once for each machine. */
async function installRequirements(
  { requirements, packages }: PythonProgram,
  python: string,
): Promise<string | undefined> {
  if (!requirements) return undefined;
  const digest = digestOf('requirements', requirements.digest, packages?.digest ?? '', python);
  return cacheEntry(digest, async (target) => {
    const install = (...more: readonly string[]): Promise<unknown> =>
      promisify(execFile)(
        python,
        [...PIP_INSTALL, '--target', target, '--requirement', cachedPathOf(requirements), ...more],
        { maxBuffer: Infinity },
      );
    const links = packages ? ['--find-links', await unzipped(packages)] : [];
    // With a folder of packages there may be no network, so the index is asked only if it lacks one.
    const attempt = packages
      ? install('--no-index', ...links).catch(() => install(...links))
      : install();
    await attempt.catch((error: NodeJS.ErrnoException & Readonly<{ stderr?: string }>) => {
      if (error.code === 'ENOENT') {
        const message = `Python functions need '${python}', which was not found: ${REMEDY}.`;
        throw new FreshetError({ fault: 'user', message });
      }
      const stack = (error.stderr ?? '').trim().split('\n').slice(-PIP_OUTPUT_LINES).join('\n');
      const message = `pip could not install what ${requirements.name} lists.`;
      throw new FreshetError({ fault: 'external', message, stack });
    });
  });
}
