/** Cuts a script into statements without parsing them, so a client needs no parser. */
import { matchAt, QUOTED_NAME, STRING_LITERAL, skipTrivia, WORD } from './lexical.ts';

export interface ScriptStatement {
  /** Without its `;`, and without the comments before and after it. */
  readonly text: string;
  /** Where `text` begins in the script. */
  readonly offset: number;
  /** False only for the last one, when the script ends before its `;`. */
  readonly terminated: boolean;
}

export interface Script {
  readonly statements: readonly ScriptStatement[];
  /** False while a prompt should ask for another line. */
  readonly complete: boolean;
}

const HINT = /\/\*\+[^]*?\*\//y;
/** Not SQL, but the parser explains that better if an apostrophe inside opens no string. */
const DOUBLE_QUOTED = /"[^"\r\n]*"/y;
const OPENER = /['`]|\/\*/y;
const PIECES = [STRING_LITERAL, WORD, QUOTED_NAME, HINT, DOUBLE_QUOTED];

export function splitScript(script: string): Script {
  const statements: ScriptStatement[] = [];
  for (let offset = skipTrivia(script, 0); offset < script.length; ) {
    const { end, semicolon } = findEnd(script, offset);
    const terminated = semicolon !== undefined;
    if (end > offset) statements.push({ text: script.slice(offset, end), offset, terminated });
    if (!terminated) return { statements, complete: false };
    offset = skipTrivia(script, semicolon + 1);
  }
  return { statements, complete: true };
}

/** Inside `STATEMENT SET BEGIN`, only the `;` after a lone END closes the statement. */
function findEnd(script: string, start: number): { end: number; semicolon?: number } {
  let end = start;
  let inSet = false;
  let [older, previous] = ['', ''];
  for (let at = start; at < script.length; at = skipTrivia(script, end)) {
    const piece = pieceAt(script, at);
    const closesSet = previous === 'END' && (older === ';' || older === 'BEGIN');
    if (piece === ';' && (!inSet || closesSet)) return { end, semicolon: at };
    const word = piece.toUpperCase();
    inSet ||= older === 'STATEMENT' && previous === 'SET' && word === 'BEGIN';
    [older, previous] = [previous, word];
    end = at + piece.length;
  }
  return { end };
}

/** A quote or a comment that is never closed takes the rest of the script. */
function pieceAt(script: string, at: number): string {
  for (const pattern of PIECES) {
    const piece = matchAt(pattern, script, at);
    if (piece !== undefined) return piece;
  }
  return matchAt(OPENER, script, at) ? script.slice(at) : script[at];
}
