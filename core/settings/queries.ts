/** Settings that decide what a query may say. */
import { option } from '../options/option.ts';
import { defineSetting } from './setting.ts';

export const DYNAMIC_TABLE_OPTIONS = defineSetting(
  'table.dynamic-table-options.enabled',
  option.boolean({
    default: 'true',
    doc: "Whether an OPTIONS hint may change a table's options for one statement.",
  }),
);

const EXPANSION_STRATEGIES = [
  'EXCLUDE_DEFAULT_VIRTUAL_METADATA_COLUMNS',
  'EXCLUDE_ALIASED_VIRTUAL_METADATA_COLUMNS',
];

export const COLUMN_EXPANSION = defineSetting(
  'table.column-expansion-strategy',
  option.kind(`${EXPANSION_STRATEGIES.join(' or ')}, or both with ';' between them`, (text) => {
    const chosen = text.toUpperCase().match(/[^;\s]+/g) ?? [];
    if (!chosen.every((strategy) => EXPANSION_STRATEGIES.includes(strategy))) return undefined;
    const [hidesDefault, hidesAliased] = EXPANSION_STRATEGIES.map((name) =>
      chosen.some((one) => one === name),
    );
    return { hidesDefault, hidesAliased };
  })({
    default: '',
    doc: 'Which VIRTUAL metadata columns `*` leaves out: those declared without a FROM key, or with one.',
  }),
);
