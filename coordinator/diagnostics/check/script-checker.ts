/**
 * Finds what is wrong with a script, without running it. Its definitions go to a copy of a session,
 * and its jobs are planned and dropped, so nothing is stored and no server is asked.
 */
import { type ErrorReport, reportOf } from '../../../core/errors/freshet-error.ts';
import { locate, withoutSecrets } from '../../../core/errors/render-error.ts';
import { REPORT_STATISTICS } from '../../../core/settings/planning.ts';
import { STORED_TYPE } from '../../catalog/catalog-types.ts';
import { findEndlessState } from '../../planner/endless-state.ts';
import { executeStatement } from '../../session/execute-statement.ts';
import { prepareJob } from '../../session/run-job.ts';
import type { Session } from '../../session/session.ts';
import type { Statement } from '../../sql/ast/statement.ts';
import { parseStatement } from '../../sql/parse.ts';
import { splitScript } from '../../sql/split-script.ts';
import { asTooDeep } from '../../sql/written-out.ts';
import { MemoryStore } from '../../store/memory-store.ts';
import { standInCatalog } from './stand-in-catalog.ts';

/** `span` lies in the whole script. */
export interface Problem extends Omit<ErrorReport, 'fault'> {
  readonly severity: 'error' | 'warning';
}

/** One statement, and where it stands. */
export type Located = Readonly<{ text: string; script: string; offset: number; file?: string }>;

type Remark = Pick<Problem, 'severity' | 'message' | 'hint' | 'span' | 'stack'>;

/** The statements that touch nothing but the session and its catalogs. The rest are only parsed. */
const HARMLESS =
  /^(?:create|alter|drop|use|(?:un)?loadModule|(?:add|remove)Jar|set$|reset$|describe$|show(?:Create|Columns)$|(?:begin|end)StatementSet)/;
const DEFINED =
  /^(?:CREATE|REPLACE)\b[\w\s]*?\b(?:TABLE|VIEW|FUNCTION|DATABASE|CATALOG)\s+(?:IF\s+NOT\s+EXISTS\s+)?(?:[^\s(.]+\.)*(?:`([^`]+)`|([^\s(.]+))/i;

export class ScriptChecker {
  private readonly session: Session;
  /** What could not be defined. The uses of such a name are not reported again. */
  private readonly undefinedNames = new Set<string>();
  /** The catalog that the current statement asked in vain, since it was not connected to. */
  private unreadCatalog?: string;

  constructor(original: Session) {
    const standIns = new MemoryStore();
    this.session = original.scratchCopy((name, options) => {
      // What the original holds only in memory is as far out of reach as a server.
      const isOwn = options.type === 'generic_in_memory' && !original.names.catalogs.isOpen(name);
      if (isOwn || options.type === STORED_TYPE) return undefined;
      return standInCatalog(name, options, standIns, () => (this.unreadCatalog = name));
    });
  }

  async checkScript(script: string): Promise<Problem[]> {
    const problems: Problem[] = [];
    for (const { text, offset } of splitScript(script).statements) {
      problems.push(...(await this.check({ text, script, offset })));
    }
    return problems;
  }

  async check({ text, script, offset, file }: Located): Promise<Problem[]> {
    this.unreadCatalog = undefined;
    const remarks = await this.rehearse(text).catch((error: unknown) =>
      this.remarksOn(error, text),
    );
    // That a definition is already in the catalog says nothing about the script.
    const notices = this.session.notices
      .splice(0)
      .filter((notice) => !notice.includes('already stored'));
    return [
      ...remarks,
      ...notices.map((message): Remark => ({ severity: 'warning', message })),
    ].map((remark) => {
      const { start, end } = remark.span ?? { start: 0, end: text.length };
      const span = { start: start + offset, end: end + offset };
      const { severity, message, hint, stack } = remark;
      const { place } = locate({ fault: 'user', message, span }, script, file);
      return { severity, message, hint, span, place, stack };
    });
  }

  close(): Promise<void> {
    return this.session.close();
  }

  private async rehearse(sql: string): Promise<Remark[]> {
    const { session } = this;
    const statement = parseStatement(sql);
    if (statement.kind === 'explain')
      return this.plan(statement.statement, sql, false).then(() => []);
    if (infersFromServer(statement)) {
      this.undefinedNames.add(nameDefinedBy(sql) ?? '');
      return [
        {
          severity: 'warning',
          message:
            'This table and its uses are not checked: its columns would have to be read from a server.',
        },
      ];
    }
    const isMisplaced = session.statementSet && statement.kind !== 'insert';
    if (!isMisplaced && startsJob(statement)) return this.plan(statement, sql, true);
    if (isMisplaced || HARMLESS.test(statement.kind))
      await executeStatement(session, statement, sql);
    return [];
  }

  private async plan(statement: Statement, sql: string, runs: boolean): Promise<Remark[]> {
    const { script, beforeStart } = await prepareJob(this.session, statement, sql);
    const offline = {
      ...script,
      settings: { ...script.settings, [REPORT_STATISTICS.key]: 'false' },
    };
    const graph = await this.session.plan(offline, statement);
    if (runs) await beforeStart?.();
    return findEndlessState(graph).map(({ position, message, hint }) => {
      return { severity: 'warning', message, hint, span: graph.operators[position].span };
    });
  }

  private remarksOn(error: unknown, sql: string): Remark[] {
    const report = withoutSecrets(reportOf(asTooDeep(error)), sql);
    const isMissing = report.message.startsWith('There is no ');
    const named = report.message.split(/[\s.`']+/);
    const isEcho = isMissing && named.some((word) => this.undefinedNames.has(word));
    const name = nameDefinedBy(sql);
    if (name !== undefined) this.undefinedNames.add(name);
    if (isEcho) return [];
    if (!isMissing || this.unreadCatalog === undefined) return [{ ...report, severity: 'error' }];
    const message = `This statement is not checked: it needs the catalog ${this.unreadCatalog}, which a check does not read.`;
    return [{ severity: 'warning', message, span: report.span }];
  }
}

/** The last part of the name, even if the statement does not parse. */
function nameDefinedBy(sql: string): string | undefined {
  return DEFINED.exec(sql)?.slice(1).find(Boolean);
}

function infersFromServer(statement: Statement): boolean {
  if (statement.kind !== 'createTable' || statement.query) return false;
  const { columns, like, options } = statement.definition;
  const path = options.find(({ key }) => key === 'path')?.value;
  return (
    columns.length === 0 &&
    !like &&
    options.length > 0 &&
    (path === undefined || /^(?!file:)\w+:\//i.test(path))
  );
}

function startsJob(statement: Statement): boolean {
  const { kind } = statement;
  return (
    kind === 'query' ||
    kind === 'insert' ||
    kind === 'statementSet' ||
    (kind === 'createTable' && !!statement.query)
  );
}
