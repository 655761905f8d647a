/** A session of a SQL Gateway, Freshet's or Flink's. */
import type { LibraryAccess } from '../../coordinator/session/service/library-access.ts';
import { externalError, userError } from '../../core/errors/freshet-error.ts';
import { findSetting } from '../../core/settings/known-settings.ts';
import type { Settings } from '../../core/settings/setting.ts';
import type { JobListener } from '../../coordinator/jobs/job-service.ts';
import type { Answer, Connection, ConnectOptions, ExecuteOptions } from './connection.ts';
import { GatewayApi } from './gateway-api.ts';
import { libraryAccessThrough } from './gateway-library-access.ts';
import { GatewayOperation } from './gateway-operation.ts';
import { GatewayUploads } from './gateway-uploads.ts';

const GREETING_TIMEOUT_MS = 10_000;
const HEARTBEAT_MS = 10_000;

export async function connectToGateway(
  endpoint: string,
  options: ConnectOptions,
): Promise<Connection> {
  const api = new GatewayApi(endpoint, options.configuration);
  const { productName } = await api.json<{ productName?: string }>('/v1/info', {
    timeout: GREETING_TIMEOUT_MS,
  });
  if (productName === undefined) throw externalError(`${api.url} is not a SQL Gateway.`);
  const { sessionHandle } = await api.json<{ sessionHandle: string }>('/v2/sessions', {
    method: 'POST',
    body: { sessionName: options.sessionName, properties: options.settings ?? {} },
  });
  const gateway = { url: api.url, isFreshet: productName === 'Freshet' };
  return new GatewayConnection(api, `/v2/sessions/${sessionHandle}`, gateway, options.output ?? {});
}

class GatewayConnection implements Connection {
  readonly library?: LibraryAccess;
  private readonly uploads?: GatewayUploads;
  private readonly closing = new AbortController();
  private readonly heartbeat: NodeJS.Timeout;

  constructor(
    private readonly api: GatewayApi,
    private readonly session: string,
    readonly gateway: Readonly<{ url: string; isFreshet: boolean }>,
    private readonly output: JobListener,
  ) {
    if (gateway.isFreshet) {
      this.library = libraryAccessThrough(api, session, this.closing.signal);
      this.uploads = new GatewayUploads(api, session);
    }
    this.heartbeat = setInterval(
      () => void api.notify('POST', `${session}/heartbeat`),
      HEARTBEAT_MS,
    ).unref();
  }

  async execute(sql: string, options: ExecuteOptions = {}): Promise<Answer> {
    options.signal?.throwIfAborted();
    const settings = { ...(await this.settings()), ...options.settings };
    await this.uploads?.refresh(sql, settings);
    const { operationHandle } = await this.api.json<{ operationHandle: string }>(
      `${this.session}/statements`,
      {
        method: 'POST',
        body: {
          statement: sql,
          executionConfig: {
            ...(this.gateway.isFreshet ? {} : inCurrentSpelling(settings)),
            ...options.settings,
          },
        },
      },
    );
    const path = `${this.session}/operations/${operationHandle}`;
    const { api, output } = this;
    return new GatewayOperation(
      { api, path, output, isFreshet: this.gateway.isFreshet },
      options,
    ).answer(settings);
  }

  async settings(): Promise<Settings> {
    return (await this.api.json<{ properties: Settings }>(this.session)).properties;
  }

  async complete(statement: string, position: number): Promise<readonly string[]> {
    const path = `${this.session}/complete-statement`;
    return (await this.api.json<{ candidates: string[] }>(path, { body: { statement, position } }))
      .candidates;
  }

  async close(): Promise<void> {
    clearInterval(this.heartbeat);
    this.closing.abort(userError('The session is closed.'));
    await this.api.notify('DELETE', this.session);
  }
}

/** Those of the settings that are in an older spelling, such as `execution.type`, which Flink no longer reads. */
function inCurrentSpelling(settings: Settings): Settings {
  return Object.fromEntries(
    Object.entries(settings).flatMap(([key, value]) => {
      const current = findSetting(key)?.key ?? key;
      return current in settings ? [] : [[current, value]];
    }),
  );
}
