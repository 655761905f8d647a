import { MASK, maskAround, secretsIn } from '../options/secrets.ts';
import type { ErrorReport, Place, Span } from './freshet-error.ts';

/** How much of a long line is shown on each side of the caret. */
const CONTEXT = 80;

/** The line is given with its secrets masked. */
export function placeOf(source: string, span: Span, file?: string): Place {
  const { text, offsets } = maskAround(source, [span.start, span.end]);
  const start = Math.min(offsets[0], text.length);
  const linesBefore = text.slice(0, start).split(/\r\n?|\n/);
  const column = linesBefore[linesBefore.length - 1].length + 1;
  const [lineText] = text.slice(start - column + 1).split(/[\r\n]/, 1);
  const length = Math.max(1, Math.min(offsets[1] - start, lineText.length - column + 1));
  return { file, line: linesBefore.length, column, length, lineText };
}

/** Turns the report's span, an offset into `text` from `offset` on, into a line and a column. */
export function locate(report: ErrorReport, text: string, file?: string, offset = 0): ErrorReport {
  if (!report.span) return report;
  const span = { start: report.span.start + offset, end: report.span.end + offset };
  return { ...report, place: placeOf(text, span, file) };
}

/** A syntax error quotes what it found, and that may be a password in the statement `sql`. */
export function withoutSecrets(report: ErrorReport, sql: string): ErrorReport {
  const found = report.span ? sql.slice(report.span.start, report.span.end) : '';
  const secrets = secretsIn(sql).filter((secret) => found.replace(/^['"]|['"]$/g, '') === secret);
  if (secrets.length === 0) return report;
  // A long token is quoted only in part.
  const start = RegExp(`${secrets[0].slice(0, 8).replace(/\W/g, '\\$&')}[^'"\\s]*`, 'g');
  const hide = (text: string): string => text.replaceAll(secrets[0], MASK).replace(start, MASK);
  return { ...report, message: hide(report.message), hint: report.hint && hide(report.hint) };
}

/** The place, the cause, the line with a caret, and the fix. */
export function renderError({ message, hint, place, stack }: ErrorReport): string {
  const lines = place ? [`${placeName(place)}: ${message}`, ...excerpt(place)] : [message];
  if (hint) lines.push(hint);
  if (stack) lines.push(stack);
  return lines.join('\n');
}

function placeName({ file, line, column }: Place): string {
  return file === undefined ? `line ${line}, column ${column}` : `${file}:${line}:${column}`;
}

function excerpt({ lineText, column, length }: Place): string[] {
  const from = Math.max(0, column - 1 - CONTEXT);
  const marked = Math.min(length, CONTEXT);
  const shown = lineText.slice(from, column - 1 + marked + CONTEXT);
  const indent = lineText.slice(from, column - 1).replace(/[^\t]/gu, ' ');
  return [`  ${shown}`, `  ${indent}${'^'.repeat(marked)}`];
}
