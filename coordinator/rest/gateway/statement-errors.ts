import { FreshetError, reportOf } from '../../../core/errors/freshet-error.ts';
import { locate } from '../../../core/errors/render-error.ts';
import { splitScript } from '../../sql/split-script.ts';

/**
 * Flink's client sends what it has at every `;`. If the error holds these words, it takes the text
 * for the start of a longer statement, such as a statement set, and reads on.
 */
const UNFINISHED = 'Encountered "<EOF>".';

/** A statement's failure, with its line and column in the text that the client sent. */
export function statementError(error: unknown, sql: string): FreshetError {
  const report = locate(reportOf(error), sql);
  const unfinished = sql.trimEnd().endsWith(';') && !splitScript(sql).complete;
  return new FreshetError(
    unfinished ? { ...report, message: `${UNFINISHED} ${report.message}` } : report,
    error,
  );
}
