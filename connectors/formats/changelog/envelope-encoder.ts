import { isRetraction } from '../../../core/batch/batch.ts';
import type { Field } from '../../../core/types/data-type.ts';
import { lineEncoder } from '../encoding/encoder-code.ts';
import type { Encoder } from '../format.ts';
import { JsonCode } from '../json/json-encoder.ts';
import type { JsonOptions } from '../json/json-options.ts';
import type { Envelope } from './envelope.ts';

/** The text before a row, and after it. */
function surroundings(
  envelope: Envelope,
  operation: 'insert' | 'delete',
  omitsNulls: boolean,
): readonly [string, string] {
  const { rows, operationKey, operations } = envelope;
  const code = Object.keys(operations).find((key) => operations[key] === operation);
  const end = `,"${operationKey}":"${code}"}`;
  if (rows === 'patch') return ['{"data":', end];
  if (rows === 'patches') return ['{"data":[', `]${end}`];
  if (operation === 'insert') return [omitsNulls ? '{"after":' : '{"before":null,"after":', end];
  return ['{"before":', omitsNulls ? end : `,"after":null${end}`];
}

/** As in Flink, an update is written as a delete and an insert. */
export function envelopeEncoder(
  envelope: Envelope,
  columns: readonly Field[],
  options: JsonOptions,
  prefix: string,
): Encoder {
  const code = new JsonCode(options, prefix);
  const omitsNulls = options['encode.ignore-null-fields'];
  const insert = surroundings(envelope, 'insert', omitsNulls);
  const remove = surroundings(envelope, 'delete', omitsNulls);
  const side = (i: number): string =>
    `if (retracts) { ${code.text(remove[i])} } else { ${code.text(insert[i])} }`;
  const body = [
    `const retracts = batch.kinds !== null && ${code.call(isRetraction, 'batch.kinds[row]')};`,
    side(0),
    code.wholeRow(columns),
    side(1),
  ];
  return lineEncoder(code.compile('changelog encoder', body.join('\n')));
}
