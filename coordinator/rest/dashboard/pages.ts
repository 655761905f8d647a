/** The files of the web UI, as the build leaves them. */
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import files from '@fastify/static';
import type { FastifyInstance } from 'fastify';

export async function addPages(server: FastifyInstance): Promise<void> {
  const installed = dirname(createRequire(import.meta.url).resolve('#root/package.json'));
  // Without a wildcard each file is a route, and no path from a request reaches the file system.
  await server.register(files, {
    root: join(installed, 'dist', 'web'),
    wildcard: false,
    cacheControl: false,
    etag: false,
    lastModified: false,
    suppressWarning: true,
  });
}
