/**
 * The REST API as the job commands use it. With no cluster the same routes answer in this process,
 * from the records under FRESHET_HOME, which the clients that host the jobs are watching.
 */
import { type Reply, request } from '../../api/connection/http.ts';
import { readConfiguration, sessionDefaults } from '../../coordinator/cluster/configuration.ts';
import { type Cluster, findCluster } from '../../api/connection/find-cluster.ts';
import { externalError, userError } from '../../core/errors/freshet-error.ts';
import type { Settings } from '../../core/settings/setting.ts';
import { tokenOf } from '../../proto/security.ts';

type Method = 'GET' | 'POST' | 'PATCH';

interface Transport {
  /** As in "No jobs run on the cluster at …". */
  readonly place: string;
  send(method: Method, path: string, body?: object): Promise<Reply>;
  close?(): Promise<void>;
}

export class RestApi {
  private constructor(private readonly transport: Transport) {}

  static async open(flags: Settings): Promise<RestApi> {
    const configuration = await readConfiguration(flags);
    const cluster = await findCluster(configuration);
    return new RestApi(cluster ? toCluster(cluster) : await inProcess(configuration));
  }

  get place(): string {
    return this.transport.place;
  }

  async call<T>(method: Method, path: string, body?: object): Promise<T> {
    const { status, text } = await this.transport.send(method, path, body);
    let json: T & { errors?: string[] };
    try {
      json = JSON.parse(text) as typeof json;
    } catch (cause) {
      throw externalError(
        `The answer ${this.place} (status ${status}) is not from Freshet's REST API.`,
        { cause },
      );
    }
    if (status < 300) return json;
    throw (status < 500 ? userError : externalError)(json.errors?.join('\n') ?? text);
  }

  async close(): Promise<void> {
    await this.transport.close?.();
  }
}

function toCluster({ restUrl, settings }: Cluster): Transport {
  return {
    place: `on the cluster at ${restUrl}`,
    send: (method, path, body) => request(restUrl + path, { method, body, settings }),
  };
}

async function inProcess(configuration: Settings): Promise<Transport> {
  const [
    { startLocalEngine },
    { LocalFleet },
    { addApiRoutes },
    { JobDirectory },
    { createRestServer },
  ] = await Promise.all([
    import('../../api/local-engine.ts'),
    import('../../api/local-fleet.ts'),
    import('../../coordinator/rest/api-routes.ts'),
    import('../../coordinator/rest/job-directory.ts'),
    import('../../coordinator/rest/rest-server.ts'),
  ]);
  const settings = sessionDefaults(configuration);
  const server = createRestServer({ bindAddress: '127.0.0.1', port: 0 }, {});
  const headers = { authorization: `Bearer ${tokenOf({})}` };
  const engine = await startLocalEngine({ defaults: settings });
  addApiRoutes(server, {
    jobs: new JobDirectory(engine.jobs),
    sql: engine.sql,
    fleet: new LocalFleet(engine.jobs),
    settings,
  });
  return {
    place: 'on this machine',
    async send(method, url, body) {
      const reply = await server.inject({ method, url, headers, body });
      return { status: reply.statusCode, text: reply.body };
    },
    close: () => engine.close(),
  };
}
