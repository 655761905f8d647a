import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readRows } from '../../core/batch/read-values.ts';
import { array, BOOLEAN, DOUBLE, INT, row, STRING } from '../../core/types/data-type.ts';
import { nestedType, SEEDED, scalarType, tablesOf, text } from './arbitrary-rows.ts';
import { fieldsOf } from './run-connectors.ts';
import { decode, encode, openDecoder } from './run-formats.ts';

const cuts = fc.array(fc.nat(400), { maxLength: 6 });

/** With these the first lines are not looked at, so both paths take a file the same way. */
const FIXED_CSV = {
  'csv.field-delimiter': ',',
  'csv.header': 'false',
  'csv.decimal-separator': '.',
  'csv.null-literal': '<nil>',
};

const FORMATS = [
  { format: 'json', tables: tablesOf(nestedType()), options: {} },
  { format: 'csv', tables: tablesOf(scalarType), options: FIXED_CSV },
];

describe.each(FORMATS)('$format', ({ format, tables, options }) => {
  test('gives back what it wrote, in files cut anywhere and in messages', () =>
    fc.assert(
      fc.asyncProperty(tables, cuts, async ({ columns, rows }, lengths) => {
        const setup = { format, columns, options };
        const { file, messages } = await encode(setup, rows);
        for (const path of ['general', 'kernel'] as const) {
          expect(await decode(setup, file, path, lengths)).toEqual({ rows, faults: [] });
        }
        const { batch } = (await openDecoder(setup)).decodeMessages(messages);
        expect(
          readRows(
            batch,
            columns.map(({ type }) => type),
          ),
        ).toEqual(rows);
      }),
      SEEDED,
    ));

  const damage = fc.array(
    fc.record({
      at: fc.nat(),
      removed: fc.nat(2),
      added: fc.constantFrom(
        ...Array.from('{}[]",:\\ \n\r.-eE0 9Z\xff'),
        '',
        'null',
        '00',
        '\\u00',
        '"a":1,',
      ),
    }),
    { minLength: 1, maxLength: 12, size: 'max' },
  );

  test('its kernel and its general path agree on mangled input, and fail cleanly', () =>
    fc.assert(
      fc.asyncProperty(
        tables,
        damage,
        cuts,
        fc.boolean(),
        fc.nat(),
        async (table, edits, lengths, skips, unread) => {
          const { columns, rows } = table;
          const wanted = columns.filter((_, i) => (unread >> i) % 4 !== 0);
          const all = { ...options, [`${format}.ignore-parse-errors`]: String(skips) };
          const setup = { format, columns, wanted, options: all };
          let mangled = (await encode(setup, rows)).file.toString('latin1');
          for (const { at, removed, added } of edits) {
            const place = at % (mangled.length + 1);
            mangled = mangled.slice(0, place) + added + mangled.slice(place + removed);
          }
          const bytes = Buffer.from(mangled, 'latin1');
          const outcome = ({ rows: read, faults }) => [read, faults.map(({ offset }) => offset)];
          const general = await decode(setup, bytes, 'general');
          expect(outcome(await decode(setup, bytes, 'kernel', lengths))).toEqual(outcome(general));
        },
      ),
      SEEDED,
    ));
});

test('json agrees with JSON.parse, whatever the order, the spacing and the other keys', () => {
  const inner = row(fieldsOf({ s: STRING, flags: array(BOOLEAN) }));
  const columns = fieldsOf({ n: INT, x: DOUBLE, s: STRING, inner });
  const member = (key, value) => fc.option(value).map((v) => [key, JSON.stringify(v)]);
  const members = fc.array(
    fc.oneof(
      member('"n"', fc.integer()),
      member('"x"', fc.double({ noNaN: true, noDefaultInfinity: true })),
      member('"s"', text),
      member('"\\u0073"', text),
      member(
        '"inner"',
        fc.record({ flags: fc.array(fc.boolean()), s: text }, { requiredKeys: [] }),
      ),
      member('"other"', fc.jsonValue()),
    ),
  );
  const line = fc
    .tuple(members, fc.constantFrom('', '', ' ', '\t '))
    .map(([pairs, gap]) =>
      ['{', pairs.map((pair) => pair.join(`${gap}:${gap}`)).join(`${gap},${gap}`), '}', '\n'].join(
        gap,
      ),
    );
  return fc.assert(
    fc.asyncProperty(
      fc.array(line, { maxLength: 30, size: 'max' }),
      cuts,
      async (lines, lengths) => {
        const rows = lines.map((json) => {
          const { n = null, x = null, s = null, inner: o } = JSON.parse(json);
          return [n, x, s, o ? [o.s ?? null, o.flags ?? null] : null];
        });
        const bytes = Buffer.from(lines.join(''));
        expect(await decode({ format: 'json', columns }, bytes, 'kernel', lengths)).toEqual({
          rows,
          faults: [],
        });
      },
    ),
    SEEDED,
  );
});

test('csv agrees with csv-parse', () => {
  const columns = fieldsOf({ a: STRING, b: STRING, c: STRING });
  const cell = fc
    .tuple(text, fc.boolean())
    .map(([value, quotes]) =>
      quotes || /[",\r\n]/.test(value) ? `"${value.replaceAll('"', '""')}"` : value,
    );
  const lines = fc.array(fc.tuple(cell, cell, cell), { maxLength: 30, size: 'max' });
  return fc.assert(
    fc.asyncProperty(
      lines,
      fc.constantFrom('\n', '\r\n'),
      cuts,
      async (records, lineBreak, lengths) => {
        const bytes = Buffer.from(records.map((cells) => cells.join(',') + lineBreak).join(''));
        const decoded = await decode(
          { format: 'csv', columns, options: FIXED_CSV },
          bytes,
          'kernel',
          lengths,
        );
        expect(decoded).toEqual({ rows: parse(bytes), faults: [] });
      },
    ),
    SEEDED,
  );
});
