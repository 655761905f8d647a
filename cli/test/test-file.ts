/** Reads a file of SQL and answers. docs/testing.md describes the format. */
import { dirname, isAbsolute, join, normalize } from 'node:path';
import { FreshetError } from '../../core/errors/freshet-error.ts';
import { readTextFile } from '../../coordinator/store/text-file.ts';

/** What is compared. `rows`: those left after every change, in any order. */
export type Check = 'rows' | 'ordered' | 'changelog' | 'unchecked' | 'must fail';

/** Lines count from 0. */
export interface StatementStep {
  readonly kind: 'statement';
  readonly line: number;
  readonly lastLine: number;
  readonly sql: string;
  readonly check: Check;
  /** Its answer depends on the order of its input, so no replay spreads it over slots. */
  readonly serial: boolean;
  readonly answer: string[];
  readonly answerLines: number[];
}

/** `rows` are the `-- |` lines beneath it. */
export interface DirectiveStep {
  readonly kind: 'file' | 'source' | 'table' | 'watermark' | 'clock';
  readonly line: number;
  readonly argument: string;
  readonly rows: Readonly<{ line: number; text: string }>[];
}

export type Step = StatementStep | DirectiveStep;
export type TestCase = Readonly<{ name: string; line: number; steps: Step[] }>;

export interface TestFile {
  readonly path: string;
  readonly lines: readonly string[];
  readonly lineBreak: string;
  /** Runs before each case. */
  readonly setup: readonly Step[];
  readonly cases: readonly TestCase[];
}

const GIVES_ROWS = /^\s*(?:\(|(?:SELECT|WITH|VALUES|TABLE|SHOW|DESC|DESCRIBE)\b)/i;
const STATEMENT_END = /;\s*(?:--[^'`]*)?$/;
const STATEMENT_SET = /^\s*(?:EXECUTE|EXPLAIN)\s+STATEMENT\s+SET/i;
const STATEMENT_SET_END = /\bEND\s*;\s*$/i;

export function faultAt(
  file: Pick<TestFile, 'path' | 'lines'>,
  line: number,
  message: string,
  hint?: string,
): FreshetError {
  const lineText = file.lines[line];
  const place = {
    file: file.path,
    line: line + 1,
    column: 1,
    length: Math.max(1, lineText.length),
    lineText,
  };
  return new FreshetError({ fault: 'user', message, hint, place });
}

/** The script that a `-- source:` line names. */
export function sourcePath(testPath: string, { argument }: DirectiveStep): string {
  return isAbsolute(argument) ? argument : join(dirname(testPath), argument);
}

export function readTestFile(path: string): TestFile {
  const text = readTextFile(path);
  // In a file whose lines end in LF, a CR belongs to the data on its line.
  const lineBreak = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
  const lines = text.split(lineBreak === '\n' ? '\n' : /\r\n?|\n/);
  const file = { path, lines, lineBreak, setup: [] as Step[], cases: [] as TestCase[] };
  let steps = file.setup;
  let marks: { check?: Check; serial?: boolean } = {};
  for (let line = 0; line < lines.length; line++) {
    const current = lines[line];
    const last = steps.at(-1);
    const [, word, argument] =
      /^-- (case|file|source|table|watermark|clock): (.+)/.exec(current) ?? [];
    const check = /^-- (?:(ordered|changelog|unchecked)\s*$|(must fail)(?::|\s*$))/.exec(current);
    if (current.startsWith('-->')) {
      if (last?.kind !== 'statement')
        throw faultAt(file, line, 'This answer follows no statement.');
      last.answer.push(current.slice(3).replace(/^ /, '').trimEnd());
      last.answerLines.push(line);
    } else if (/^-- \|(?: |$)/.test(current)) {
      const owner = steps.findLast((step) => step.kind === 'file' || step.kind === 'table');
      if (!owner || owner.kind === 'statement')
        throw faultAt(file, line, "This row follows no '-- file:' or '-- table:'.");
      // Rows after a watermark or a clock step go on with the same table, at that later point.
      if (owner.kind === 'table' && owner !== last)
        steps.push({ ...owner, rows: [{ line, text: current.slice(5) }] });
      else owner.rows.push({ line, text: current.slice(5) });
    } else if (word === 'case') {
      steps = [];
      file.cases.push({ name: argument.trim(), line, steps });
    } else if (word) {
      steps.push(directiveAt(file, line, word as DirectiveStep['kind'], argument.trim()));
    } else if (check) {
      marks.check = (check[1] ?? check[2]) as Check;
    } else if (/^-- serial\b/.test(current)) {
      marks.serial = true;
    } else if (!/^\s*(?:--|$)/.test(current)) {
      const statement = statementAt(file, line, marks);
      steps.push(statement);
      line = statement.lastLine;
      marks = {};
    }
  }
  return file;
}

function directiveAt(
  file: TestFile,
  line: number,
  kind: DirectiveStep['kind'],
  argument: string,
): DirectiveStep {
  if (kind === 'file' && (isAbsolute(argument) || /^\.\.(?:\/|$)/.test(normalize(argument)))) {
    throw faultAt(
      file,
      line,
      "This file would lie outside the case's folder.",
      'Name it relative to $DIR.',
    );
  }
  return { kind, line, argument, rows: [] };
}

function statementAt(
  file: TestFile,
  line: number,
  { check, serial = false }: Readonly<{ check?: Check; serial?: boolean }>,
): StatementStep {
  const { lines } = file;
  const end = STATEMENT_SET.test(lines[line]) ? STATEMENT_SET_END : STATEMENT_END;
  let lastLine = line;
  while (!end.test(lines[lastLine])) {
    if (++lastLine < lines.length && !/^(?:-->|-- case: )/.test(lines[lastLine])) continue;
    throw faultAt(file, line, "This statement has no ';' at the end of its last line.");
  }
  const sql = lines
    .slice(line, lastLine + 1)
    .join('\n')
    .replace(STATEMENT_END, '');
  const answered = GIVES_ROWS.test(sql) || lines[lastLine + 1]?.startsWith('-->');
  return {
    kind: 'statement',
    line,
    lastLine,
    sql,
    check: check ?? (answered ? 'rows' : 'unchecked'),
    serial,
    answer: [],
    answerLines: [],
  };
}
