/** The two requests that Freshet makes of a Confluent schema registry. */
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import http, { type IncomingMessage } from 'node:http';
import https, { type RequestOptions } from 'node:https';
import { text } from 'node:stream/consumers';
import { externalError, messageOf, userError } from '../../../../core/errors/freshet-error.ts';
import type { ConfluentOptions } from './avro-confluent.ts';

const TIMEOUT_MILLIS = 5000;
const JAVA_KEYSTORE = 'feedfeed';

interface Reply {
  readonly id?: number;
  readonly schema?: string;
  readonly schemaType?: string;
  readonly message?: string;
  readonly error_code?: number;
}

type Answer = Readonly<{ origin: string; status: number; reply: Reply }>;

/** The registry's own code for it, which a 404 from some other server lacks. */
const SCHEMA_NOT_FOUND = 40_403;

async function readKeys(path: string | undefined): Promise<Buffer | undefined> {
  if (path === undefined) return undefined;
  const bytes = await readFile(path).catch((cause: unknown) => {
    throw userError(`Cannot read ${path}: ${messageOf(cause)}.`, { cause });
  });
  if (bytes.toString('hex', 0, 4) !== JAVA_KEYSTORE) return bytes;
  throw userError(`${path} is a Java keystore, which cannot be read.`, {
    hint: 'Export it as PEM or PKCS #12 with keytool.',
  });
}

function replyOf(body: string): Reply {
  try {
    return (JSON.parse(body) as Reply | null) ?? {};
  } catch {
    return {};
  }
}

function refusal({ origin, status, reply }: Answer, wish: string): Error {
  const said = `The schema registry at ${origin} would not ${wish}: ${reply.message ?? `status ${status}`}`;
  if (status >= 500 || status === 429) return externalError(said);
  const hints: Record<number, string> = {
    401: "Check the format's 'basic-auth.user-info' or 'bearer-auth.token'.",
    409: 'The columns must be compatible with the earlier schemas of the subject.',
  };
  return userError(said, { hint: hints[status] });
}

export class SchemaRegistry {
  constructor(private readonly options: ConfluentOptions) {}

  /** Undefined if there is none, or it is not Avro. */
  async schemaNumbered(id: number): Promise<string | undefined> {
    const answer = await this.ask(`schemas/ids/${id}`);
    const { schema, schemaType = 'AVRO', error_code: code } = answer.reply;
    if (code === SCHEMA_NOT_FOUND || schemaType !== 'AVRO') return undefined;
    if (typeof schema === 'string') return schema;
    throw refusal(answer, `give schema ${id}`);
  }

  /** Gives the schema's number, which is its old one if it was there already. */
  async register(subject: string, schema: string): Promise<number> {
    const answer = await this.ask(`subjects/${encodeURIComponent(subject)}/versions`, { schema });
    if (typeof answer.reply.id === 'number') return answer.reply.id;
    throw refusal(answer, `take a schema for the subject '${subject}'`);
  }

  private async ask(route: string, body?: object): Promise<Answer> {
    const settings = await this.requestOptions(body ? 'POST' : 'GET');
    const failures: string[] = [];
    for (const address of this.options.url) {
      const url = new URL(`${address.replace(/\/+$/, '')}/${route}`);
      const signal = AbortSignal.timeout(TIMEOUT_MILLIS);
      try {
        const request = (url.protocol === 'https:' ? https : http).request(url, {
          ...settings,
          signal,
        });
        const [response] = (await once(request.end(JSON.stringify(body)), 'response')) as [
          IncomingMessage,
        ];
        const reply = replyOf(await text(response));
        return { origin: url.origin, status: response.statusCode ?? 0, reply };
      } catch (error) {
        failures.push(`${url.origin} (${signal.aborted ? 'no answer' : messageOf(error)})`);
      }
    }
    throw externalError(`Cannot reach the schema registry at ${failures.join(' or ')}.`, {
      hint: "Check the format's 'url', and that the registry runs.",
    });
  }

  private async requestOptions(method: string): Promise<RequestOptions> {
    const { options } = this;
    const token = options['bearer-auth.token'];
    const auth = options['basic-auth.user-info'];
    const own = await readKeys(options['ssl.keystore.location']);
    return {
      method,
      headers: {
        'content-type': 'application/vnd.schemaregistry.v1+json',
        ...(token !== undefined && { authorization: `Bearer ${token}` }),
      },
      ...(auth !== undefined && { auth }),
      ca: await readKeys(options['ssl.truststore.location']),
      ...(own?.includes('-----BEGIN') ? { key: own, cert: own } : { pfx: own }),
      passphrase: options['ssl.keystore.password'],
    };
  }
}
