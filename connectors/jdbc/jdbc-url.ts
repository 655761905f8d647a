/** Reads the URLs of PostgreSQL's and MySQL's JDBC drivers. */
import { readFileSync } from 'node:fs';
import { unescape } from 'node:querystring';
import type { ConnectionOptions as TlsOptions } from 'node:tls';
import { messageOf, userError } from '../../core/errors/freshet-error.ts';

export const TLS_MODES = ['disable', 'prefer', 'require', 'verify-ca', 'verify-full'] as const;
export type TlsMode = (typeof TLS_MODES)[number];

export interface Server {
  readonly kind: 'PostgreSQL' | 'MySQL';
  readonly host: string;
  readonly port: number;
  readonly database: string;
  readonly user?: string;
  readonly password?: string;
  readonly schema?: string;
  readonly tls: TlsMode;
  /** The path of a PEM file of trusted authorities. */
  readonly authorities?: string;
}

const URL_FORM =
  /^jdbc:(postgresql|mysql|mariadb):\/\/(?:\[([\da-f:.]+)\]|([^\s/:?,@]+))(?::(\d{1,5}))?(?:\/([^?]*))?(?:\?(.*))?$/i;

const MODE_SPELLINGS = new Map<string, TlsMode>([
  ...TLS_MODES.map((mode) => [mode, mode] as const),
  ['allow', 'prefer'],
  ['disabled', 'disable'],
  ['preferred', 'prefer'],
  ['required', 'require'],
  ['trust', 'require'],
  ['verify_ca', 'verify-ca'],
  ['verify_identity', 'verify-full'],
]);

/** `ignored` names the parameters that have no effect. */
export function parseJdbcUrl(url: string): Readonly<{ server: Server; ignored: string[] }> {
  const match = URL_FORM.exec(url.trim());
  if (!match || Number(match[4]) > 0xffff) {
    throw userError(
      `The option 'url' is not the URL of one PostgreSQL or MySQL server: '${url}'.`,
      {
        hint: "Write it as 'jdbc:postgresql://host:5432/database' or 'jdbc:mysql://host:3306/database'.",
      },
    );
  }
  const [, scheme, ipv6, name, port, database = '', query] = match;
  const parameters = [...new URLSearchParams(query)];
  const used = new Set<string>();
  const read = (wanted: string): string | undefined => {
    used.add(wanted);
    return parameters.findLast(([key]) => key.toLowerCase() === wanted)?.[1];
  };
  const isPostgres = scheme.toLowerCase() === 'postgresql';
  const server: Server = {
    kind: isPostgres ? 'PostgreSQL' : 'MySQL',
    host: ipv6 ?? name,
    port: Number(port ?? (isPostgres ? 5432 : 3306)),
    database: unescape(database),
    user: read('user'),
    password: read('password'),
    schema: isPostgres ? read('currentschema') : undefined,
    tls: tlsModeOf(read),
    authorities: read('sslrootcert') ?? read('serversslcert'),
  };
  const ignored = parameters.map(([key]) => key).filter((key) => !used.has(key.toLowerCase()));
  return { server, ignored };
}

function tlsModeOf(read: (parameter: string) => string | undefined): TlsMode {
  const [mode, ssl, useSsl, requireSsl, verifies] = [
    'sslmode',
    'ssl',
    'usessl',
    'requiressl',
    'verifyservercertificate',
  ].map((parameter) => read(parameter)?.toLowerCase());
  if (mode !== undefined) {
    const known = MODE_SPELLINGS.get(mode);
    if (known) return known;
    throw userError(`The URL's sslmode must be one of ${TLS_MODES.join(', ')}, not '${mode}'.`);
  }
  if (ssl === 'true' || ssl === '') return 'verify-full';
  if (useSsl === 'false') return 'disable';
  if (verifies === 'true') return 'verify-ca';
  return useSsl === 'true' || requireSsl === 'true' ? 'require' : 'prefer';
}

/** Undefined for no TLS. */
export function tlsOptionsOf({ tls, authorities }: Server): TlsOptions | undefined {
  if (tls === 'disable') return undefined;
  if (!tls.startsWith('verify')) return { rejectUnauthorized: false };
  try {
    return {
      rejectUnauthorized: true,
      ca: authorities && readFileSync(authorities),
      ...(tls === 'verify-ca' && { checkServerIdentity: () => undefined }),
    };
  } catch (cause) {
    throw userError(`The file of trusted authorities cannot be read: ${messageOf(cause)}.`, {
      cause,
    });
  }
}
