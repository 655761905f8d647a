/** Finds passwords and the like in options and in text, so that nothing shows them. */

export const MASK = '******';

/** `${env:NAME}` or `${file:PATH}`. It says where a secret is, and so may be shown. */
export const SECRET_REFERENCE = /\$\{(env|file):([^}]+)\}/g;
const ONLY_A_REFERENCE = new RegExp(`^${SECRET_REFERENCE.source}$`);

const SECRET_KEY =
  /password|passwd|secret|token|credential|api[-_.]?key|access[-_.]?key|private[-_.]?key|account\.key|keystore\.key|service-key|auth-params|basic-auth|user[-.]info|jaas\.config|http-headers/i;

/** In each, the group `secret` is what to hide. With a group `key`, only if that names a secret. */
const PATTERNS = [
  // 'key' = 'value', also with the wrong quotes, no sign, or no closing quote: errors show those.
  /(['"`])(?<key>[\w.-]{1,200})\1\s*(?::|=>?|==)?\s*(?='(?<secret>[^']*(?:''[^']*)*))/dg,
  /(['"`])(?<key>[\w.-]{1,200})\1\s*[:=]\s*(?="(?<secret>[^"\n]*))/dg,
  /'(?<key>[\w.-]{1,200})'\s*=\s*(?<secret>[^\s'",;)][^\s,;)]*)/dg,
  /[(,]\s*(?<key>[\w.-]{1,200})\s*=\s*(?='(?<secret>[^']*(?:''[^']*)*))/dg,
  /(?:^|;)[ \t]*SET\s+(?<key>[\w.-]{1,200})\s*=[ \t]*(?<secret>[^;\n]+)/dgim,
  // scheme://user:password@host, and ?password=… as JDBC has it.
  /:\/\/[^\s/:@']*:(?<secret>(?:\$\{[^}\s]*\}|[^\s/']){1,1000})@/dg,
  /[?&;](?:password|pwd)=(?<secret>[^&;\s']+)/dgi,
];

type Options = Readonly<Record<string, string>>;
type Range = readonly [start: number, end: number];

/** The keys under `fields.` hold the user's column names, and one of those may be `token`. */
export function isSecretKey(key: string): boolean {
  return SECRET_KEY.test(key) && !key.startsWith('fields.');
}

/** Options or settings as they may be shown. */
export function maskSecrets(options: Options): Options {
  return Object.fromEntries(
    Object.entries(options).map(([key, value]) => [
      key,
      isSecretKey(key) && !onlyRefers(value) ? MASK : maskText(value),
    ]),
  );
}

/** SQL, a URL or a message as it may be shown, logged or kept in a history. */
export function maskText(text: string): string {
  return maskAround(text, []).text;
}

/** As `maskText`, and tells where the given offsets have moved to. */
export function maskAround(
  text: string,
  offsets: readonly number[],
): Readonly<{ text: string; offsets: number[] }> {
  const moved = [...offsets];
  let masked = '';
  let done = 0;
  for (const [start, end] of secretRanges(text)) {
    masked += text.slice(done, start) + MASK;
    // Line breaks stay, so that lines keep their numbers.
    masked += text.slice(start, end).replace(/[^\r\n]+/g, '');
    done = end;
    for (const [i, offset] of offsets.entries()) {
      if (offset > start) moved[i] = masked.length + Math.max(offset - end, 0);
    }
  }
  return { text: masked + text.slice(done), offsets: moved };
}

/** The secrets that stand in a text. */
export function secretsIn(text: string): string[] {
  return secretRanges(text).map(([start, end]) => text.slice(start, end));
}

/** In order, and not overlapping. */
function secretRanges(text: string): Range[] {
  const found = PATTERNS.flatMap((pattern) => [...text.matchAll(pattern)]).flatMap((match) => {
    const { key, secret } = match.groups ?? {};
    const range = match.indices?.groups?.secret;
    const hidden = secret && (key === undefined || isSecretKey(key)) && !onlyRefers(secret);
    return hidden && range ? [range] : [];
  });
  const ranges: Range[] = [];
  for (const [start, end] of found.sort((a, b) => a[0] - b[0])) {
    const last = ranges.at(-1);
    if (last && start <= last[1]) ranges[ranges.length - 1] = [last[0], Math.max(end, last[1])];
    else ranges.push([start, end]);
  }
  return ranges;
}

/** Also true of a JAAS line whose passwords are all references. */
function onlyRefers(value: string): boolean {
  const passwords = [...value.matchAll(/\bpassword\s*=\s*"([^"]*)"/g)].map(([, text]) => text);
  const isJaas = passwords.length > 0 && value.includes('LoginModule');
  return (isJaas ? passwords : [value]).every((text) => ONLY_A_REFERENCE.test(text));
}
