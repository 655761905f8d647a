import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { INT, STRING } from '../../core/types/data-type.ts';
import {
  contextOf,
  folderWith,
  readTable,
  scannerOf,
  tableOf,
  writerOf,
} from './run-connectors.ts';

const COLUMNS = { n: INT, s: STRING };
const byNumber = (rows) => rows.sort((a, b) => a[0] - b[0]);

describe('reading', () => {
  test.each([
    ['csv', ([n, s]) => `${n},"${s}"\n`],
    ['json', ([n, s]) => `${JSON.stringify({ n, s })}\n`],
  ])(
    'a large %s file is shared among slices, though values hold line breaks',
    async (format, line) => {
      const rows = Array.from({ length: 100 }, (_, n) => [n, `7,\n${n}`] as [number, string]);
      const path = folderWith({ data: rows.map(line).join('') });
      const table = tableOf(COLUMNS, { path, format, 'source.split-size': '97' });
      const shares = await Promise.all(
        [0, 1, 2].map((slice) => readTable(table, contextOf({ slice, parallelism: 3 }))),
      );
      expect(shares.map((share) => share.length)).not.toContain(0);
      expect(byNumber(shares.flat())).toEqual(rows);
    },
  );

  test('a watched folder shows its new files, once they have something in them', async () => {
    const path = folderWith({ a: '1,x\n', b: '' });
    const scanner = await scannerOf(
      tableOf(COLUMNS, { path, format: 'csv', 'source.monitor-interval': '5 s' }),
    );
    const names = async () => (await scanner.discover()).map(({ id }) => id.slice(path.length));
    expect(scanner.discoveryInterval).toBe(5000);
    expect(await names()).toEqual(['/a']);
    writeFileSync(join(path, 'b'), '2,y\n');
    expect(await names()).toEqual(['/a', '/b']);
  });

  test('files that are packed with deflate or zstd are unpacked', async () => {
    // A zstd frame with one block that is not compressed.
    const zstd = Buffer.concat([Buffer.from('28b52ffd2004210000', 'hex'), Buffer.from('2,y\n')]);
    const path = folderWith({ 'a.deflate': deflateSync('1,x\n'), 'b.zst': zstd });
    expect(await readTable(tableOf(COLUMNS, { path, format: 'csv' }))).toEqual([
      [1, 'x'],
      [2, 'y'],
    ]);
  });

  test('a record past the limit is refused, even when errors are ignored', async () => {
    const endless = Buffer.concat([
      Buffer.from('{"n":1}\n{"s":"'),
      Buffer.alloc(65 * 2 ** 20, 'x'),
    ]);
    const path = folderWith({ data: endless });
    const table = tableOf(COLUMNS, { path, format: 'json', 'json.ignore-parse-errors': 'true' });
    await expect(readTable(table)).rejects.toThrow(
      'data, line 2: The record is longer than 64 MB.',
    );
  });
});

describe('writing', () => {
  const visibleIn = (path) => readdirSync(path).filter((name) => !name.startsWith('.'));
  const checkpoint = async (writer, id) => writer.commit(await writer.prepare({ id, last: false }));

  test('a file is closed at its size', async () => {
    const path = folderWith();
    const writer = await writerOf(
      tableOf(COLUMNS, { path, format: 'csv', 'sink.rolling-policy.file-size': '8' }),
    );
    for (const n of [1, 2, 3, 4]) await writer.add([[n, 'x']]);
    await checkpoint(writer, 1);
    expect(visibleIn(path)).toHaveLength(2);
  });

  test.each(['csv', 'avro'])(
    'a %s file that stays open is cut back to its checkpoint after a crash',
    async (format) => {
      const table = tableOf(COLUMNS, {
        path: folderWith(),
        format,
        'sink.rolling-policy.rollover-interval': '1 h',
      });
      const first = await writerOf(table);
      await first.add([[1, 'kept']]);
      const prepared = await first.prepare({ id: 1, last: false });
      await first.commit!(prepared);
      await first.add([[2, 'lost']]);
      expect(await readTable(table)).toEqual([]);
      await (await writerOf(table, contextOf({ epoch: 2 }))).recover!(prepared);
      await first.close();
      expect(await readTable(table)).toEqual([[1, 'kept']]);
    },
  );

  test('a partition is marked once the watermark passes its time and the delay', async () => {
    const path = folderWith();
    const options = {
      'sink.partition-commit.policy.kind': 'success-file',
      'sink.partition-commit.trigger': 'partition-time',
      'sink.partition-commit.delay': '1 h',
      'partition.time-extractor.timestamp-pattern': '1970-01-01 $s:00:00',
    };
    const writer = await writerOf(tableOf(COLUMNS, { path, format: 'parquet', ...options }, ['s']));
    const marked = () =>
      visibleIn(path).filter((name) => visibleIn(join(path, name)).includes('_SUCCESS'));
    await writer.add([
      [1, '00'],
      [2, '01'],
    ]);
    writer.onWatermark!(3_600_000);
    await checkpoint(writer, 1);
    expect(marked()).toEqual([]);
    writer.onWatermark!(3_600_001);
    await checkpoint(writer, 2);
    expect(marked()).toEqual(['s=00']);
  });
});
