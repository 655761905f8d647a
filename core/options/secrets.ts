import type { RawOptions } from './option.ts';

export const MASK = '******';

const SECRET_KEY =
  /password|passwd|secret|token|credential|api[-_.]?key|access[-_.]?key|private[-_.]?key|account\.key|keystore\.key|service-key|auth-params|basic-auth|user[-.]info|jaas\.config|http-headers/i;
/** `scheme://user:password@host`, and `?password=…` as JDBC has it. */
const SECRET_IN_URL = /(?<=:\/\/[^\s/:@]*:)[^\s/]+(?=@)|(?<=[?&;](?:password|pwd)=)[^&;\s]+/gi;

/** Options or settings as they may be shown. */
export function maskSecrets(options: RawOptions): RawOptions {
  return Object.fromEntries(
    Object.entries(options).map(([key, value]) => [
      key,
      isSecret(key) ? MASK : value.replace(SECRET_IN_URL, MASK),
    ]),
  );
}

/** The keys under `fields.` hold the user's column names, and one of those may be `token`. */
function isSecret(key: string): boolean {
  return SECRET_KEY.test(key) && !key.startsWith('fields.');
}
