/**
 * Fills the tables of options in a page of docs/ from their declarations. A table stands between
 * `<!-- options: connector kafka -->` and `<!-- end -->`. In place of `connector` there may be
 * `format`, `fields` (of datagen or faker), `settings` (whose keys start so) or `expressions`.
 * With `without kafka` after the name, the options that the two share are left out.
 */
import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { FIELD_OPTIONS as DATAGEN_FIELD_OPTIONS } from '../connectors/datagen/field-options.ts';
import { FAKER_FIELD_OPTIONS } from '../connectors/faker/field-plans.ts';
import { providerNames } from '../connectors/faker/providers/known-providers.ts';
import { FORMATS } from '../connectors/formats/known-formats.ts';
import { loadConnector } from '../connectors/registry.ts';
import type { Option, OptionSchema } from '../core/options/option.ts';
import { KNOWN_SETTINGS } from '../core/settings/known-settings.ts';

const DOCS = fileURLToPath(new URL('../docs/', import.meta.url));
const MARKED = /^(<!-- options: (\S+) (\S+?)(?: without (\S+))? -->\n).*?^(<!-- end -->)$/gms;
const FIELD_OPTIONS: Readonly<Record<string, OptionSchema>> = {
  datagen: DATAGEN_FIELD_OPTIONS,
  faker: FAKER_FIELD_OPTIONS,
};

function tableOf(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |\n`;
  return `${line(header)}|${'---|'.repeat(header.length)}\n${rows.map(line).join('')}`;
}

function rowOf(key: string, { doc, expects, defaultText, required }: Option<unknown>): string[] {
  const choices = expects.startsWith('one of ')
    ? ` O${expects.slice(1).replaceAll("'", '`')}.`
    : '';
  const initial = defaultText ? `\`${defaultText}\`` : '';
  return [`\`${key}\``, required ? 'required' : initial, doc + choices];
}

function schemaOf(kind: string, name: string): readonly [prefix: string, OptionSchema | undefined] {
  if (kind === 'connector') return ['', loadConnector(name).options];
  if (kind === 'format')
    return [`${name}.`, FORMATS.find((format) => format.name === name)?.options];
  if (kind === 'fields') return ['fields.NAME.', FIELD_OPTIONS[name]];
  const settings = KNOWN_SETTINGS.filter(
    ({ key }) => kind === 'settings' && key.startsWith(name),
  ).toSorted((a, b) => (a.key < b.key ? -1 : 1));
  return [
    '',
    settings.length > 0 ? Object.fromEntries(settings.map((s) => [s.key, s.option])) : undefined,
  ];
}

function optionTable(kind: string, name: string, without?: string): string {
  const [prefix, schema] = schemaOf(kind, name);
  if (!schema) throw new Error(`There are no options for '${kind} ${name}'.`);
  const shared = without ? schemaOf(kind, without)[1] : undefined;
  const own = Object.entries(schema).filter(([key, declared]) => shared?.[key] !== declared);
  return tableOf(
    ['Option', 'Default', 'Meaning'],
    own.map(([key, declared]) => rowOf(prefix + key, declared)),
  );
}

function expressionTable(): string {
  const families = new Map<string, string[]>();
  for (const name of providerNames()
    .filter((known) => known.includes('.'))
    .toSorted()) {
    const [family, method] = name.split('.');
    families.set(family, [...(families.get(family) ?? []), method]);
  }
  return tableOf(
    ['Provider', 'Names'],
    [...families].map(([family, names]) => [family, names.join(', ')]),
  );
}

export function withOptionTables(page: string): string {
  return page.replace(
    MARKED,
    (_, opener: string, kind: string, name: string, without: string | undefined, closer: string) =>
      opener +
      (kind === 'expressions' ? expressionTable() : optionTable(kind, name, without)) +
      closer,
  );
}

export function docsPages(): string[] {
  const names = readdirSync(DOCS, { recursive: true, encoding: 'utf8' });
  return names.filter((name) => name.endsWith('.md')).map((name) => DOCS + name);
}
