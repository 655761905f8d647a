/** SQL files only see that a statement fails. These pin the place, the cause and the fix. */
import { expect, test } from 'vitest';
import { bindInsertJob, bindQueryJob } from '../../coordinator/binder/bind-job.ts';
import { parseStatement } from '../../coordinator/sql/parse.ts';
import { reportOf } from '../../core/errors/freshet-error.ts';
import { scopeWith, table, view } from './definitions.ts';

const RELATIONS = {
  boats: table('id INT, name STRING, ts TIMESTAMP(3), hull ROW<width INT>'),
  ports: table('id INT NOT NULL, land STRING', { options: { connector: 'blackhole' } }),
  wide: table(Array.from({ length: 50 }, (_, i) => `c${i} INT`).join()),
  stale: view('SELECT id FROM boats WHERE tons > 1', 'id'),
  circle: view('SELECT id FROM circle', 'id'),
};

function refusalOf(sql: string) {
  const scope = scopeWith(RELATIONS);
  const statement = parseStatement(sql);
  try {
    if (statement.kind === 'insert') bindInsertJob([statement], scope);
    else bindQueryJob(statement.query, scope);
  } catch (error) {
    return reportOf(error);
  }
}

// The brackets mark where the error must point.
test.for([
  ['SELECT «nmae» FROM boats', "no column 'nmae'", "Did you mean 'name'?"],
  ['SELECT «NAME» FROM boats', "no column 'NAME'", 'case'],
  ['SELECT «b.land» FROM boats b', "no column 'land' in b", 'id, name, ts, hull'],
  ['SELECT «boat.id» FROM boats', "no table or alias 'boat'", "'boats'"],
  ['SELECT «hull.widht» FROM boats', "no field 'widht'", "'width'"],
  ['SELECT «id» FROM boats b, ports', 'ambiguous', 'b.id or ports.id'],
  ['SELECT «CUONT»(id) FROM boats', 'no function CUONT', "'COUNT'"],
  ['SELECT «name», COUNT(*) FROM boats GROUP BY id', 'neither grouped', 'MAX(name)'],
  ['SELECT id FROM boats WHERE «MAX(id)» > 1', 'cannot stand in WHERE', 'HAVING'],
  ['SELECT id FROM boats WHERE «RANK() OVER (ORDER BY id)» = 1', 'OVER window', 'QUALIFY'],
  ['SELECT DISTINCT name FROM boats ORDER BY «id»', 'does not select', 'select list'],
  ['SELECT id FROM boats ORDER BY «2»', 'position 2', '1 column'],
  ['SELECT id FROM boats UNION «SELECT ts FROM boats»', 'INT, TIMESTAMP(3)', 'CAST'],
  ['SELECT * FROM boats JOIN ports USING («name»)', 'right side', 'id, land'],
  ['SELECT * FROM «stale»', "In view c.d.stale: There is no column 'tons'", 'id, name'],
  ['SELECT * FROM «circle»', 'reads itself', 'ALTER VIEW'],
  [
    "SELECT * FROM «HOP(TABLE boats, DESCRIPTOR(ts), INTERVAL '1' DAY)»",
    'lacks its argument SIZE',
    'SLIDE',
  ],
  ['SELECT * FROM TUMBLE(TABLE boats, DESCRIPTOR(ts), «10»)', 'size of TUMBLE', 'INTERVAL'],
  [
    'INSERT INTO ports «SELECT name, id FROM boats»',
    'id is INT, but the query gives it STRING',
    'CAST',
  ],
  ['INSERT INTO «ports» (land) SELECT name FROM boats', 'id is NOT NULL', 'column list'],
])('%s', ([marked, cause, fix]) => {
  expect(refusalOf(marked.replace(/[«»]/g, ''))).toEqual({
    fault: 'user',
    message: expect.stringContaining(cause),
    hint: expect.stringContaining(fix),
    span: { start: marked.indexOf('«'), end: marked.indexOf('»') - 1 },
  });
});

test('WITH queries that double at every step are refused before they fill the memory', () => {
  const steps = Array.from(
    { length: 40 },
    (_, i) => `t${i + 1} AS (TABLE t${i} UNION ALL TABLE t${i})`,
  );
  const refusal = refusalOf(`WITH t0 AS (TABLE wide), ${steps.join(', ')} TABLE t40`);
  expect(refusal?.message).toContain('columns with its views written out');
});
