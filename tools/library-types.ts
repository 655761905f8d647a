/**
 * Writes the library's declaration files: its entry's, and those that these import in turn. Each is
 * made from its own source alone, which takes a fraction of the time that checking the project does.
 */
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type TypeScript from 'typescript';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const ENTRY = 'api/index.entry.ts';

export function writeLibraryTypes(outdir: string): void {
  const ts = createRequire(import.meta.url)('typescript') as typeof TypeScript;
  const options: TypeScript.CompilerOptions = {
    declaration: true,
    emitDeclarationOnly: true,
    stripInternal: true,
    strict: true,
    noCheck: true,
    noResolve: true,
    lib: ['lib.es2015.d.ts'],
    types: [],
  };
  const files = new Set([ENTRY]);
  let program: TypeScript.Program | undefined;
  const host = ts.createCompilerHost(options);
  const read = host.getSourceFile.bind(host);
  host.getSourceFile = (name, ...rest) => program?.getSourceFile(name) ?? read(name, ...rest);
  for (const file of files) {
    program = ts.createProgram([join(ROOT, file)], options, host);
    const target = join(outdir, file.replace(/\.ts$/, '.d.ts'));
    mkdirSync(dirname(target), { recursive: true });
    program.emit(undefined, (_, text) => writeFileSync(target, text));
    for (const [, path] of readFileSync(target, 'utf8').matchAll(/from '(\.[^']+)'/g)) {
      files.add(join(dirname(file), path));
    }
  }
}
