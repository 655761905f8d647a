/** Drives sources and sinks as a task does, with no engine around them. */
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import type { ConnectorContext } from '../../connectors/connector.ts';
import { openSink, openSource } from '../../connectors/registry.ts';
import { batchOfRows } from '../../core/batch/batch-builder.ts';
import { readRows } from '../../core/batch/read-values.ts';
import type { ConnectorTable, WriteRequest } from '../../core/tables/connector-table.ts';
import type { DataType, Field } from '../../core/types/data-type.ts';
import type { Value } from '../../core/types/value.ts';

const SETTINGS = { 'table.local-time-zone': 'UTC' };

export function fieldsOf(types: Record<string, DataType>): Field[] {
  return Object.entries(types).map(([name, type]) => ({ name, type }));
}

export function tableOf(
  types: Record<string, DataType>,
  options: Record<string, string>,
  partitionKeys: string[] = [],
): ConnectorTable {
  const name = { catalog: 'c', database: 'd', name: 't' };
  const all = { connector: 'filesystem', ...options };
  return { name, columns: fieldsOf(types), primaryKey: [], partitionKeys, options: all };
}

/** A folder that holds these files until the test ends. */
export function folderWith(files: Record<string, string | Uint8Array> = {}): string {
  const folder = mkdtempSync(join(tmpdir(), 'freshet-connectors-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export function contextOf(changes: Partial<ConnectorContext> = {}): ConnectorContext {
  return {
    jobId: 'f'.repeat(32),
    operatorId: 'sink',
    epoch: 1,
    mode: 'streaming',
    slice: 0,
    parallelism: 1,
    batchSize: 4096,
    checkpointing: true,
    signal: new AbortController().signal,
    now: Date.now,
    print: () => {},
    warn: () => {},
    fail: () => {},
    reject: ({ error, ignorable }) => {
      if (!ignorable) throw error;
    },
    ...changes,
  };
}

export function scannerOf(table: ConnectorTable, context = contextOf(), columns = table.columns) {
  return openSource(table, SETTINGS).scan!({ columns, metadata: [], filters: [] }, context);
}

export async function readTable(
  table: ConnectorTable,
  context = contextOf(),
  columns = table.columns,
): Promise<Value[][]> {
  const scanner = await scannerOf(table, context, columns);
  const types = columns.map(({ type }) => type);
  const rows: Value[][] = [];
  for (const split of await scanner.discover()) {
    if ((split.slice ?? context.slice) !== context.slice) continue;
    for await (const { batch, rejected } of scanner.read(split)) {
      for (const record of rejected ?? []) context.reject(record);
      rows.push(...readRows(batch, types));
    }
  }
  await scanner.close();
  return rows;
}

export async function writerOf(
  table: ConnectorTable,
  context = contextOf(),
  request: Partial<WriteRequest> = {},
) {
  const defaults = {
    metadata: [],
    changelog: 'append',
    overwrite: false,
    staticPartition: {},
  } as const;
  const writer = await openSink(table, SETTINGS).open({ ...defaults, ...request }, context);
  const types = table.columns.map(({ type }) => type);
  const add = async (rows: readonly Value[][]) => writer.write(batchOfRows(types, rows));
  return Object.assign(writer, { add });
}

export async function writeTable(
  table: ConnectorTable,
  rows: readonly Value[][],
  context = contextOf(),
) {
  const writer = await writerOf(table, context);
  await writer.recover?.([]);
  await writer.add(rows);
  const prepared = await writer.prepare({ id: 1, last: true });
  await writer.commit?.(prepared);
  await writer.close();
}
