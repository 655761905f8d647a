/** Statements, with where they came from. */
import { FreshetError, reportOf, userError } from '../../core/errors/freshet-error.ts';
import { locate } from '../../core/errors/render-error.ts';
import { splitScript } from '../../coordinator/sql/split-script.ts';
import { encodingOf, readTextFile } from '../../coordinator/store/text-file.ts';

export interface SourceStatement {
  readonly text: string;
  /** The whole script, and where `text` begins in it. */
  readonly script: string;
  readonly offset: number;
  /** Absent for what was typed. */
  readonly file?: string;
}

export type Statements = Iterable<SourceStatement> | AsyncIterable<SourceStatement>;

const STANDARD_INPUT = '<stdin>';

export function statementsOf(script: string, file?: string): SourceStatement[] {
  return splitScript(script).statements.map(({ text, offset }) => ({ text, script, offset, file }));
}

export function statementsInFile(path: string): SourceStatement[] {
  return statementsOf(readTextFile(path), path);
}

/** Each is given as soon as its line has arrived, so that another program can drive the client. */
export async function* statementsOfInput(): AsyncGenerator<SourceStatement> {
  let script = '';
  let done = 0;
  function* take(end: number, isLast: boolean): Generator<SourceStatement> {
    const start = done;
    for (const { text, offset, terminated } of splitScript(script.slice(start, end)).statements) {
      if (!terminated && !isLast) return;
      done = start + offset + text.length;
      yield { text, script, offset: start + offset, file: STANDARD_INPUT };
    }
  }
  for await (const text of decodedInput()) {
    script += text;
    yield* take(script.lastIndexOf('\n') + 1, false);
  }
  yield* take(script.length, true);
}

async function* decodedInput(): AsyncGenerator<string> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  const decode = (bytes?: Buffer): string => {
    try {
      const text = decoder?.decode(bytes, { stream: bytes !== undefined }) ?? '';
      if (!text.includes('\0')) return text;
    } catch {
      // Reported below, like a text with NULs.
    }
    throw userError('Standard input is not text in the UTF-8 encoding.', {
      hint: 'Save the script as UTF-8.',
    });
  };
  for await (const bytes of process.stdin as AsyncIterable<Buffer>) {
    decoder ??= new TextDecoder(encodingOf(bytes), { fatal: true });
    yield decode(bytes);
  }
  yield decode();
}

/** The error, with its line and column. In a file, one with no span points at its statement. */
export function located(
  error: unknown,
  { text, script, offset, file }: SourceStatement,
): FreshetError {
  const report = reportOf(error);
  if (report.place) return new FreshetError(report, error);
  const span = report.span ?? (file === undefined ? undefined : { start: 0, end: text.length });
  return new FreshetError(locate({ ...report, span }, script, file, offset), error);
}
