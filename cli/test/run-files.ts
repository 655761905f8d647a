/** Runs test files one after another, printing each failure as it happens and then the totals. */
import { readdirSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { reportOf } from '../../core/errors/freshet-error.ts';
import { renderError } from '../../core/errors/render-error.ts';
import type { SqlService } from '../../coordinator/session/service/sql-service.ts';
import { readTextFile } from '../../coordinator/store/text-file.ts';
import { type CaseResult, runCase, type RunOptions } from './run-case.ts';
import { faultAt, readTestFile } from './test-file.ts';
import { updateAnswers } from './update-answers.ts';

export interface SuiteOptions extends RunOptions {
  /** Only the cases whose names hold this text. */
  readonly only?: string;
  /** Names the cases that fail, without the reasons. */
  readonly quiet: boolean;
  /** Names the cases that pass too, with their times. */
  readonly verbose: boolean;
}

/** `fault` is why the file itself could not be read or updated. */
export type FileResult = Readonly<{ path: string; cases: readonly CaseResult[]; fault?: string }>;

export async function runFiles(
  sql: SqlService,
  paths: readonly string[],
  options: SuiteOptions,
): Promise<FileResult[]> {
  const start = performance.now();
  const results: FileResult[] = [];
  for (const path of new Set(paths.flatMap(testFilesIn)))
    results.push(await runFile(sql, path, options));
  printTotals(results, performance.now() - start);
  return results;
}

export function allPassed(results: readonly FileResult[]): boolean {
  const { passed, failed } = count(results);
  return passed > 0 && failed === 0;
}

/** In a folder, a file with no case is taken for a script that the tests source. */
function testFilesIn(path: string): string[] {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return [path];
  return readdirSync(path, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const child = join(path, entry.name);
      if (entry.isDirectory()) return testFilesIn(child);
      return /\.sql$/i.test(child) && mayHoldCases(child) ? [child] : [];
    });
}

function mayHoldCases(path: string): boolean {
  try {
    return /^(?:-- case: |-->)/m.test(readTextFile(path));
  } catch {
    return true;
  }
}

async function runFile(sql: SqlService, path: string, options: SuiteOptions): Promise<FileResult> {
  const cases: CaseResult[] = [];
  try {
    const file = readTestFile(path);
    if (file.cases.length === 0) {
      throw faultAt(
        file,
        0,
        'The file has no case.',
        "Begin each with a line '-- case: what it shows'.",
      );
    }
    for (const testCase of file.cases.filter(({ name }) => name.includes(options.only ?? ''))) {
      const result = await runCase(sql, file, testCase, options);
      printCase(result, options);
      cases.push(result);
    }
    const updates = new Map(cases.flatMap((result) => (result.failure ? [] : [...result.updates])));
    if (updates.size > 0) {
      updateAnswers(file, updates);
      console.log(`Updated ${updates.size} of the answers in ${path}`);
    }
    return { path, cases };
  } catch (error) {
    const fault = renderError(reportOf(error));
    console.log(`FAIL ${path}\n${indented(fault)}`);
    return { path, cases, fault };
  }
}

function printCase(
  { file, testCase, failure, milliseconds }: CaseResult,
  { quiet, verbose }: SuiteOptions,
): void {
  if (failure) {
    console.log(`FAIL ${file.path}:${failure.line}: ${testCase.name}`);
    if (!quiet) console.log(indented(failure.text));
  } else if (verbose)
    console.log(`ok   ${file.path}: ${testCase.name} (${Math.round(milliseconds)} ms)`);
}

function indented(text: string): string {
  return text.replace(/^/gm, '    ');
}

function count(results: readonly FileResult[]): Readonly<{ passed: number; failed: number }> {
  const cases = results.flatMap((result) => result.cases);
  const failed = cases.filter(({ failure }) => failure).length;
  return {
    passed: cases.length - failed,
    failed: failed + results.filter(({ fault }) => fault).length,
  };
}

function printTotals(results: readonly FileResult[], milliseconds: number): void {
  const folders = new Set(results.map(({ path }) => dirname(path)));
  for (const folder of folders.size > 1 ? folders : []) {
    const { passed, failed } = count(results.filter(({ path }) => dirname(path) === folder));
    if (passed + failed > 0) console.log(`${folder}: ${passed} of ${passed + failed}`);
  }
  const { passed, failed } = count(results);
  if (passed + failed === 0) console.log('No case was found.');
  else console.log(`${passed} passed, ${failed} failed, in ${(milliseconds / 1000).toFixed(1)} s`);
}
