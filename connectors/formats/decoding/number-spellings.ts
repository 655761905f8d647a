/** Numbers as people write them: with decimal commas, and with their digits in groups. */
import { type Spellings, UNREADABLE, Unreadable } from './spellings.ts';

const WITH_DECIMAL_POINT = /^[+-]?(?:\d*|[1-9]\d{0,2}(?:,\d{3})+)(?:\.\d+)?(?:e[+-]?\d+)?$/i;
const WITH_DECIMAL_COMMA = /^[+-]?(?:\d*|[1-9]\d{0,2}(?:\.\d{3})+)(?:,\d+)?(?:e[+-]?\d+)?$/i;
const GROUPED_BY_SPACES = /^[+-]?\d{1,3}(?:[ \u00a0\u202f'’]\d{3})+(?:[.,]\d+)?$/;
const FULL_WIDTH = /[\uff0b-\uff19]/g;
const UNUSUAL = /[^\w.+-]|\..*\./;

/** Whether the text is a number, and can only be one with a decimal comma. */
export function hasDecimalComma(text: string): boolean {
  return text.includes(',') && WITH_DECIMAL_COMMA.test(text) && !WITH_DECIMAL_POINT.test(text);
}

/** The text with a decimal point and no grouping. It need not be a number. */
export function plainNumber(written: string, spellings: Spellings): string | Unreadable {
  const { decimalSeparator, prefix } = spellings;
  if (decimalSeparator !== ',' && !UNUSUAL.test(written)) return written;
  const signed = written
    .replace('\u2212', '-')
    .replace(FULL_WIDTH, (wide) => wide.normalize('NFKC'));
  const text = GROUPED_BY_SPACES.test(signed) ? signed.replace(/[^\d.,+-]/g, '') : signed;
  if (!/[.,]/.test(text)) return text;
  const byPoint = WITH_DECIMAL_POINT.test(text) ? text.replaceAll(',', '') : undefined;
  const byComma = WITH_DECIMAL_COMMA.test(text)
    ? text.replaceAll('.', '').replace(',', '.')
    : undefined;
  if (decimalSeparator === '.') return byPoint ?? UNREADABLE;
  if (decimalSeparator === ',') return byComma ?? byPoint ?? UNREADABLE;
  if (byPoint === undefined || byComma === undefined) return byPoint ?? byComma ?? UNREADABLE;
  if (!text.includes(',')) return byPoint;
  return new Unreadable(
    `It could be ${byPoint} or ${byComma}: set '${prefix}decimal-separator' to '.' or ','.`,
  );
}
