/** Where comments and quoted text begin and end, for both the lexer and the script splitter. */

/** Includes the invisible characters that come along when SQL is copied from a web page. */
export const BLANKS = /[\s\u200b-\u200d\u2060]+/y;

/** `//` counts only after a blank, which leaves the URL in `SET key=s3://bucket` alone. */
export const COMMENT = /(?:--|(?<!\S)\/\/)[^\r\n]*|\/\*(?!\+)[^]*?\*\//y;

/** Only `E'…'` has backslash escapes. */
export const STRING_LITERAL =
  /e'[^'\\]*(?:(?:\\[^]|'')[^'\\]*)*'(?!')|(?:n|u&|_[a-z][\w-]*)?'[^']*(?:''[^']*)*'(?!')/iy;

export const QUOTED_NAME = /`[^`]*(?:``[^`]*)*`(?!`)/y;

export const WORD = /[\p{L}_$][\p{L}\p{M}\p{N}_$]*/uy;

/** The text that the sticky `pattern` matches at `offset`. */
export function matchAt(pattern: RegExp, text: string, offset: number): string | undefined {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0];
}

/** The offset of the first thing at or after `offset` that is neither a blank nor a comment. */
export function skipTrivia(text: string, offset: number): number {
  for (let at = offset; ; ) {
    const trivia = matchAt(BLANKS, text, at) ?? matchAt(COMMENT, text, at);
    if (trivia === undefined) return at;
    at += trivia.length;
  }
}
