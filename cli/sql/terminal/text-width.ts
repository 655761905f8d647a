/** How many columns of a terminal a text takes. */
import { eastAsianWidth } from 'get-east-asian-width';

const PLAIN = /^[ -~]*$/;

/** Made on first use, since each takes milliseconds that plain text has no need of. */
let unicode: Readonly<{ segmenter: Intl.Segmenter; invisible: RegExp; emoji: RegExp }> | undefined;

function unicodeRules(): NonNullable<typeof unicode> {
  unicode ??= {
    segmenter: new Intl.Segmenter(),
    invisible: /^[\p{Mn}\p{Me}\p{Cf}\p{Cc}]+$/u,
    emoji: /\p{Emoji_Presentation}|\p{Emoji}\ufe0f/u,
  };
  return unicode;
}

/** The characters as people see them: a letter with its accents is one. */
export function* graphemes(text: string): Generator<string> {
  if (PLAIN.test(text)) yield* text;
  else for (const { segment } of unicodeRules().segmenter.segment(text)) yield segment;
}

function graphemeWidth(grapheme: string): number {
  if (PLAIN.test(grapheme)) return grapheme.length;
  const { invisible, emoji } = unicodeRules();
  if (invisible.test(grapheme)) return 0;
  return emoji.test(grapheme) ? 2 : eastAsianWidth(grapheme.codePointAt(0) ?? 0);
}

export function textWidth(text: string): number {
  if (PLAIN.test(text)) return text.length;
  let width = 0;
  for (const grapheme of graphemes(text)) width += graphemeWidth(grapheme);
  return width;
}

/** The longest start of `text` that fits in `width` columns. */
export function truncate(text: string, width: number): string {
  let [used, length] = [0, 0];
  for (const grapheme of graphemes(text)) {
    used += graphemeWidth(grapheme);
    if (used > width) break;
    length += grapheme.length;
  }
  return text.slice(0, length);
}
