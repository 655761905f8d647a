/** Values as they stand in a column of a terminal. */
import type { Field } from '../../../core/types/data-type.ts';
import { textWidth, truncate } from '../terminal/text-width.ts';

/** A value as text, or NULL. */
export type Cell = string | null;

export const NULL_TEXT = '<NULL>';
export const DEFAULT_MAX_WIDTH = 30;

/** Control characters, and those that reorder or break a line. */
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;
const SHORT_ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/** Data must not move the cursor, or command the terminal. */
export function escapeControls(text: string): string {
  return text.replace(
    UNPRINTABLE,
    (character) =>
      SHORT_ESCAPES[character] ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** The same for text of several lines. */
export function escapeWithinLines(text: string): string {
  return text.replace(/\r\n/g, '\n').replace(/[^\n\t]+/g, escapeControls);
}

/** Exactly `width` columns, with the text on the right. */
export function fit(text: string, width: number): string {
  const size = textWidth(text);
  if (size <= width) return ' '.repeat(width - size) + text;
  const dots = '...'.slice(0, width);
  return fit(truncate(text, width - dots.length) + dots, width);
}

/** The width of a column whose values have not been seen yet. */
export function widthByType({ name, type }: Field, maxWidth: number): number {
  const ofValues = (): number => {
    switch (type.kind) {
      case 'BOOLEAN':
      case 'TINYINT':
      case 'SMALLINT':
        return NULL_TEXT.length;
      case 'INT':
        return 11;
      case 'BIGINT':
        return 20;
      case 'DECIMAL':
        return Math.max(NULL_TEXT.length, type.precision + (type.precision === type.scale ? 3 : 2));
      case 'DATE':
        return 10;
      case 'TIME':
        return type.precision === 0 ? 8 : 9 + type.precision;
      case 'TIMESTAMP':
      case 'TIMESTAMP_LTZ':
        return type.precision === 0 ? 19 : 20 + 3 * Math.ceil(type.precision / 3);
      default:
        return maxWidth;
    }
  };
  return Math.max(ofValues(), textWidth(escapeControls(name)));
}
