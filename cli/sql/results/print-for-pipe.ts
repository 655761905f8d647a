/** `--output jsonl` and `--output csv`: nothing but rows, with every digit and every character. */
import type { Answer } from '../../../api/connection/connection.ts';
import { ROW_KIND_SIGNS } from '../../../core/batch/batch.ts';
import { formatValue } from '../../../core/values/format-value.ts';
import { UTC } from '../../../core/values/time-zone.ts';
import { jsonValueWriter } from '../../../coordinator/rest/gateway/row-formats.ts';
import type { Change } from '../../../coordinator/session/result.ts';
import type { Output } from '../output.ts';

export const PIPE_FORMATS = ['jsonl', 'csv'] as const;
export type PipeFormat = (typeof PIPE_FORMATS)[number];

/** A result that can take rows back has the kind of each change as its first field. */
export async function printForPipe(
  answer: Answer,
  format: PipeFormat,
  output: Output,
): Promise<void> {
  const names = answer.columns.map(({ name }) => name);
  let kindName = 'op';
  while (names.includes(kindName)) kindName = `_${kindName}`;
  const lineOf = format === 'csv' ? csvLines(answer) : jsonLines(answer, kindName);
  if (format === 'csv')
    await output.write(
      `${(answer.updates ? [kindName, ...names] : names).map(csvField).join(',')}\n`,
    );
  for await (const page of answer.pages()) await output.write(page.map(lineOf).join(''));
}

function jsonLines({ columns, updates }: Answer, kindName: string): (change: Change) => string {
  const keys = columns.map(({ name }) => `${JSON.stringify(name)}:`);
  const writers = columns.map(({ type }) => jsonValueWriter(type, UTC));
  return ({ kind, values }) => {
    const sign = updates ? `"${kindName}":"${ROW_KIND_SIGNS[kind]}",` : '';
    return `{${sign}${values.map((value, i) => keys[i] + writers[i](value)).join(',')}}\n`;
  };
}

function csvLines({ columns, zone, updates }: Answer): (change: Change) => string {
  return ({ kind, values }) => {
    const fields = values.map((value, i) =>
      value === null ? '' : csvField(formatValue(value, columns[i].type, zone)),
    );
    return `${updates ? `${ROW_KIND_SIGNS[kind]},` : ''}${fields.join(',')}\n`;
  };
}

/** An empty string is in quotes, which tells it from NULL. */
function csvField(text: string): string {
  return /^$|[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
