/** Finds the objects of a JSON file: one on each line, indented, or the members of an array. */
import {
  type Input,
  LINE_FEED,
  Malformed,
  notUtf8,
  type Output,
  type RecordReader,
} from '../decoding/record-reader.ts';
import type { FileHead } from '../format.ts';
import {
  BadSyntax,
  CLOSE_BRACKET,
  COMMA,
  isSpace,
  JsonCursor,
  OPEN_BRACE,
  OPEN_BRACKET,
  OUT_OF_INPUT,
} from './json-cursor.ts';

/** What a format makes of each object. */
export interface ObjectHandler<T> {
  readonly skipsErrors: boolean;
  readonly prefix: string;
  readonly read: (cursor: JsonCursor) => T;
  /** It may throw Malformed, before it appends any row. */
  readonly emit: (object: T, output: Output) => void;
}

/** Where the reader stands in an array of objects, or null outside one. */
export type ArrayState = null | 'opened' | 'afterObject' | 'afterComma';

/** Whether the file's objects spread over several lines, so that a line break divides nothing. */
export function isIndented({ bytes }: FileHead): boolean {
  return /^\s*(?:\[|\{[ \t]*\r?\n)|\r?\n[ \t]+"/.test(bytes.toString('latin1'));
}

export class JsonRecordReader<T> implements RecordReader {
  readonly skipsErrors: boolean;
  private readonly cursor = new JsonCursor();

  constructor(
    private readonly handler: ObjectHandler<T>,
    private readonly indented: boolean,
    public state: ArrayState = null,
  ) {
    this.skipsErrors = handler.skipsErrors;
  }

  read(input: Input, output: Output): boolean {
    const start = input.at;
    if (start === input.end || isSpace(input.data[start])) {
      while (input.at < input.end && isSpace(input.data[input.at])) input.at++;
      return true;
    }
    if (this.passPunctuation(input.data[start])) {
      input.at++;
      return true;
    }
    try {
      this.readObject(input, output);
      return true;
    } catch (error) {
      if (error === OUT_OF_INPUT && !input.last) return false;
      const problem = error === OUT_OF_INPUT ? cutShort() : error;
      if (!(problem instanceof Malformed)) throw problem;
      const next = this.afterBadRecord(input, problem);
      if (next < 0) return false;
      // A line that was cut off is only noticed on the next, which is not the one at fault.
      if (!this.indented && (problem.at ?? start) >= next) problem.at = next - 1;
      output.reject(problem, start, next);
      input.at = next;
      return true;
    }
  }

  close(input: Input, output: Output): void {
    if (this.state === null) return;
    this.state = null;
    output.reject(cutShort(), input.end, input.end);
  }

  private passPunctuation(byte: number): boolean {
    const { state } = this;
    if (state === null && byte === OPEN_BRACKET) this.state = 'opened';
    else if (state === 'afterObject' && byte === COMMA) this.state = 'afterComma';
    else if (state !== null && byte === CLOSE_BRACKET) this.state = null;
    else return false;
    return true;
  }

  private readObject(input: Input, output: Output): void {
    const cursor = this.cursor.moveTo(input.data, input.at, input.end);
    if (this.state === 'afterObject') throw cursor.unexpected("a comma or ']'");
    if (cursor.peek() !== OPEN_BRACE) throw cursor.unexpected("an object's '{'");
    const object = this.handler.read(cursor);
    if (!input.isText(input.at, cursor.at)) {
      throw notUtf8(input, input.at, cursor.at, this.handler.prefix);
    }
    this.handler.emit(object, output);
    input.at = cursor.at;
    if (this.state !== null) this.state = 'afterObject';
  }

  /** Where to go on from, or -1 if that is not here yet. */
  private afterBadRecord(input: Input, problem: Malformed): number {
    if (!(problem instanceof BadSyntax) || (this.state !== null && this.state !== 'afterObject')) {
      try {
        this.cursor.moveTo(input.data, input.at, input.end).skipValue();
        if (this.state !== null) this.state = 'afterObject';
        return this.cursor.at;
      } catch (error) {
        if (error === OUT_OF_INPUT && !input.last) return -1;
      }
    }
    const next = this.indented ? nextObjectAtSameIndent(input) : input.afterLine(input.at);
    if (next < 0) return -1;
    this.state = this.indented && this.state !== null && next < input.end ? 'afterComma' : null;
    return next;
  }
}

function cutShort(): BadSyntax {
  const hint = 'Look for a bracket that is never closed, or a file that was cut off.';
  return new BadSyntax(OUT_OF_INPUT.message, hint);
}

/** Going on from the next line would take the objects inside a bad record for records. */
function nextObjectAtSameIndent(input: Input): number {
  const data = input.data.subarray(0, input.end);
  const lineStart = data.subarray(0, input.at).lastIndexOf(LINE_FEED) + 1;
  const indent = /^[ \t]*/.exec(data.toString('latin1', lineStart, input.at))?.[0];
  const found = data.indexOf(`\n${indent}{`, input.at);
  if (found >= 0) return found + 1;
  return input.last ? input.end : -1;
}
