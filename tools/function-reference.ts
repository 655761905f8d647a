/** The text of docs/functions.md, from the declarations of the functions. */
import { type AggregateFunction, EXAMPLE_TABLE } from '../core/aggregates/aggregate-function.ts';
import { AGGREGATE_FUNCTIONS } from '../core/aggregates/registry.ts';
import { FUNCTION_FAMILIES } from '../core/functions/function-list.ts';
import type { Example, ScalarFunction } from '../core/functions/scalar-function.ts';
import { signaturesOf } from '../core/functions/signatures.ts';

interface Section {
  readonly title: string;
  readonly introduction?: string;
  readonly rows: readonly string[];
}

const INTRODUCTION = `# Functions

Unless its description says otherwise, a function gives NULL when an argument is NULL. Every example
runs as a test, in UTC. [Types and casts](types.md) has the rules for result types.

This page is written by \`npm run docs\` from the declarations in \`core/functions\` and
\`core/aggregates\`; change those, not this.`;

function code(text: string): string {
  return text.includes('`') ? `\`\` ${text} \`\`` : `\`${text}\``;
}

function formatExample([sql, shown]: Example): string {
  if (shown === null) return `${code(sql)} is NULL`;
  return `${code(sql)} is ${shown === '' ? 'empty' : code(shown)}`;
}

function formatRow(calls: readonly string[], declared: ScalarFunction | AggregateFunction): string {
  const aliases = (declared.aliases ?? []).filter((alias) => /^\w+$/.test(alias));
  const also = aliases.length > 0 ? ` Also named ${aliases.join(', ')}.` : '';
  const examples = declared.examples.map(formatExample);
  const cells = [calls.map(code).join('<br>'), declared.doc + also, examples.join('<br>')];
  return `| ${cells.map((cell) => cell.replaceAll('|', '\\|').replaceAll('\n', ' ')).join(' | ')} |`;
}

function aggregateRows(wanted: (declared: AggregateFunction) => boolean): string[] {
  return AGGREGATE_FUNCTIONS.filter(wanted).map((declared) =>
    formatRow([declared.syntax], declared),
  );
}

function sections(): Section[] {
  const scalars = Object.entries(FUNCTION_FAMILIES)
    .filter(([title]) => title !== 'Internal')
    .map(([title, family]) => ({
      title,
      rows: family.map((declared) => formatRow(signaturesOf(declared), declared)),
    }));
  return [
    ...scalars,
    {
      title: 'Aggregates',
      introduction: `The examples read this table:\n\n\`\`\`sql\n${EXAMPLE_TABLE}\n\`\`\``,
      rows: aggregateRows(({ kind }) => kind === 'aggregate'),
    },
    {
      title: 'Ranking and offsets',
      introduction:
        'These need an OVER window. The examples show the rows of the table above in the order of the window.',
      rows: aggregateRows(({ kind }) => kind !== 'aggregate'),
    },
  ];
}

function formatSection({ title, introduction, rows }: Section): string {
  const table = ['| Call | Result | Examples |', '|---|---|---|', ...rows].join('\n');
  return [`## ${title}`, introduction, table].filter((part) => part !== undefined).join('\n\n');
}

export function functionReference(): string {
  const all = sections();
  const anchorOf = (title: string): string =>
    title
      .toLowerCase()
      .replace(/[^\w ]/g, '')
      .replaceAll(' ', '-');
  const contents = all.map(({ title }) => `[${title}](#${anchorOf(title)})`).join(' ·\n');
  return `${[INTRODUCTION, contents, ...all.map(formatSection)].join('\n\n')}\n`;
}
