import { existsSync, mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { openFreshet } from '../engines.ts';
import { tablesOver } from './suite.ts';

/** Writes each file of `events/` again under `avro/`, in the same order, unless that is done. */
export async function addAvroEvents(folder: string): Promise<void> {
  if (existsSync(join(folder, 'avro'))) return;
  const [staged, written] = [join(folder, 'staged'), join(folder, 'written')];
  rmSync(staged, { recursive: true, force: true });
  mkdirSync(staged);
  const freshet = await openFreshet({
    'execution.runtime-mode': 'batch',
    'table.dml-sync': 'true',
  });
  try {
    await freshet.run(tablesOver(folder)[0]);
    await freshet.run(`CREATE TEMPORARY TABLE copied WITH ('path' = '${written}', 'format' = 'avro',
      'sink.rolling-policy.file-size' = '1tb') LIKE events (EXCLUDING GENERATED EXCLUDING WATERMARKS)`);
    for (const name of readdirSync(join(folder, 'events'))) {
      await freshet.run(`INSERT OVERWRITE copied SELECT kind, ts, person, auction, bid
        FROM events /*+ OPTIONS('path' = '${join(folder, 'events', name)}') */`);
      const [file] = readdirSync(written).filter((each) => each.startsWith('part-'));
      renameSync(join(written, file), join(staged, name.replace('.json', '.avro')));
    }
    renameSync(staged, join(folder, 'avro'));
  } finally {
    await freshet.close();
  }
}
