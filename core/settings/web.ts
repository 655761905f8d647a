/** Settings of the server for the REST API and the web UI, which it reads as it starts. */
import { option } from '../options/option.ts';
import { port } from './gateway.ts';
import { defineSetting } from './setting.ts';

export const REST_PORT = defineSetting(
  'rest.port',
  port({ default: '8081', aliases: ['rest.bind-port'], doc: 'With 0, any free port.' }),
);

export const REST_BIND_ADDRESS = defineSetting(
  'rest.bind-address',
  option.string({
    default: '127.0.0.1',
    doc: 'Where it listens. Beyond the loopback it needs a token.',
  }),
);

export const REST_ADDRESS = defineSetting(
  'rest.address',
  option.string({ doc: 'The host name that clients use, if it is not that of the loopback.' }),
);

export const MAX_BODY_SIZE = defineSetting(
  'rest.server.max-content-length',
  option.memorySize({
    default: '16 mb',
    doc: 'The largest body of a request, to REST or the gateway.',
  }),
);
