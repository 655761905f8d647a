import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import mysql from 'mysql2/promise';
import { findProgram, freePort, installPackages, obtain, run, startServer } from './obtain.ts';

const program = (name: string) => findProgram(name, ['/usr/sbin']);

const SETUP = `CREATE DATABASE shop CHARACTER SET utf8mb4;
CREATE USER ada@'127.0.0.1' IDENTIFIED BY 'open sesame';
GRANT ALL ON *.* TO ada@'127.0.0.1';
`;

/** It has the database `shop`, and the user `ada` with the password `open sesame`. */
export function obtainMariadb() {
  return obtain('MariaDB', {
    isInstalled: () => program('mariadbd') !== undefined,
    install: () => installPackages('mariadb-server'),
    use: startMariadb,
  });
}

async function startMariadb() {
  const folder = mkdtempSync(join(tmpdir(), 'freshet-mariadb-'));
  const port = await freePort();
  writeFileSync(join(folder, 'setup.sql'), SETUP);
  const common = [
    '--no-defaults',
    `--datadir=${folder}/data`,
    `--user=${userInfo().username}`,
    '--innodb-log-file-size=8M',
    '--innodb-flush-log-at-trx-commit=0',
  ];
  await run(program('mariadb-install-db'), [...common, '--skip-test-db']);
  const args = [
    ...common,
    `--port=${port}`,
    '--bind-address=127.0.0.1',
    '--skip-name-resolve',
    `--socket=${folder}/socket`,
    `--init-file=${folder}/setup.sql`,
    '--default-time-zone=+02:00',
  ];
  const server = await startServer(program('mariadbd'), args, /ready for connections/);
  const login = { host: '127.0.0.1', port, user: 'ada', password: 'open sesame', database: 'shop' };
  const pool = mysql.createPool({ ...login, multipleStatements: true, rowsAsArray: true });
  return {
    port,
    query: async (sql: string) => (await pool.query(sql))[0],
    async stop() {
      await pool.end();
      await server.stop();
      rmSync(folder, { recursive: true });
    },
  };
}
