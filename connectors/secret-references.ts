/** Reads what `${env:NAME}` and `${file:PATH}` in options refer to, in the process that needs it. */
import { readFileSync, statSync } from 'node:fs';
import { FreshetError, messageOf, userError } from '../core/errors/freshet-error.ts';
import type { RawOptions } from '../core/options/option.ts';
import { SECRET_REFERENCE } from '../core/options/secrets.ts';

const LARGEST_FILE = 2 ** 20;

interface Resolved {
  readonly options: RawOptions;
  /** By value, the reference that gave it. */
  readonly references: ReadonlyMap<string, string>;
  /** Why the first reference that is still in `options` could not be read. */
  readonly failure?: FreshetError;
}

/** For use just before connecting. The result must be neither stored nor shown. */
export function resolveSecrets(raw: RawOptions): RawOptions {
  const { options, failure } = resolve(raw);
  if (failure) throw failure;
  return options;
}

/**
 * Has `check` look at the options, with no secret in what it throws. A process that only plans need
 * not have the secrets, so one that cannot be read is an error only if the check then fails.
 */
export function checkedWithSecrets<T>(raw: RawOptions, check: (options: RawOptions) => T): T {
  const { options, references, failure } = resolve(raw);
  try {
    return check(options);
  } catch (error) {
    if (!(error instanceof FreshetError) || options === raw) throw error;
    if (failure && error.message.includes('${')) throw failure;
    const hide = (text: string): string =>
      [...references].reduce((hidden, [value, name]) => hidden.replaceAll(value, () => name), text);
    const { message, hint } = error.report;
    throw new FreshetError({ ...error.report, message: hide(message), hint: hint && hide(hint) });
  }
}

function resolve(raw: RawOptions): Resolved {
  const references = new Map<string, string>();
  if (!Object.values(raw).some((value) => value.includes('${')))
    return { options: raw, references };
  let failure: FreshetError | undefined;
  const entries = Object.entries(raw).map(([key, text]) => [
    key,
    text.replace(SECRET_REFERENCE, (reference, kind: string, name: string) => {
      try {
        const value = kind === 'env' ? variable(name) : fileText(name);
        if (value !== '') references.set(value, reference);
        return value;
      } catch (cause) {
        failure ??= userError(
          `The option '${key}' refers to ${reference}, but ${messageOf(cause)}.`,
          {
            hint: 'It is read where the job runs: by the client, or on a cluster by its processes.',
          },
        );
        return reference;
      }
    }),
  ]);
  return { options: Object.fromEntries(entries) as RawOptions, references, failure };
}

function variable(name: string): string {
  const value = Object.hasOwn(process.env, name) ? process.env[name] : undefined;
  if (value === undefined) throw new Error('that variable is not set');
  return value;
}

/** Without the byte order mark, spaces and line breaks that an editor leaves around it. */
function fileText(path: string): string {
  if (!path.startsWith('/')) throw new Error('its path is not absolute');
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isFile()) throw new Error('there is no such file');
  if (stats.size > LARGEST_FILE) throw new Error('the file is larger than 1 MB');
  const text = readFileSync(path, 'utf8');
  if (/[\0\uFFFD]/.test(text)) throw new Error('the file is not text in the UTF-8 encoding');
  if (text.trim() === '') throw new Error('the file is empty');
  return text.trim();
}
