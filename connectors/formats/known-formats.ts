import { userError } from '../../core/errors/freshet-error.ts';
import { didYouMean } from '../../core/errors/nearest.ts';
import type { RawOptions } from '../../core/options/option.ts';
import { avro } from './avro/avro.ts';
import { avroConfluent } from './avro/confluent/avro-confluent.ts';
import { canalJson, debeziumJson, maxwellJson, oggJson } from './changelog/changelog-formats.ts';
import { csv } from './csv/csv.ts';
import type { ConfiguredFormat, Format } from './define-format.ts';
import type {
  FileDecoder,
  FileEncoder,
  GroupDecoder,
  GroupEncoder,
  MessageDecoder,
  MessageEncoder,
} from './format.ts';
import { json } from './json/json.ts';
import { parquet } from './parquet/parquet.ts';
import { raw } from './raw/raw.ts';

export type AnyFileDecoder = FileDecoder | GroupDecoder;
export type AnyFileEncoder = FileEncoder | GroupEncoder;

const FOR_BOTH = [csv, json, raw, avro, debeziumJson, canalJson, maxwellJson, oggJson];
const FOR_MESSAGES: readonly Format<MessageDecoder, MessageEncoder>[] = [
  ...FOR_BOTH,
  avroConfluent,
];
const FOR_FILES: readonly Format<AnyFileDecoder, AnyFileEncoder>[] = [...FOR_BOTH, parquet];

export const FORMATS: readonly Format<unknown, unknown>[] = [...FOR_FILES, avroConfluent];

function formatNamed<D, E>(
  name: string,
  formats: readonly Format<D, E>[],
  use: string,
): Format<D, E> {
  const format = formats.find((known) => known.name === name);
  if (format) return format;
  const names = formats.map((known) => known.name);
  const choices = `The formats for ${use} are: ${names.join(', ')}.`;
  if (FORMATS.some((known) => known.name === name)) {
    throw userError(`The ${name} format is not for ${use}.`, { hint: choices });
  }
  throw userError(`There is no format named '${name}'.`, {
    hint: didYouMean(name, names) ?? choices,
  });
}

/** `scope` is for a table with several formats: `key.` reads `key.json.…` in place of `json.…`. */
export function configureFormat(name: string, options: RawOptions, scope = ''): ConfiguredFormat {
  return formatNamed(name, FOR_MESSAGES, 'messages').configure(options, `${scope}${name}.`);
}

export function configureFileFormat(
  name: string,
  options: RawOptions,
): ConfiguredFormat<AnyFileDecoder, AnyFileEncoder> {
  return formatNamed(name, FOR_FILES, 'files').configure(options, `${name}.`);
}
