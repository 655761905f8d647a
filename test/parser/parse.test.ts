import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SqlParser } from '../../coordinator/sql/grammar/sql-parser.ts';
import { KEYWORDS } from '../../coordinator/sql/keywords.ts';
import {
  parseExpression,
  parseIdentifier,
  parseStatement,
  parseType,
} from '../../coordinator/sql/parse.ts';
import { splitScript } from '../../coordinator/sql/split-script.ts';
import { reportOf } from '../../core/errors/freshet-error.ts';
import { locate, renderError } from '../../core/errors/render-error.ts';
import { formatType } from '../../core/types/format-type.ts';
import { outline } from './outline.ts';

const script = readFileSync(new URL('statements.sql', import.meta.url), 'utf8');
const statements = splitScript(script).statements.map(({ text }) => text);

function failureOf(sql) {
  try {
    parseStatement(sql);
  } catch (error) {
    return reportOf(error);
  }
  return undefined;
}

test("the grammar passes chevrotain's checks, which are skipped at start-up", () => {
  expect(() => SqlParser.checked()).not.toThrow();
});

test('each form gives its tree', async () => {
  const trees = statements.map((sql) => `${sql}\n  ${outline(parseStatement(sql))}\n`);
  await expect(trees.join('\n')).toMatchFileSnapshot('statements.txt');
});

test.each([
  ['-2147483648', 'INT NOT NULL', -2147483648],
  ['2147483648', 'BIGINT NOT NULL', 2147483648n],
  ['0.070', 'DECIMAL(4, 3) NOT NULL', 70n],
  ['1e-2', 'DOUBLE NOT NULL', 0.01],
  ["'it''s'\n' ok'", 'CHAR(7) NOT NULL', "it's ok"],
  ["E'a\\t\\'\\x41'", 'CHAR(4) NOT NULL', "a\t'A"],
  ["U&'#00e9##' UESCAPE '#'", 'CHAR(2) NOT NULL', 'é#'],
  ["x'0aFF'", 'BINARY(2) NOT NULL', Uint8Array.of(10, 255)],
  ["TIME '0:0:1.5'", 'TIME(1) NOT NULL', 1500],
  ["TIMESTAMP '1969-12-31 23:59:59.999999'", 'TIMESTAMP(6) NOT NULL', -1000n],
  ["INTERVAL -'1 00:00:01.5' DAY TO SECOND", 'INTERVAL SECOND(3) NOT NULL', -86_401_500],
  ["INTERVAL '1-2' YEAR TO MONTH", 'INTERVAL MONTH NOT NULL', 14],
  ['UNKNOWN', 'BOOLEAN', null],
])('the literal %s is a %s', (sql, type, value) => {
  const literal = parseExpression(sql);
  expect([formatType(literal.type), literal.value]).toEqual([type, value]);
});

test.each([
  'ROW<`a b` DECIMAL(5, 2) NOT NULL, `c` ARRAY<MAP<STRING, BYTES>>>',
  "STRUCTURED<'a.B', `x` TIMESTAMP_LTZ(9)>",
  'INTERVAL DAY(3) TO SECOND(1)',
  'ROW<>',
])('the type %s is read as it is written', (text) => {
  expect(formatType(parseType(text))).toBe(text);
});

test('a dotted name keeps the dots inside its backticks', () => {
  expect(parseIdentifier('c.`a.b`.T')).toEqual(['c', 'a.b', 'T']);
});

test('mistakes are shown with their place, cause and fix', async () => {
  const mistakes = [
    'ELECT 1',
    'SELECT a FORM t',
    'SELECT a FROM t WHER a > 1',
    'SELECT a FROM t GROUP a',
    'SELECT order FROM t',
    'SELECT a, FROM t',
    'SELECT a b c FROM t',
    'SELECT a FROM my-table',
    'SELECT ‘a’',
    'SELECT "a"',
    'SELECT a，b',
    "SELECT 'open",
    'SELECT (1 + 2',
    'SELECT a::INT',
    'SELECT a == 1',
    'SELECT 1\nSELECT 2',
    'SELECT * FROM a JOIN b',
    'SELECT * FROM t TABLESAMPLE BERNOULLI(5)',
    "SELECT DATE '2023-02-29'",
    "SELECT INTERVAL '1:75' HOUR TO MINUTE",
    "SELECT INTERVAL '5' SECND",
    'CREATE TABEL t (a INT)',
    'CREATE TABLE IF NOT EXIST t (a INT)',
    'CREATE TABLE t (a STRNG)',
    'CREATE TABLE t (a INT b INT)',
    'CREATE TABLE t (a DECIMAL(40, 2))',
    'CREATE TABLE t (a INT PRIMARY KEY, PRIMARY KEY (a))',
    "CREATE TABLE t (a INT) WITH (connector = 'print')",
    "CREATE TABLE t (a INT) WITH ('a' = 'b' 'c' = 'd')",
    'CREATE MATERIALIZED TABLE t AS SELECT 1',
    'SHOW MODELS',
    'CALL sys.compact()',
    '',
  ];
  const shown = mistakes.map((sql) => `${renderError(locate(failureOf(sql), sql))}\n`);
  await expect(shown.join('\n')).toMatchFileSnapshot('mistakes.txt');
});

test.each([
  ['parentheses', `SELECT ${'('.repeat(5000)}1${')'.repeat(5000)}`, /nested more than/],
  ['subqueries', `${'SELECT * FROM ('.repeat(5000)}`, /nested more than/],
  ['calls', `SELECT ${'JSON_ARRAY(f('.repeat(5000)}`, /nested more than/],
  ['negations', `SELECT ${'NOT '.repeat(5000)}a`, /nested more than/],
  ['intervals', `SELECT ${'INTERVAL '.repeat(5000)}a`, /nested more than/],
  ['types', `SELECT CAST(a AS ${'ARRAY<'.repeat(5000)}`, /nested more than/],
  ['operators', `SELECT 1${' + 1'.repeat(5000)}`, /operators in a row/],
  ['characters', `SELECT '${'x'.repeat(4_000_000)}'`, /at most 4000000 characters/],
])('too many %s are refused', (_, sql, message) => {
  expect(failureOf(sql).message).toMatch(message);
});

test('deep parentheses and long conditions are read without backtracking', () => {
  const deep = parseExpression(`${'('.repeat(90)}SELECT 1)${' + 1)'.repeat(89)}`);
  expect(deep.name).toBe('+');
  expect(parseExpression(`a${' OR a = 1'.repeat(5000)}`).args).toHaveLength(5001);
});

test('a mangled statement parses, or fails as a mistake with a place in its text', () => {
  const scraps = [
    ...KEYWORDS,
    ..."( ) , . ; * - ' ` [ ] { } < > => /*+ */ 1 1.5 x'0' \\ \"".split(' '),
  ];
  const edit = fc.tuple(fc.nat(), fc.nat(3), fc.constantFrom('', ...scraps));
  const property = fc.property(
    fc.constantFrom(...statements),
    fc.array(edit, { minLength: 1, maxLength: 3 }),
    (statement, edits) => {
      const words = statement.split(/ |(?=[(),])|(?<=[(),])/);
      for (const [at, removed, added] of edits) words.splice(at % words.length, removed, added);
      const sql = words.join(' ');
      const failure = failureOf(sql);
      if (!failure) return;
      expect(failure).toMatchObject({ fault: 'user' });
      expect(failure.span.start).toBeGreaterThanOrEqual(0);
      expect(failure.span.start).toBeLessThanOrEqual(sql.length);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
