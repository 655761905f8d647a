/** Who may talk to a server: not pages of other sites, and nobody without the token if there is one. */
import type { IncomingHttpHeaders } from 'node:http';
import { isIP } from 'node:net';
import type { FastifyRequest } from 'fastify';
import { isLoopback, tokenMatches } from '../../proto/security.ts';
import { RequestError } from './request.ts';

export interface Names {
  readonly bindAddress: string;
  /** A name by which clients reach the server, as through a proxy. */
  readonly address?: string;
}

/**
 * A page on another site must not reach the server through its user's browser: neither directly,
 * nor by pointing a name of its own at the loopback. Another port of this host is another site.
 */
export function webPageGuard({ bindAddress, address }: Names): (request: FastifyRequest) => void {
  const onLoopback = isLoopback(bindAddress);
  const publicName = address && !isLoopback(address) ? address.toLowerCase() : undefined;
  return ({ headers, hostname }) => {
    const name = hostname.toLowerCase().replace(/^\[|\]$/g, '');
    if (onLoopback && !['', 'localhost', publicName].includes(name) && isIP(name) === 0) {
      throw new RequestError(
        403,
        `This server listens on the loopback, and does not answer to the name ${hostname}.`,
      );
    }
    if (isFromAnotherSite(headers, publicName)) {
      throw new RequestError(
        403,
        `Requests from pages of ${headers.origin ?? 'other sites'} are refused.`,
      );
    }
  };
}

function isFromAnotherSite(headers: IncomingHttpHeaders, publicName?: string): boolean {
  const { origin, host = '' } = headers;
  if (origin === undefined) {
    // Images and scripts are fetched with no Origin. A link that the user follows is welcome.
    const foreign = ['cross-site', 'same-site'].includes(String(headers['sec-fetch-site']));
    return foreign && headers['sec-fetch-dest'] !== 'document';
  }
  if (!URL.canParse(origin)) return true;
  // A proxy may replace the Host, and the page then has the public name, on the default port.
  return ![host.toLowerCase(), publicName].includes(new URL(origin).host);
}

/** Programs send it as a bearer token, and browsers as the password of any user. */
export function carriesToken({ headers }: FastifyRequest, token: string): boolean {
  const [scheme, credentials = ''] = (headers.authorization ?? '').split(/ +/);
  if (scheme.toLowerCase() === 'bearer') return tokenMatches(credentials, token);
  if (scheme.toLowerCase() !== 'basic') return false;
  const pair = Buffer.from(credentials, 'base64').toString();
  return tokenMatches(pair.slice(pair.indexOf(':') + 1), token);
}
