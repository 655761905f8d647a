/** The options of a table that the engine reads, whatever its connector. */
import { userError } from '../errors/freshet-error.ts';
import { option, type RawOptions, readOptions } from '../options/option.ts';

const PREFIX = 'scan.watermark.';

const SCHEMA = {
  'idle-timeout': option.duration({ doc: "In place of 'table.exec.source.idle-timeout'." }),
  'alignment.group': option.string({ doc: 'The tables of a group keep near each other in time.' }),
  'alignment.max-drift': option.duration({ doc: 'How far ahead of its group the table may get.' }),
};

export interface WatermarkOptions {
  readonly idleTimeout?: number;
  readonly alignment?: Readonly<{ group: string; maxDrift: number }>;
}

export function watermarkOptions(raw: RawOptions): WatermarkOptions {
  const {
    'idle-timeout': idleTimeout,
    'alignment.group': group,
    'alignment.max-drift': maxDrift,
  } = readOptions(SCHEMA, raw, PREFIX);
  if (group !== undefined && maxDrift !== undefined) {
    return { idleTimeout, alignment: { group, maxDrift } };
  }
  if (group === undefined && maxDrift === undefined) return { idleTimeout };
  throw userError(`'${PREFIX}alignment.group' and '${PREFIX}alignment.max-drift' go together.`, {
    hint: 'Set both, or neither.',
  });
}
