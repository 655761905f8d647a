import { readFileSync } from 'node:fs';
import { messageOf, userError } from '../../core/errors/freshet-error.ts';
import { errorCode } from './folder-lock.ts';

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

/** By the byte order mark at the start of a text. */
export function encodingOf(start: Buffer): string {
  const mark = start.toString('hex', 0, 2);
  return mark === 'fffe' ? 'utf-16le' : mark === 'feff' ? 'utf-16be' : 'utf-8';
}

/** The text of a file that a person wrote: UTF-8, or UTF-16 with a byte order mark. The mark is removed. */
export function readTextFile(path: string): string {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (cause) {
    const reason = REASONS[errorCode(cause) ?? ''] ?? messageOf(cause);
    throw userError(`${path} cannot be read: ${reason}.`, { cause });
  }
  try {
    const text = new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
    if (!text.includes('\0')) return text;
  } catch {
    // Reported below, like a text with NULs, which is UTF-16 without its mark or no text at all.
  }
  throw userError(`${path} is not text in the UTF-8 encoding.`, { hint: 'Save it as UTF-8.' });
}
