/** Runs one case, in a session and a folder of its own. */
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { type ErrorReport, FreshetError, reportOf } from '../../core/errors/freshet-error.ts';
import { locate, renderError } from '../../core/errors/render-error.ts';
import type { Settings } from '../../core/settings/setting.ts';
import type { SqlService } from '../../coordinator/session/service/sql-service.ts';
import type { SqlSession } from '../../coordinator/session/service/sql-session.ts';
import { agrees, answerOf, asUnordered } from './answers.ts';
import { diffLines } from './diff.ts';
import { Fixtures } from './fixtures.ts';
import { type Replay, replaysOf } from './replays.ts';
import { type Outcome, Overrun, runStatement } from './run-statement.ts';
import { sourceScript } from './source-script.ts';
import {
  faultAt,
  sourcePath,
  type StatementStep,
  type Step,
  type TestCase,
  type TestFile,
} from './test-file.ts';

export interface RunOptions {
  readonly settings: Settings;
  /** In seconds, for each statement. */
  readonly timeout: number;
  readonly replay: boolean;
  /** Takes an answer that differs as the right one. */
  readonly update: boolean;
}

export interface CaseResult {
  readonly file: TestFile;
  readonly testCase: TestCase;
  readonly milliseconds: number;
  /** The line counts from 1. */
  readonly failure?: Readonly<{ line: number; text: string }>;
  readonly updates: ReadonlyMap<StatementStep, readonly string[]>;
}

/** Every case starts alike, whatever the machine and whatever its catalog holds. */
const CASE_SETTINGS = {
  'table.local-time-zone': 'UTC',
  'table.dml-sync': 'true',
  'parallelism.default': '1',
  'catalog.type': 'memory',
};

/** A step did not do what the file says. The message is ready to print. */
class Mismatch extends Error {}

export async function runCase(
  sql: SqlService,
  file: TestFile,
  testCase: TestCase,
  options: RunOptions,
): Promise<CaseResult> {
  const start = performance.now();
  const session = sql.openSession(
    {
      ...CASE_SETTINGS,
      'sql-client.working-directory': resolve(dirname(file.path)),
      ...options.settings,
    },
    { print() {}, warn() {} },
  );
  const run = new CaseRun(session, file, options);
  let failure: CaseResult['failure'];
  let { line } = testCase;
  try {
    if (!testCase.steps.some((step) => step.kind === 'statement' && step.check !== 'unchecked')) {
      throw new Mismatch('The case checks nothing.');
    }
    const steps = [...file.setup, ...testCase.steps];
    run.writeFiles(steps);
    for (const step of steps) {
      line = step.line;
      await run.step(step, file.setup.includes(step));
    }
  } catch (error) {
    failure = {
      line: line + 1,
      text: error instanceof Mismatch ? error.message : renderError(reportOf(error)),
    };
  } finally {
    await run.close();
  }
  return { file, testCase, failure, updates: run.updates, milliseconds: performance.now() - start };
}

class CaseRun {
  readonly updates = new Map<StatementStep, readonly string[]>();
  private readonly fixtures: Fixtures;
  private readonly folder = mkdtempSync(join(tmpdir(), 'freshet-case-'));

  constructor(
    private readonly session: SqlSession,
    private readonly file: TestFile,
    private readonly options: RunOptions,
  ) {
    this.fixtures = new Fixtures(session.state, file);
  }

  /** All are there from the start, wherever in the case they stand. */
  writeFiles(steps: readonly Step[]): void {
    for (const step of steps) {
      if (step.kind !== 'file') continue;
      const path = join(this.folder, step.argument);
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, step.rows.map(({ text }) => `${text}\n`).join(''));
    }
  }

  async step(step: Step, inSetup: boolean): Promise<void> {
    switch (step.kind) {
      case 'file':
        return;
      case 'source':
        if (this.fixtures.inUse)
          throw faultAt(this.file, step.line, 'A script is sourced before any rows are given.');
        return sourceScript(this.session, this.fixtures, sourcePath(this.file.path, step));
      case 'table':
        return this.fixtures.addRows(step);
      case 'watermark':
      case 'clock':
        return this.fixtures.advance(step);
      case 'statement':
        if (step.check === 'must fail') await this.expectFailure(step);
        else if (inSetup || step.check === 'unchecked') await this.execute(step);
        else await this.expectAnswer(step);
    }
  }

  async close(): Promise<void> {
    await this.session.close();
    rmSync(this.folder, { recursive: true, force: true });
  }

  private async execute(step: StatementStep, replay?: Replay): Promise<Outcome> {
    try {
      return await this.run(step, replay);
    } catch (error) {
      throw this.mismatch(step, error, replay);
    }
  }

  private async run({ sql }: StatementStep, replay?: Replay): Promise<Outcome> {
    this.fixtures.makeWayFor(this.withFolder(sql));
    const settings = { ...this.fixtures.settings, ...replay?.settings };
    return runStatement(this.session, this.withFolder(sql), this.options.timeout, settings);
  }

  /** A bug in Freshet is not the failure that a case means. */
  private async expectFailure(step: StatementStep): Promise<void> {
    try {
      await this.run(step);
    } catch (error) {
      if (!(error instanceof FreshetError) || error.report.fault === 'internal')
        throw this.mismatch(step, error);
      const wanted = /^error: (.+)/.exec(step.answer[0] ?? '')?.[1];
      const text = renderError(error.report).replaceAll(this.folder, '$DIR');
      if (wanted && !text.includes(wanted))
        throw new Mismatch(`${step.sql}\nThe error lacks '${wanted}':\n${text}`);
      if (this.options.update && step.answer.length === 0) this.updates.set(step, ['error']);
      return;
    }
    throw new Mismatch(`${step.sql}\nIt succeeded, but must fail.`);
  }

  private async expectAnswer(step: StatementStep): Promise<void> {
    const { check } = step;
    const outcome = await this.execute(step);
    const actual = this.answer(outcome, check);
    let expected =
      check === 'rows' && step.answer.length > 0 ? asUnordered(step.answer, check) : step.answer;
    if (this.options.update && !agrees(expected, actual)) {
      expected = actual;
      this.updates.set(step, actual);
    }
    compare(step, expected, actual);
    if (!this.options.replay || !outcome.isQuery) return;
    for (const replay of replaysOf({ ...step, serial: step.serial || this.fixtures.inUse })) {
      const again = this.answer(
        await this.execute(step, replay),
        replay.unordered ? 'rows' : check,
      );
      compare(step, replay.unordered ? asUnordered(expected, check) : expected, again, replay);
    }
  }

  private answer({ columns, changes, zone }: Outcome, check: StatementStep['check']): string[] {
    const lines = answerOf(columns, changes, zone, check).map((line) =>
      line.replaceAll(this.folder, '$DIR'),
    );
    return check === 'rows' ? asUnordered(lines, check) : lines;
  }

  private withFolder(sql: string): string {
    return sql.replaceAll('$DIR', () => this.folder);
  }

  private mismatch(step: StatementStep, error: unknown, replay?: Replay): Mismatch {
    const report: ErrorReport =
      error instanceof Overrun ? { fault: 'user', message: error.message } : reportOf(error);
    const located = locate(
      report,
      '\n'.repeat(step.line) + this.withFolder(step.sql),
      this.file.path,
      step.line,
    );
    const lines = [
      located.place ? undefined : step.sql,
      describeReplay(replay),
      renderError(located),
    ];
    return new Mismatch(lines.filter(Boolean).join('\n'));
  }
}

function compare(
  step: StatementStep,
  expected: readonly string[],
  actual: readonly string[],
  replay?: Replay,
): void {
  if (agrees(expected, actual)) return;
  const legend =
    expected.length === 0 ? 'It has no answer yet; --update writes this one:' : '- expected, + got';
  const lines = [step.sql, describeReplay(replay), legend, ...diffLines(expected, actual)];
  throw new Mismatch(lines.filter(Boolean).join('\n'));
}

function describeReplay(replay?: Replay): string | undefined {
  const flags = Object.entries(replay?.settings ?? {}).map(
    ([key, value]) => `--set ${key}=${value}`,
  );
  return replay && `Only when replayed with ${flags.join(' ')}`;
}
