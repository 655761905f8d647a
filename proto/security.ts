/** The token and the TLS files, as HTTP and gRPC use them at both ends. */
import { createHash, timingSafeEqual } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { BlockList, isIPv6 } from 'node:net';
import { createSecureContext } from 'node:tls';
import { messageOf, userError } from '../core/errors/freshet-error.ts';
import { OPEN, TLS_CA, TLS_CERT, TLS_KEY, TOKEN, TOKEN_FILE } from '../core/settings/security.ts';
import type { Setting, Settings } from '../core/settings/setting.ts';

export interface TlsFiles {
  readonly cert: Buffer;
  readonly key: Buffer;
  readonly ca?: Buffer;
}

const MAKE_A_TOKEN = '`openssl rand -hex 32` makes a good one.';

/** From the settings, else from the file that they name, else from FRESHET_TOKEN. */
export function tokenOf(settings: Settings): string | undefined {
  const given =
    TOKEN.read(settings) ??
    tokenInFile(settings) ??
    // Compose and shells pass a variable that was never set as an empty one.
    (process.env.FRESHET_TOKEN || undefined);
  const token = given?.trim();
  if (token === undefined || /^[!-~]+$/.test(token)) return token;
  const fault = token === '' ? 'is empty' : 'must be one word of ASCII letters, digits and signs';
  throw userError(`The token ${fault}.`, { hint: MAKE_A_TOKEN });
}

/** Takes as long for a near guess as for a far one. */
export function tokenMatches(given: string | undefined, token: string): boolean {
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  return given !== undefined && timingSafeEqual(digest(given), digest(token));
}

export function isLoopback(address: string): boolean {
  const loopback = new BlockList();
  loopback.addSubnet('127.0.0.0', 8);
  loopback.addAddress('::1', 'ipv6');
  return address === 'localhost' || loopback.check(address, isIPv6(address) ? 'ipv6' : 'ipv4');
}

/** Every server calls this before it listens. */
export function requireGuard(bindAddress: string, settings: Settings): void {
  if (tokenOf(settings) !== undefined || isLoopback(bindAddress) || OPEN.read(settings)) return;
  throw userError(
    `Freshet will not listen on ${bindAddress} without a token: whoever reaches it could read files and run code.`,
    {
      hint:
        `Set FRESHET_TOKEN, '${TOKEN_FILE.key}' or '${TOKEN.key}'. ${MAKE_A_TOKEN} ` +
        `To let everyone in, set '${OPEN.key}' to true.`,
    },
  );
}

/** For a server. Undefined if TLS is off. */
export function tlsOf(settings: Settings): TlsFiles | undefined {
  const [cert, key] = [TLS_CERT, TLS_KEY].map((setting) => readNamedFile(setting, settings));
  if (!cert && !key) return undefined;
  if (!cert || !key) throw userError(`TLS needs both '${TLS_CERT.key}' and '${TLS_KEY.key}'.`);
  try {
    createSecureContext({ cert, key });
  } catch (cause) {
    throw userError(`The TLS certificate and key cannot be used: ${messageOf(cause)}`, {
      hint: "Both must be in PEM form, and the key must be the certificate's own, with no passphrase.",
      cause,
    });
  }
  return { cert, key, ca: trustedCa(settings) };
}

/** For a client. Undefined to trust what Node trusts. */
export function trustedCa(settings: Settings): Buffer | undefined {
  return readNamedFile(TLS_CA, settings);
}

/** PowerShell saves what is redirected into a file as UTF-16. */
function tokenInFile(settings: Settings): string | undefined {
  const bytes = readNamedFile(TOKEN_FILE, settings);
  return bytes?.toString(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf16le' : 'utf8');
}

function readNamedFile(
  setting: Setting<string | undefined>,
  settings: Settings,
): Buffer | undefined {
  const path = setting.read(settings);
  try {
    return path ? readFileSync(path) : undefined;
  } catch (cause) {
    throw userError(`Cannot read the file of '${setting.key}': ${messageOf(cause)}`, { cause });
  }
}
