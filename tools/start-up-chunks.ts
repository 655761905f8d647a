/**
 * esbuild makes a chunk for each set of entry points that share a file, and every `import()` is an
 * entry point. A first query would load 150 small chunks, at over a millisecond each. This plugin
 * sorts the files that a first query needs into four groups, and has every entry point that needs a
 * file of a group import all of it. So each group becomes one chunk.
 */
import { relative, resolve } from 'node:path';
import type { Metafile, Plugin } from 'esbuild';

/** What a first query loads, in the order in which it does. */
const ROOTS = {
  client: ['cli/freshet.entry.ts', 'cli/sql/sql-command.ts', 'api/connection/local-connection.ts'],
  engine: [
    'coordinator/jobs/job-service.ts',
    'coordinator/jobs/local-job-queue.ts',
    'coordinator/session/service/sql-service.ts',
    'coordinator/session/compile-job.ts',
  ],
  slot: ['worker/slots/slot.entry.ts'],
};

/** A slot's thread may come to need any of these, and must not load the coordinator with them. */
const LOWER_LAYERS = /^(?:connectors|core|proto|user-code)\//;
const NAMESPACE = 'start-up';

type Inputs = Metafile['inputs'];
type Groups = ReadonlyMap<string, ReadonlySet<string>>;

/** `inputs` come from a build without the plugin, and their paths start from `root`. */
export function startUpChunks(inputs: Inputs, root: string): Plugin {
  const groups = groupsOf(inputs);
  const importOf = (file: string): string => `import ${JSON.stringify(`./${file}`)};`;
  return {
    name: 'start-up-chunks',
    setup(build) {
      build.onResolve({ filter: /\.ts$/ }, ({ kind, path, resolveDir }) => {
        if (kind !== 'entry-point' && kind !== 'dynamic-import') return undefined;
        return { namespace: NAMESPACE, path: relative(root, resolve(resolveDir, path)) };
      });
      build.onLoad({ filter: /./, namespace: NAMESPACE }, ({ path }) => {
        const imports = wholeGroupsFor(path, groups, inputs).map(importOf);
        return {
          resolveDir: root,
          contents: `${imports.join('')}export * from ${JSON.stringify(`./${path}`)};`,
        };
      });
    },
  };
}

function groupsOf(inputs: Inputs): Groups {
  const [client, engine, slot] = Object.values(ROOTS).map((roots) => reachable(roots, inputs));
  const groupOf = (file: string): string => {
    const inMainThread = client.has(file) || engine.has(file);
    if (!inMainThread) return 'slot';
    if (slot.has(file) || LOWER_LAYERS.test(file)) return 'shared';
    return client.has(file) ? 'client' : 'engine';
  };
  const groups = new Map<string, Set<string>>();
  for (const file of new Set([...client, ...engine, ...slot])) {
    // Loading a program runs it, so a program is in no group.
    if (!file.endsWith('.entry.ts'))
      groups.set(groupOf(file), (groups.get(groupOf(file)) ?? new Set()).add(file));
  }
  return groups;
}

/** The project's own files in the groups that `entry` needs, and in those that these need. */
function wholeGroupsFor(entry: string, groups: Groups, inputs: Inputs): string[] {
  for (let files: string[] = []; ; ) {
    const needed = [...reachable([entry, ...files], inputs)];
    const whole = [...groups.values()]
      .filter((group) => needed.some((file) => group.has(file)))
      .flatMap((group) => [...group]);
    if (whole.length === files.length)
      return whole.filter((file) => !file.includes('node_modules/'));
    files = whole;
  }
}

/** By static imports alone. */
function reachable(roots: readonly string[], inputs: Inputs): Set<string> {
  const files = new Set(roots);
  for (const file of files) {
    if (!inputs[file]) throw new Error(`${file} is not part of the build.`);
    for (const { path, kind, external } of inputs[file].imports)
      if (!external && kind !== 'dynamic-import') files.add(path);
  }
  return files;
}
