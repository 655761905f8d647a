import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { makeCertificate } from './certificate.ts';
import { findProgram, freePort, installPackages, obtain, run, startServer } from './obtain.ts';

const DEBIAN_HOME = '/usr/lib/postgresql';
const NOBODY = 65534;

function program(name: string) {
  const versions = existsSync(DEBIAN_HOME) ? readdirSync(DEBIAN_HOME) : [];
  return findProgram(
    name,
    versions.map((version) => join(DEBIAN_HOME, version, 'bin')),
  );
}

/** It has logical replication, TLS on request, and the user `ada` with the password `open sesame`. */
export function obtainPostgres() {
  return obtain('PostgreSQL', {
    isInstalled: () => program('initdb') !== undefined,
    install: () => installPackages('postgresql'),
    use: startPostgres,
  });
}

async function startPostgres() {
  const folder = mkdtempSync(join(tmpdir(), 'freshet-postgres-'));
  const port = await freePort();
  writeFileSync(join(folder, 'password'), 'open sesame');
  await makeCertificate(folder);
  // PostgreSQL refuses to run as root.
  const owner = process.getuid() === 0 ? { uid: NOBODY, gid: NOBODY } : undefined;
  for (const name of owner ? ['.', 'key.pem'] : []) chownSync(join(folder, name), NOBODY, NOBODY);
  const options = { cwd: folder, ...owner };
  const setup = '-D data -U ada --pwfile password -A scram-sha-256 -E UTF8 --locale C --no-sync';
  await run(program('initdb'), setup.split(' '), options);
  const settings = [
    `port=${port}`,
    'listen_addresses=127.0.0.1',
    'unix_socket_directories=',
    'wal_level=logical',
    'max_replication_slots=30',
    'fsync=off',
    'ssl=on',
    'ssl_cert_file=../certificate.pem',
    'ssl_key_file=../key.pem',
    // Unusual defaults, which a client must not depend on.
    'datestyle=German',
    'timezone=Asia/Kathmandu',
    'bytea_output=escape',
  ];
  const args = ['-D', 'data', ...settings.flatMap((setting) => ['-c', setting])];
  const server = await startServer(program('postgres'), args, /ready to accept/, options);
  const login = { host: '127.0.0.1', port, user: 'ada', password: 'open sesame' };
  const pool = new pg.Pool({ ...login, database: 'postgres' });
  pool.on('error', () => {});
  return {
    port,
    pool,
    certificate: join(folder, 'certificate.pem'),
    /** The rows of the last statement. */
    query: async (text: string) =>
      [await pool.query({ text, rowMode: 'array' })].flat().at(-1).rows,
    async stop() {
      await pool.end();
      await server.stop('SIGQUIT');
      rmSync(folder, { recursive: true });
    },
  };
}
