import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { reportOf } from '../../core/errors/freshet-error.ts';
import { BOOLEAN, DATE, decimal, INT, STRING, timestampLtz } from '../../core/types/data-type.ts';
import { contextOf, folderWith, readTable, tableOf } from './run-connectors.ts';

const COLUMNS = { id: INT, town: STRING, price: decimal(8, 2), paid: BOOLEAN, day: DATE };
const ROWS = [
  [1, 'Köln', 123450n, true, 19_747],
  [2, 'Cádiz', 75n, false, 19_782],
];
const CSV = '1,Köln,1234.50,true,2024-01-25\n2,Cádiz,0.75,false,2024-02-29\n';
const OBJECTS = [
  { id: 1, town: 'Köln', price: 1234.5, paid: true, day: '2024-01-25' },
  { id: 2, town: 'Cádiz', price: 0.75, paid: false, day: '2024-02-29' },
];
const LINES = OBJECTS.map((object) => `${JSON.stringify(object)}\n`).join('');

function read(
  format,
  content,
  options = {},
  columns: Parameters<typeof tableOf>[0] = COLUMNS,
  context = contextOf(),
) {
  const path = `${folderWith({ data: content })}/data`;
  return readTable(tableOf(columns, { path, format, ...options }), context);
}

async function failureOf(reading) {
  const { message, hint } = reportOf(
    await reading.then(
      () => 'it was read',
      (error) => error,
    ),
  );
  return `${message.replace(/^.*?\/data/, 'data')} ${hint ?? ''}`;
}

describe.each([
  ['csv', CSV],
  ['json', LINES],
])('%s', (format, text) => {
  test.each([
    ['nothing unusual', text],
    ['a byte-order mark', `\ufeff${text}`],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16 and no mark', Buffer.from(text, 'utf16le').swap16()],
    ['CRLF', text.replaceAll('\n', '\r\n')],
    ['CR alone', text.replaceAll('\n', '\r')],
    ['blank lines', `\n${text.replaceAll('\n', '\n  \n')}`],
    ['no last line break', text.trimEnd()],
    ['gzip', gzipSync(`\ufeff${text}`)],
  ])('with %s', async (_, content) => expect(await read(format, content)).toEqual(ROWS));

  test('in a code page is refused until it is named', async () => {
    const content = Buffer.from(text, 'latin1');
    expect(await failureOf(read(format, content))).toMatch(/^data, line 1: .* UTF-8.*\.charset'/);
    expect(await read(format, content, { [`${format}.charset`]: 'windows-1252' })).toEqual(ROWS);
  });
});

test.each([
  ['a header', `id,town,price,paid,day\n${CSV}`],
  ['a title above the header', `Sales, \n\n"ID", Town ,Price,Paid,Day\n${CSV}`],
  [
    'columns in another order',
    'town,x,id,day,paid,price\nKöln,,1,2024-01-25,1,1234.5\nCádiz,,2,2024-02-29,0,.75',
  ],
  ['tabs', CSV.replaceAll(',', '\t')],
  ["Excel's separator line", `sep=|\n${CSV.replaceAll(',', '|')}`],
  ['German habits', '1;Köln;1.234,50;TRUE;25.01.2024\n2;Cádiz;0,75;FALSE;29.02.2024\n'],
  ['full-width digits', CSV.replace('1234.50', '１２３４．５０')],
  ['American habits', '1.0,Köln,"1,234.50", yes ,1/25/2024\n 2 ,Cádiz,0.75,no,"Feb 29, 2024"\n'],
])('csv with %s', async (_, content) => expect(await read('csv', content)).toEqual(ROWS));

test.each([
  ['an array', JSON.stringify(OBJECTS)],
  ['an indented array', JSON.stringify(OBJECTS, null, 2)],
  ['indented objects', OBJECTS.map((object) => JSON.stringify(object, null, '\t')).join('\n')],
])('json as %s', async (_, content) => expect(await read('json', content)).toEqual(ROWS));

test('an instant is the same however it is spelt', async () => {
  const spellings = ['2024-03-01 11:00:00Z', '2024-03-01T12:00+01:00', '1 Mar 2024 6:00 AM -0500'];
  const rows = await read('csv', spellings.join('\n'), {}, { at: timestampLtz(3) });
  expect(rows).toEqual(spellings.map(() => [Date.UTC(2024, 2, 1, 11)]));
});

test.each([
  [
    'csv',
    `${CSV}3,Oslo,ten,true,\n`,
    "data, line 3: Column price holds 'ten', which is not a valid DECIMAL(8, 2).",
  ],
  [
    'csv',
    `${CSV}3,Oslo,1,true,01/02/2024\n`,
    "Set 'csv.date-order' to 'day-first' or 'month-first'.",
  ],
  ['csv', '3;Oslo;1,234;true;\n', "It could be 1234 or 1.234: set 'csv.decimal-separator'"],
  ['csv', `${CSV}3,Oslo,N/A,true,\n`, "If it stands for NULL, set 'csv.null-literal' to 'N/A'."],
  ['csv', `${CSV}3,Oslo\n`, 'data, line 3: The line has 2 values in place of 5.'],
  ['csv', `${CSV}3,"Oslo\n${CSV}`, 'data, line 3: A quote is never closed.'],
  [
    'csv',
    `no,place,cost,settled,date\n${CSV}`,
    "If this line is a header, set 'csv.header' to 'true'.",
  ],
  ['csv', 'PK\x03\x04....', 'data is not text: it is a ZIP archive or a spreadsheet.'],
  ['csv', gzipSync(CSV).subarray(0, 30), 'data cannot be unpacked'],
  ['json', `${LINES}{"id":[3]}\n`, 'data, line 3: Column id holds [3], which is not a valid INT.'],
  ['json', `{"id":3\n${LINES}`, "data, line 1: The JSON has '{' where a comma or '}' should be."],
  ['json', JSON.stringify(OBJECTS).slice(0, -1), 'The JSON ends too soon.'],
])('a fault in %s is named: %#', async (format, content, expected) => {
  expect(await failureOf(read(format, content))).toContain(expected);
});

test('a header that could be a row of strings is kept, with a warning', async () => {
  const warnings: string[] = [];
  const context = contextOf({ warn: (message) => warnings.push(message) });
  const columns = { a: STRING, b: STRING };
  expect(await read('csv', 'a,b\nx,y\n', {}, columns, context)).toHaveLength(2);
  expect(warnings.join()).toContain("set 'csv.header' to 'true'");
  expect(await read('csv', 'b,a\nx,y\n', { 'csv.header': 'true' }, columns)).toEqual([['y', 'x']]);
});

test('a date that can only be read in one way settles the others of its file', async () => {
  expect(await read('csv', '01/02/1970\n01/13/1970\n', {}, { day: DATE })).toEqual([[1], [12]]);
});

test.each([
  ['a space after each delimiter', '1, x\n2, y\n', "set 'csv.trim-spaces'"],
  ['a row of empty cells', '1,x\n,\n', 'nothing but delimiters'],
])('%s is read as Flink would, with a warning', async (_, content, expected) => {
  const warnings: string[] = [];
  const context = contextOf({ warn: (message) => warnings.push(message) });
  expect(await read('csv', content, {}, { n: INT, s: STRING }, context)).toHaveLength(2);
  expect(warnings.join()).toContain(expected);
});
