/** Completion and the marks on errors. Both ask the session, so they know its temporary objects. */
import type { Completion, CompletionContext, CompletionResult } from '@codemirror/autocomplete';
import { syntaxTree } from '@codemirror/language';
import type { Diagnostic } from '@codemirror/lint';
import type { EditorView } from '@codemirror/view';
import { KEYWORDS } from '../../coordinator/sql/keywords.ts';
import { splitScript } from '../../coordinator/sql/split-script.ts';
import type { ErrorReport } from '../../core/errors/freshet-error.ts';
import { displayPath } from '../../coordinator/catalog/names.ts';
import { workbench } from './workbench.ts';

type Problem = Pick<ErrorReport, 'message' | 'hint' | 'span'> & Pick<Diagnostic, 'severity'>;

const WORDS = /[\p{L}_][\p{L}\p{N}_]*/gu;
const KEYWORD_SET = new Set(KEYWORDS);

export async function complete(context: CompletionContext): Promise<CompletionResult | null> {
  const { state, pos, explicit } = context;
  const word = context.matchBefore(/[\p{L}\p{N}_]*/u);
  const inProse = /String|Comment|Number/.test(syntaxTree(state).resolveInner(pos, -1).name);
  if (!word || inProse || (word.text === '' && !explicit)) return null;
  const script = state.doc.toString();
  const { candidates } = await workbench.session
    .post<{ candidates: string[] }>('complete-statement', { statement: script, position: pos })
    .catch(() => ({ candidates: [] }));
  // The script may define tables and columns that the session has not yet heard of.
  const elsewhere = `${script.slice(0, word.from)} ${script.slice(pos)}`.replace(
    /--.*|'[^']*'/g,
    '',
  );
  const written = (elsewhere.match(WORDS) ?? []).filter(
    (name) => !KEYWORD_SET.has(name.toUpperCase()),
  );
  const labels = new Set([
    ...candidates,
    ...written.filter((name) => name.toLowerCase().startsWith(word.text.toLowerCase())),
  ]);
  labels.delete(word.text);
  if (script[word.from - 1] === '.') for (const keyword of KEYWORDS) labels.delete(keyword);
  const options = [...labels].map(
    (label): Completion =>
      label === label.toUpperCase() && /^\w+$/.test(label)
        ? { label }
        : { label, apply: displayPath([label]), boost: 99 },
  );
  return { from: word.from, options };
}

/** What a check finds without running anything, and what the last run ended on. */
export async function findProblems({ state }: EditorView): Promise<Diagnostic[]> {
  const script = state.doc.toString();
  const { problems } = await workbench.session
    .post<{ problems: Problem[] }>('check', { script })
    .catch(() => ({ problems: [] }));
  const { statements } = splitScript(script);
  const real = problems.filter(({ span, message }) => {
    const statement = statements.findLast(({ offset }) => offset <= (span?.start ?? 0));
    return !workbench.repeatsDefinition(statement?.text ?? '', message);
  });
  const failure = lastFailure(script);
  if (failure && !real.some(({ message }) => message === failure.message)) real.push(failure);
  return real.flatMap(({ span, severity, message, hint }) => {
    if (!span) return [];
    const to = Math.min(Math.max(span.end, span.start + 1), script.length);
    return [
      {
        from: Math.max(0, Math.min(span.start, to - 1)),
        to,
        severity,
        message: hint ? `${message}\n${hint}` : message,
      },
    ];
  });
}

function lastFailure(script: string): Problem | undefined {
  const step = workbench.steps.at(-1);
  if (!step?.error || script !== workbench.script) return undefined;
  const { offset, text } = step.statement;
  const { start, end } = step.error.span ?? { start: 0, end: text.split('\n')[0].length };
  return { ...step.error, severity: 'error', span: { start: offset + start, end: offset + end } };
}
