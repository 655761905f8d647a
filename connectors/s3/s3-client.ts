/** Makes requests of S3, each with a deadline, and says in plain words why one failed. */
import type { S3, S3ClientConfig } from '@aws-sdk/client-s3';
import { externalError, messageOf, userError } from '../../core/errors/freshet-error.ts';
import * as settings from '../../core/settings/s3.ts';
import type { Settings } from '../../core/settings/setting.ts';
import { s3Settings } from './s3-access.ts';

const BASE_DEADLINE_MILLIS = 10_000;
/** A transfer that is slower than this is taken to have hung. */
const LEAST_BYTES_PER_MILLI = 100;

export interface Request<T> {
  /** Follows the word "Cannot". */
  readonly action: string;
  readonly url: string;
  /** The most that it moves. */
  readonly bytes?: number;
  send(
    s3: S3,
    object: Readonly<{ Bucket: string; Key: string }>,
    options: { abortSignal: AbortSignal },
  ): Promise<T>;
}

type Failure = Error & { $metadata?: { httpStatusCode?: number } };

let connected: Readonly<{ to: Settings; client: Promise<S3> }> | undefined;

function endpointOf(given: Settings): string | undefined {
  const { AWS_ENDPOINT_URL_S3, AWS_ENDPOINT_URL } = process.env;
  const endpoint = settings.S3_ENDPOINT.read(given) ?? (AWS_ENDPOINT_URL_S3 || AWS_ENDPOINT_URL);
  if (!endpoint) return undefined;
  return endpoint.includes('://') ? endpoint : `https://${endpoint}`;
}

/** Undefined leaves it to the SDK, which may ask the network, and so only does that on request. */
function credentialsOf(given: Settings): S3ClientConfig['credentials'] {
  const { env } = process;
  const own = settings.S3_ACCESS_KEY.read(given);
  const [accessKeyId, secretAccessKey, sessionToken] = own
    ? [own, settings.S3_SECRET_KEY.read(given)]
    : [env.AWS_ACCESS_KEY_ID, env.AWS_SECRET_ACCESS_KEY, env.AWS_SESSION_TOKEN];
  if (accessKeyId && secretAccessKey) return { accessKeyId, secretAccessKey, sessionToken };
  if (settings.S3_CREDENTIAL_CHAIN.read(given)) return undefined;
  throw userError('There are no keys for S3.', {
    hint:
      "Set 's3.access-key' and 's3.secret-key' in config.yaml or with -D. " +
      "For a profile or a role, set 's3.credential-chain' to true.",
  });
}

async function connect(given: Settings): Promise<S3> {
  const endpoint = endpointOf(given);
  const credentials = credentialsOf(given);
  process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED ??= 'true';
  const sdk = await import('@aws-sdk/client-s3');
  return new sdk.S3({
    endpoint,
    credentials,
    region: settings.S3_REGION.read(given) ?? (process.env.AWS_REGION || 'us-east-1'),
    forcePathStyle: settings.S3_PATH_STYLE.read(given) ?? endpoint !== undefined,
    followRegionRedirects: true,
    defaultsMode: 'standard',
    // Many stores that speak S3 lack its newer checksums.
    requestChecksumCalculation: 'WHEN_REQUIRED',
    responseChecksumValidation: 'WHEN_REQUIRED',
  });
}

export function objectOf(url: string): Readonly<{ Bucket: string; Key: string }> {
  const [, Bucket, Key] = /^\w+:\/\/([^/]+)\/?(.*)$/s.exec(url) ?? [];
  if (Bucket) return { Bucket, Key };
  throw userError(`${url} names no bucket.`, { hint: 'Write it as s3://bucket/folder.' });
}

function explain({ action, url }: Request<unknown>, failure: Failure, isLate: boolean): Error {
  const status = failure.$metadata?.httpStatusCode;
  const cannot = `Cannot ${action} ${url}`;
  if (failure.name === 'NoSuchBucket') return userError(`${cannot}: there is no such bucket.`);
  if (status === 401 || status === 403) {
    return userError(`${cannot}: access is denied.`, {
      hint: "Check 's3.access-key' and 's3.secret-key', and what the bucket allows them.",
    });
  }
  const store = endpointOf(s3Settings()) ?? 'S3';
  const cause = isLate ? 'it does not answer' : messageOf(failure) || failure.name;
  return externalError(`${cannot} at ${store}: ${cause}.`, {
    hint: status === undefined ? "Check 's3.endpoint', and that the store runs." : undefined,
    cause: failure,
  });
}

/** Gives undefined if there is no such object, or it ends before the bytes asked for. */
export async function requestIfThere<T>(request: Request<T>): Promise<T | undefined> {
  return perform(
    request,
    ({ name, $metadata }) =>
      name !== 'NoSuchBucket' && [404, 416].includes($metadata?.httpStatusCode ?? 0),
  );
}

export function requestOf<T>(request: Request<T>): Promise<T> {
  return perform(request, () => false) as Promise<T>;
}

async function perform<T>(
  request: Request<T>,
  isAbsence: (failure: Failure) => boolean,
): Promise<T | undefined> {
  const given = s3Settings();
  if (JSON.stringify(connected?.to) !== JSON.stringify(given)) connected = undefined;
  connected ??= { to: given, client: connect(given) };
  const [client, object] = [await connected.client, objectOf(request.url)];
  const deadline = BASE_DEADLINE_MILLIS + Math.ceil((request.bytes ?? 0) / LEAST_BYTES_PER_MILLI);
  const abortSignal = AbortSignal.timeout(deadline);
  try {
    return await request.send(client, object, { abortSignal });
  } catch (error) {
    if (isAbsence(error as Failure)) return undefined;
    throw explain(request, error as Failure, abortSignal.aborted);
  }
}
