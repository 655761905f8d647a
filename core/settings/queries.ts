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
