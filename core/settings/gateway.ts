/** Settings of the SQL Gateway, which it reads as it starts. */
import { option } from '../options/option.ts';
import { defineSetting } from './setting.ts';

export const port = option.kind('a port, from 0 to 65535', (text) =>
  /^\d{1,5}$/.test(text) && Number(text) <= 65_535 ? Number(text) : undefined,
);

export const GATEWAY_PORT = defineSetting(
  'sql-gateway.endpoint.rest.port',
  port({
    default: '8083',
    aliases: ['sql-gateway.endpoint.rest.bind-port'],
    doc: 'With 0, any free port.',
  }),
);

export const GATEWAY_BIND_ADDRESS = defineSetting(
  'sql-gateway.endpoint.rest.bind-address',
  option.string({
    default: '127.0.0.1',
    doc: 'Where it listens. Beyond the loopback it needs a token.',
  }),
);

export const GATEWAY_ADDRESS = defineSetting(
  'sql-gateway.endpoint.rest.address',
  option.string({ doc: 'The host name that clients use, if it is not that of the loopback.' }),
);

export const SESSION_IDLE_TIMEOUT = defineSetting(
  'sql-gateway.session.idle-timeout',
  option.duration({
    default: '10 min',
    doc: 'A session unused for so long is closed. With 0, never.',
  }),
);

export const SESSION_CHECK_INTERVAL = defineSetting(
  'sql-gateway.session.check-interval',
  option.duration({
    default: '1 min',
    doc: 'How often idle sessions are looked for. With 0, never.',
  }),
);

export const MAX_SESSIONS = defineSetting(
  'sql-gateway.session.max-num',
  option.positiveInt({ default: '10000', doc: 'The most sessions that may be open at once.' }),
);
