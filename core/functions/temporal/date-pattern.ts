/**
 * Java's date patterns, cut into pieces. Flink reads some with DateTimeFormatter (`strict`) and
 * others with the older SimpleDateFormat (`lenient`); each function here follows its choice.
 */
import { dataError } from '../../errors/freshet-error.ts';

export type Dialect = 'strict' | 'lenient';

export type FieldPiece = Readonly<{ kind: 'field'; letter: string; count: number }>;
export type Piece =
  | FieldPiece
  | Readonly<{ kind: 'text'; text: string } | { kind: 'optional'; pieces: readonly Piece[] }>;

export const MONTH_NAMES =
  'January February March April May June July August September October November December'.split(
    ' ',
  );
export const WEEKDAY_NAMES = 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' ');

const LETTERS: Readonly<Record<Dialect, string>> = {
  strict: 'GuyDMLdQqYwWEecFahKkHmsSAnNVzOXxZ',
  lenient: 'GyYMLwWDdFEuaHkKhmsSzZX',
};

const TOKEN = /([a-zA-Z])\1*|''|'(?:[^']|'')*'|[^]/g;

export function piecesOf(pattern: string, dialect: Dialect): Piece[] {
  const sections: Piece[][] = [[]];
  for (const [token, letter] of pattern.matchAll(TOKEN)) {
    const pieces = sections[sections.length - 1];
    if (letter) {
      pieces.push({ kind: 'field', letter: checked(letter, dialect), count: token.length });
    } else if (token === '[' && dialect === 'strict') {
      sections.push([]);
      pieces.push({ kind: 'optional', pieces: sections[sections.length - 1] });
    } else if (token === ']' && sections.length > 1) {
      sections.pop();
    } else {
      pieces.push({ kind: 'text', text: unquoted(token) });
    }
  }
  return sections[0];
}

function checked(letter: string, dialect: Dialect): string {
  if (LETTERS[dialect].includes(letter)) return letter;
  throw dataError(`The letter ${letter} is not supported in a date pattern.`, {
    hint: `Put plain text in quotes, doubled inside a string: ''${letter}''.`,
  });
}

function unquoted(token: string): string {
  if (token === "'") throw dataError('A quote in the date pattern is never closed.');
  if (token === "''") return "'";
  return token.startsWith("'") ? token.slice(1, -1).replaceAll("''", "'") : token;
}

export function fieldsIn(pieces: readonly Piece[]): FieldPiece[] {
  return pieces.flatMap((piece) => {
    if (piece.kind === 'optional') return fieldsIn(piece.pieces);
    return piece.kind === 'field' ? [piece] : [];
  });
}
