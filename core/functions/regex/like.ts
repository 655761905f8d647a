/** LIKE, on UTF-8 bytes. The pieces between the `%` signs are found in turn, and none is retried. */
import { dataError } from '../../errors/freshet-error.ts';
import { type ByteRange, skipCharacters } from '../../values/bytes.ts';
import { stepBack } from '../text/utf8.ts';

/** Among a piece's bytes, stands for `_`. */
const ANY_CHARACTER = -1;

interface Piece {
  readonly bytes: number[];
  characters: number;
}

export function checkEscape(escape: string): void {
  if (escape.length > 1) throw dataError('An escape is a single character.');
}

function piecesOf(pattern: string, escape: string): Piece[] {
  const pieces: Piece[] = [{ bytes: [], characters: 0 }];
  const characters = Array.from(pattern);
  for (let i = 0; i < characters.length; i++) {
    const isEscaped = characters[i] === escape;
    const character = characters[isEscaped ? ++i : i];
    if (isEscaped && character !== '%' && character !== '_' && character !== escape) {
      throw dataError(`In the pattern, ${escape} must be followed by %, _ or itself.`);
    }
    const piece = pieces[pieces.length - 1];
    if (character === '%' && !isEscaped) {
      pieces.push({ bytes: [], characters: 0 });
    } else {
      piece.bytes.push(
        ...(character === '_' && !isEscaped ? [ANY_CHARACTER] : Buffer.from(character)),
      );
      piece.characters++;
    }
  }
  return pieces;
}

/** Where the piece ends if it begins at `start`, or -1. */
function matchPiece(bytes: readonly number[], data: Buffer, start: number, end: number): number {
  let at = start;
  for (let i = 0; i < bytes.length; i++) {
    if (at >= end) return -1;
    if (bytes[i] === ANY_CHARACTER) at = skipCharacters(data, at, end, 1);
    else if (data[at++] !== bytes[i]) return -1;
  }
  return at;
}

/** Where the piece's first occurrence ends, or -1. */
function findPiece(bytes: readonly number[], data: Buffer, start: number, end: number): number {
  const first = bytes[0];
  for (let at = start; at < end; at++) {
    if (data[at] !== first && first !== ANY_CHARACTER) continue;
    const matched = matchPiece(bytes, data, at, end);
    if (matched >= 0) return matched;
  }
  return -1;
}

export function compileLike(pattern: string, escape: string): (text: ByteRange) => boolean {
  checkEscape(escape);
  const [head, ...rest] = piecesOf(pattern, escape);
  const tail = rest.pop();
  if (!tail) return ({ data, start, end }) => matchPiece(head.bytes, data, start, end) === end;
  const middle = rest.map(({ bytes }) => bytes).filter((bytes) => bytes.length > 0);
  return ({ data, start, end }) => {
    let at = matchPiece(head.bytes, data, start, end);
    if (at < 0) return false;
    const tailStart = stepBack(data, at, end, tail.characters);
    if (tailStart < 0 || matchPiece(tail.bytes, data, tailStart, end) < 0) return false;
    for (let i = 0; i < middle.length && at >= 0; i++)
      at = findPiece(middle[i], data, at, tailStart);
    return at >= 0;
  };
}
