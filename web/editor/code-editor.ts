/** The text of the script. It is made once, so its undo history outlasts a visit to another page. */
import {
  acceptCompletion,
  autocompletion,
  closeBrackets,
  closeBracketsKeymap,
  moveCompletionSelection,
} from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching, syntaxHighlighting } from '@codemirror/language';
import { forceLinting, linter, lintGutter } from '@codemirror/lint';
import { StateEffect } from '@codemirror/state';
import {
  drawSelection,
  EditorView,
  highlightActiveLine,
  keymap,
  lineNumbers,
  placeholder,
} from '@codemirror/view';
import { classHighlighter } from '@lezer/highlight';
import { splitScript } from '../../coordinator/sql/split-script.ts';
import { FLINK_SQL } from '../parts/sql-text.tsx';
import { complete, findProblems } from './assistance.ts';
import { workbench } from './workbench.ts';

const KEY = 'freshet.script';

const FIRST_SCRIPT = `-- An endless stream of made-up orders, and totals that update as they arrive.
CREATE TEMPORARY TABLE demo_orders (
  shop INT,
  amount INT
) WITH (
  'connector' = 'datagen', 'rows-per-second' = '100',
  'fields.shop.min' = '1', 'fields.shop.max' = '6',
  'fields.amount.min' = '1', 'fields.amount.max' = '500'
);

SELECT CONCAT('shop ', CAST(shop AS STRING)) AS shop, SUM(amount) AS total, COUNT(*) AS orders
FROM demo_orders
GROUP BY shop;
`;

const checkAgain = StateEffect.define();

export const editor = new EditorView({
  doc: localStorage.getItem(KEY) ?? FIRST_SCRIPT,
  extensions: [
    keymap.of([
      { key: 'Mod-Enter', run: runScript },
      { key: 'Shift-Enter', run: runStatement },
      { key: 'Tab', run: acceptFirstCompletion },
      ...closeBracketsKeymap,
      ...defaultKeymap,
      ...historyKeymap,
    ]),
    FLINK_SQL,
    syntaxHighlighting(classHighlighter),
    EditorView.lineWrapping,
    lineNumbers(),
    lintGutter(),
    history(),
    drawSelection(),
    highlightActiveLine(),
    bracketMatching(),
    closeBrackets(),
    // Nothing is chosen at first, or Enter after the alias `n` would write NATURAL.
    autocompletion({ override: [complete], icons: false, selectOnOpen: false }),
    linter(async (view) => (view.dom.isConnected ? findProblems(view) : []), {
      needsRefresh: ({ transactions }) =>
        transactions.some(({ effects }) => effects.some((effect) => effect.is(checkAgain))),
    }),
    placeholder('Write SQL here. Statements end with a semicolon.'),
    EditorView.contentAttributes.of({ 'aria-label': 'SQL' }),
    EditorView.updateListener.of(({ docChanged, state }) => {
      if (docChanged) localStorage.setItem(KEY, state.doc.toString());
    }),
  ],
});

function acceptFirstCompletion(view: EditorView): boolean {
  return acceptCompletion(view) || (moveCompletionSelection(true)(view) && acceptCompletion(view));
}

/** The selection, or else everything. */
export function runScript(): boolean {
  const { from, to, empty } = editor.state.selection.main;
  const script = editor.state.doc.toString();
  const [start, end] = empty ? [0, script.length] : [from, to];
  const { statements } = splitScript(script.slice(start, end));
  workbench.start(
    script,
    statements.map((statement) => ({ ...statement, offset: statement.offset + start })),
  );
  return true;
}

/** The one that the cursor is in, or has just passed. */
export function runStatement(): boolean {
  const script = editor.state.doc.toString();
  const { statements } = splitScript(script);
  const at = statements.findLastIndex(({ offset }) => offset <= editor.state.selection.main.head);
  workbench.start(script, statements.slice(Math.max(at, 0)).slice(0, 1));
  return true;
}

export function recheck(): void {
  editor.dispatch({ effects: checkAgain.of(null) });
  forceLinting(editor);
}

export function insertText(text: string): void {
  editor.dispatch(editor.state.replaceSelection(text));
  editor.focus();
}

export function goTo(offset: number): void {
  editor.dispatch({
    selection: { anchor: Math.min(offset, editor.state.doc.length) },
    scrollIntoView: true,
  });
  editor.focus();
}
