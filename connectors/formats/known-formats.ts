import { userError } from '../../core/errors/freshet-error.ts';
import { didYouMean } from '../../core/errors/nearest.ts';
import type { RawOptions } from '../../core/options/option.ts';
import { canalJson, debeziumJson, maxwellJson, oggJson } from './changelog/changelog-formats.ts';
import { csv } from './csv/csv.ts';
import type { ConfiguredFormat, Format } from './define-format.ts';
import { json } from './json/json.ts';
import { raw } from './raw/raw.ts';

export const FORMATS: readonly Format[] = [
  csv,
  json,
  raw,
  debeziumJson,
  canalJson,
  maxwellJson,
  oggJson,
];

/** `scope` is for a table with several formats: `key.` reads `key.json.…` in place of `json.…`. */
export function configureFormat(name: string, options: RawOptions, scope = ''): ConfiguredFormat {
  const format = FORMATS.find((known) => known.name === name);
  if (format) return format.configure(options, `${scope}${name}.`);
  const names = FORMATS.map((known) => known.name);
  throw userError(`There is no format named '${name}'.`, {
    hint: didYouMean(name, names) ?? `The formats are: ${names.join(', ')}.`,
  });
}
