import { expect, test } from 'vitest';
import { splitScript } from '../../coordinator/sql/split-script.ts';

const SET = 'EXECUTE STATEMENT SET BEGIN INSERT INTO t SELECT CASE WHEN a THEN 1 END; END';

test.each([
  ["SELECT ';--', `;``'`; SELECT E'\\';';", ["SELECT ';--', `;``'`", "SELECT E'\\';'"], true],
  ["-- it's; one\r\nSELECT 1 /* ; */ + 1 -- ;\r\n;; /* end */", ['SELECT 1 /* ; */ + 1'], true],
  ["\ufeffTABLE t /*+ OPTIONS('a' = ';') */;", ["TABLE t /*+ OPTIONS('a' = ';') */"], true],
  ['SET path=file:///tmp; SET', ['SET path=file:///tmp', 'SET'], false],
  [`${SET}; SHOW JOBS;`, [SET, 'SHOW JOBS'], true],
  [SET.slice(0, -4), [SET.slice(0, -4)], false],
  ['BEGIN STATEMENT SET; END;', ['BEGIN STATEMENT SET', 'END'], true],
  ["SELECT 'open;", ["SELECT 'open;"], false],
  ['SELECT 1; /* open;', ['SELECT 1', '/* open;'], false],
  [' -- nothing', [], true],
])('%j', (script, texts, complete) => {
  const split = splitScript(script);
  expect(split.statements.map(({ text }) => text)).toEqual(texts);
  expect(split.complete).toBe(complete);
  for (const { text, offset } of split.statements)
    expect(script.startsWith(text, offset)).toBe(true);
});
