import { renameSync, writeFileSync } from 'node:fs';
import { userError } from '../../core/errors/freshet-error.ts';
import { readTestFile, type StatementStep, type TestFile } from './test-file.ts';

/** Rewrites the answers of some statements, and leaves every other line as it is. */
export function updateAnswers(
  file: TestFile,
  updates: ReadonlyMap<StatementStep, readonly string[]>,
): void {
  if (readTestFile(file.path).lines.join('\n') !== file.lines.join('\n')) {
    throw userError(`${file.path} changed while its tests ran, so it was not updated.`, {
      hint: 'Run them again.',
    });
  }
  const outdated = new Set([...updates.keys()].flatMap((step) => step.answerLines));
  const answers = new Map(Array.from(updates, ([step, answer]) => [step.lastLine, answer]));
  const lines = file.lines.flatMap((line, i) =>
    outdated.has(i) ? [] : [line, ...(answers.get(i) ?? []).map((answer) => `--> ${answer}`)],
  );
  const draft = `${file.path}.draft`;
  writeFileSync(draft, lines.join(file.lineBreak));
  renameSync(draft, file.path);
}
