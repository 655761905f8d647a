/** What guards every server of a cluster, and what its clients need in order to be let in. */
import { option } from '../options/option.ts';
import { defineSetting } from './setting.ts';

export const TOKEN = defineSetting(
  'security.token',
  option.string({ doc: 'The secret that servers ask for. Without it, FRESHET_TOKEN is read.' }),
);

export const TOKEN_FILE = defineSetting(
  'security.token-file',
  option.string({ doc: 'A file that holds the token.' }),
);

export const OPEN = defineSetting(
  'security.open',
  option.boolean({
    default: 'false',
    doc: 'Lets a server listen beyond the loopback with no token.',
  }),
);

export const TLS_CERT = defineSetting(
  'security.ssl.cert',
  option.string({
    doc: "A PEM file with the server's certificate, and then its chain. Turns TLS on.",
  }),
);

export const TLS_KEY = defineSetting(
  'security.ssl.key',
  option.string({ doc: "A PEM file with the certificate's private key." }),
);

export const TLS_CA = defineSetting(
  'security.ssl.ca',
  option.string({
    doc: "A PEM file with the authorities that clients trust, in place of Node's own.",
  }),
);
