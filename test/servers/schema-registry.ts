import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

/** The two routes of a registry, behind a password. A schema's number is its place in `schemas`. */
export async function startSchemaRegistry(schemas: string[] = []) {
  const requests: string[] = [];
  const answer = async (request) => {
    requests.push(`${request.method} ${request.url}`);
    if (request.headers.authorization !== `Basic ${btoa('ada:pw')}`)
      return [401, { message: 'Unauthorized' }];
    if (request.method === 'POST')
      return [200, { id: schemas.push(((await json(request)) as { schema: string }).schema) - 1 }];
    const schema = schemas[request.url.split('/').at(-1)];
    return schema ? [200, { schema }] : [404, { error_code: 40_403 }];
  };
  const server = createServer((request, response) => {
    void answer(request).then(([status, body]) =>
      response.writeHead(status as number).end(JSON.stringify(body)),
    );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const stop = () => server.close().closeAllConnections();
  onTestFinished(stop);
  const url = `http://127.0.0.1:${(server.address() as { port: number }).port}`;
  return { url, requests, stop };
}
