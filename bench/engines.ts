/** Freshet, DuckDB and any SQL Gateway behind one interface, to compare their answers and speed. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { startLocalEngine } from '../api/local-engine.ts';
import { MemoryStore } from '../coordinator/store/memory-store.ts';
import { isRetraction, ROW_KIND_NAMES } from '../core/batch/batch.ts';
import type { Settings } from '../core/settings/setting.ts';
import { formatValue } from '../core/values/format-value.ts';

export type TextRow = readonly (string | null)[];

export interface Engine {
  /** The rows that are left once every change is applied. */
  run(sql: string): Promise<TextRow[]>;
  close(): Promise<void>;
}

export interface Freshet extends Engine {
  /** `settings` hold for this statement alone. */
  run(sql: string, settings?: Settings): Promise<TextRow[]>;
}

function applyChange(rows: TextRow[], kind: number, row: TextRow): void {
  if (!isRetraction(kind)) {
    rows.push(row);
    return;
  }
  const at = rows.findLastIndex((other) => other.every((cell, i) => cell === row[i]));
  if (at < 0) throw new Error(`The row ${JSON.stringify(row)} was retracted, but is not there.`);
  rows.splice(at, 1);
}

export async function openFreshet(sessionSettings: Settings = {}): Promise<Freshet> {
  const home = mkdtempSync(join(tmpdir(), 'freshet-'));
  const engine = await startLocalEngine({ home, store: new MemoryStore() });
  const session = engine.sql.openSession(sessionSettings);
  return {
    async run(sql, settings) {
      const operation = session.execute(sql, { settings });
      const { columns, zone } = await operation.started.then(() => operation.ready);
      const rows: TextRow[] = [];
      for await (const page of operation.changes()) {
        for (const { kind, values } of page) {
          const row = values.map((value, i) =>
            value === null ? null : formatValue(value, columns[i].type, zone),
          );
          applyChange(rows, kind, row);
        }
      }
      return rows;
    },
    async close() {
      await engine.close();
      rmSync(home, { recursive: true, force: true });
    },
  };
}

export async function openDuckDb(threads: number): Promise<Engine> {
  const { DuckDBInstance } = await import('@duckdb/node-api');
  const instance = await DuckDBInstance.create(':memory:', { threads: String(threads) });
  const connection = await instance.connect();
  return {
    async run(sql) {
      const rows = (await connection.runAndReadAll(sql)).getRows();
      return rows.map((row) => row.map((value) => (value === null ? null : String(value))));
    },
    async close() {
      connection.closeSync();
      instance.closeSync();
    },
  };
}

interface GatewayReply {
  readonly sessionHandle: string;
  readonly operationHandle: string;
  readonly nextResultUri?: string;
  readonly results?: { data: { kind: (typeof ROW_KIND_NAMES)[number]; fields: unknown[] }[] };
}

/** The protocol has no way to wait for rows, so they are asked for this often. */
const FETCH_INTERVAL = 10;

export async function openGateway(address: string, properties: Settings): Promise<Engine> {
  const ask = async (method: string, path: string, body?: object): Promise<GatewayReply> => {
    const content = body && {
      body: JSON.stringify(body),
      headers: { 'content-type': 'application/json' },
    };
    const response = await fetch(new URL(path, address), { method, ...content });
    if (!response.ok) throw new Error(`${address} answered: ${await response.text()}`);
    return (await response.json()) as GatewayReply;
  };
  const session = `/v2/sessions/${(await ask('POST', '/v2/sessions', { properties })).sessionHandle}`;
  return {
    async run(statement) {
      const { operationHandle } = await ask('POST', `${session}/statements`, { statement });
      const rows: TextRow[] = [];
      let next: string | undefined =
        `${session}/operations/${operationHandle}/result/0?rowFormat=PLAIN_TEXT`;
      while (next) {
        const { results, nextResultUri }: GatewayReply = await ask('GET', next);
        for (const { kind, fields } of results?.data ?? []) {
          const row = fields.map((field) =>
            field === null || typeof field === 'string' ? field : JSON.stringify(field),
          );
          applyChange(rows, ROW_KIND_NAMES.indexOf(kind), row);
        }
        next = nextResultUri;
        if (next && !results?.data.length) await delay(FETCH_INTERVAL);
      }
      return rows;
    },
    async close() {
      await ask('DELETE', session);
    },
  };
}
