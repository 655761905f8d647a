/** Reads the time that a partition stands for out of its folders' names. */
import { userError } from '../../../core/errors/freshet-error.ts';
import { findTimeZone } from '../../../core/values/time-zone.ts';
import { Unreadable } from '../../formats/decoding/spellings.ts';
import { readMoment } from '../../formats/decoding/time-spellings.ts';
import type { FilesystemOptions } from '../filesystem-options.ts';
import { parseFolderName } from '../partition-paths.ts';

const SPELLINGS = { dateOrder: undefined, decimalSeparator: undefined, prefix: '' };

/** `formatter` is a Java pattern, of which the numeric fields matter here. */
function parseByFormatter(text: string, formatter: string): number | undefined {
  const source = formatter.replace(
    /([yuMdHms])\1*|'([^']*)'|./g,
    (part, letter?: string, quoted?: string) => {
      if (letter)
        return `(?<${letter === 'u' ? 'y' : letter}>\\d{${part.length > 1 ? part.length : '1,2'}})`;
      return (quoted ?? part).replace(/\W/g, '\\$&');
    },
  );
  const fields = new RegExp(`^${source}$`).exec(text)?.groups;
  if (!fields) return undefined;
  const { y = '1970', M = '1', d = '1', H = '0', m = '0', s = '0' } = fields;
  return Date.UTC(y.length === 2 ? 2000 + +y : +y, +M - 1, +d, +H, +m, +s);
}

function parseUsual(text: string): number | undefined {
  const moment = readMoment(text, SPELLINGS);
  return moment instanceof Unreadable ? undefined : moment.millis;
}

/** Gives the watermark that marks the start of the partition in a folder. */
export function partitionTimes(options: FilesystemOptions): (folder: string) => number {
  const pattern = options['partition.time-extractor.timestamp-pattern'];
  const formatter = options['partition.time-extractor.timestamp-formatter'];
  const zoneName = options['sink.partition-commit.watermark-time-zone'];
  const zone = findTimeZone(zoneName);
  if (!zone) throw userError(`There is no time zone named '${zoneName}'.`);

  return (folder) => {
    const values = folder.split('/').map((name) => parseFolderName(name) ?? ['', '']);
    let text = pattern ?? values[0][1];
    // The longest first, or `$day` would take the start of `$daytime`.
    for (const [key, value] of values.toSorted(([a], [b]) => b.length - a.length)) {
      text = text.replaceAll(`$${key}`, () => value);
    }
    const wallClock = formatter ? parseByFormatter(text, formatter) : parseUsual(text);
    if (wallClock !== undefined) return zone.toInstant(wallClock);
    throw userError(`The partition '${folder}' gives '${text}', which is not a time.`, {
      hint: "Set 'partition.time-extractor.timestamp-pattern', and the formatter if it is unusual.",
    });
  };
}
