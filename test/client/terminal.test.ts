import { describe, expect, test } from 'vitest';
import { KEYS, startInTerminal } from './pseudo-terminal.ts';
import { ENDLESS, WORD_COUNT } from './run-client.ts';

const TABLEAU = '-Dsql-client.execution.result-mode=tableau';

async function prompt(...parameters: Parameters<typeof startInTerminal>) {
  const terminal = startInTerminal(...parameters);
  await terminal.atPrompt();
  return terminal;
}

const numbers = (count: number) =>
  `CREATE TEMPORARY TABLE numbers (n INT) WITH ('connector' = 'datagen', 'rows-per-second' = '1000000',
   'fields.n.kind' = 'sequence', 'fields.n.start' = '1', 'fields.n.end' = '${count}');`;

describe('table mode', () => {
  test('updates rows in their place, opens a row, and Q gives the screen back', async () => {
    const terminal = await prompt();
    terminal.paste(`${WORD_COUNT}\n`);
    await terminal.shows('Table program finished.');
    expect(terminal.lines().slice(2, 7)).toEqual([
      '   name  cnt',
      '    Ida    2',
      '  Marek    1',
      '   Noor    1',
      '',
    ]);
    terminal.type(`${KEYS.down}${KEYS.down}o`);
    await terminal.shows(/name \(.*\):\n {2}Marek\ncnt \(BIGINT NOT NULL\):\n {2}1/);
    terminal.type('q');
    await terminal.shows('> Marek');
    terminal.type('Q');
    await terminal.atPrompt();
    expect(terminal.screen.buffer.active.type).toBe('normal');
    terminal.type('quit\r');
    await terminal.shows('exit 0, terminal restored');
  });

  test('pages, keeps to max-table-result-rows, and redraws after a resize', async () => {
    const terminal = await prompt();
    terminal.paste(
      `${numbers(100)} SET execution.max-table-result-rows=40; SELECT * FROM numbers;\n`,
    );
    await terminal.shows(/finished.*Page: Last of 3 +Rows: latest 40\n +n\n +95\n/);
    terminal.type('p');
    await terminal.shows(/Page: 2 of 3.*\n +n\n +78\n/);
    terminal.type('g1\r');
    await terminal.shows(/Page: 1 of 3.*\n +n\n +61\n/);
    terminal.resize(70, 17);
    await terminal.shows(/Page: 1 of 4[^]* 70\n\n\nQ Quit/);
  });

  test('is live, Q ends the job, and a signal restores the terminal', async () => {
    const terminal = await prompt();
    terminal.paste(`${ENDLESS} SELECT COUNT(*) > 100 AS many FROM ticks; SHOW JOBS;\n`);
    await terminal.shows(/Refresh.*Rows: 1\n +many\n +TRUE/);
    terminal.type('q');
    await terminal.shows('CANCELED');
    terminal.paste('SELECT * FROM ticks;\n');
    await terminal.shows('SQL Query Result (Table)');
    terminal.signal('SIGTERM');
    await terminal.shows('exit 143, terminal restored');
    expect(terminal.screen.buffer.active.type).toBe('normal');
    expect(terminal.screen.modes.bracketedPasteMode).toBe(false);
  });

  test('lines up wide characters, escapes control characters, and reports a failure at the prompt', async () => {
    const terminal = await prompt();
    terminal.paste(`SELECT * FROM (VALUES ('数据', 1), ('a' || CHR(27) || '[2J', 2)) t(s, n);\n`);
    await terminal.shows('finished');
    expect(terminal.lines().slice(3, 5)).toEqual(['        数据  1', '  a\\u001b[2J  2']);
    terminal.type('q');
    await terminal.atPrompt();
    terminal.paste(`SELECT CAST(s AS INT) FROM (VALUES ('1'), ('x')) t(s);\n`);
    await terminal.shows(/\[ERROR\][^]*'x'[^]*Flink SQL>$/);
  });
});

test('changelog mode shows the latest 1,000 changes, and refuses a batch query', async () => {
  const terminal = await prompt();
  terminal.paste(`SET execution.result-mode=changelog; ${WORD_COUNT}\n`);
  await terminal.shows('Table program finished.');
  const changes = terminal
    .lines()
    .slice(3, 8)
    .map((line) => line.trim().replace(/ +/g, ' '));
  expect(changes).toEqual(['+ Ida 1', '+ Marek 1', '+ Noor 1', '- Ida 1', '+ Ida 2']);
  terminal.type('q');
  await terminal.atPrompt();
  terminal.paste(
    `SET 'sql-client.execution.result-mode' = 'changelog'; ${numbers(1500)} SELECT * FROM numbers;\n`,
  );
  await terminal.shows(/finished.*Changes: latest 1000[^]*\+I +1500\n/);
  terminal.type('g1\r');
  await terminal.shows(/op +n\n +\+I +501\n/);
  terminal.type('q');
  await terminal.atPrompt();
  terminal.paste('SET execution.type=batch; SELECT 1;\n');
  await terminal.shows('A batch query has no changelog');
});

test('in tableau mode Ctrl-C ends the query and not the client; NO_COLOR is obeyed', async () => {
  const terminal = await prompt([TABLEAU], { env: { NO_COLOR: '1' } });
  terminal.paste(`${ENDLESS} SELECT * FROM ticks; SELECT 'skipped' || '!';\n`);
  await terminal.shows(/\| \+I \| +3 \|/);
  terminal.type(KEYS.ctrlC);
  await terminal.shows(/Query terminated, received a total of \d+ rows.*\s+Flink SQL>$/);
  terminal.type(KEYS.ctrlD);
  await terminal.shows('exit 0, terminal restored');
  expect(terminal.raw()).not.toContain('skipped!');
  expect(
    terminal
      .raw()
      .split('\x1b[')
      .filter((sequence) => /^[\d;]*m/.test(sequence)),
  ).toEqual([]);
});

describe('the prompt', () => {
  test('edits across lines, highlights and completes', async () => {
    const terminal = await prompt([TABLEAU]);
    terminal.type('SELECT 1 AS shop_name,\r2;');
    await terminal.shows('Flink SQL> SELECT 1 AS shop_name,\n         > 2;');
    const buffer = terminal.screen.buffer.active;
    const colourAt = (column) =>
      buffer
        .getLine(buffer.cursorY - 1)
        .getCell(column)
        .getFgColor();
    expect(new Set([colourAt(11), colourAt(18), colourAt(23)]).size).toBe(3);
    terminal.type(`${KEYS.up}\x01CREATE TEMPORARY VIEW purchases AS \r`);
    await terminal.shows('succeeded');
    for (const [keys, line] of [
      ['SELE\t', 'SQL> SELECT'],
      [' * FROM purc\t', 'FROM purchases'],
      [' WHERE CHAR_L\t', 'CHAR_LENGTH'],
      ['(shop\t', '(shop_name'],
      [')\r= CURRENT_TIM\t', '= CURRENT_TIME'],
      ['\t', 'CURRENT_TIMESTAMP'],
    ]) {
      terminal.type(keys);
      await terminal.shows(line);
    }
    terminal.type(`${KEYS.ctrlC}HELP;\r`);
    await terminal.shows(/SOURCE 'file'[^]*Flink SQL>$/);
    terminal.type('CLEAR;\r');
    await expect.poll(() => terminal.lines().slice(-24).join('').trim()).toBe('Flink SQL>');
  });

  test('keeps a history without passwords in the file of -hist, and searches it', async () => {
    const terminal = await prompt([TABLEAU, '-hist', 'past'], {
      files: { past: "SELECT 'old',\\n 7;\nSHOW TABLES;\n" },
    });
    terminal.type(`${KEYS.ctrlR}old`);
    await terminal.shows("(search 'old') SELECT 'old',");
    terminal.type('\r');
    await terminal.shows(/old \| +7 \|[^]*Flink SQL>$/);
    terminal.type("SET 'db.password' = 'hunter2';\r");
    await terminal.shows(/succeeded.\s+Flink SQL>$/);
    terminal.type(KEYS.up);
    await terminal.shows(/Flink SQL> SET 'db.password' = 'hunter2';$/);
    expect(terminal.read('past')).toMatch(/SET 'db.password' = '\*+';$/);
  });

  test('runs a paste that is not marked statement by statement, past an error', async () => {
    const terminal = await prompt();
    terminal.type("SELECT\t'first';\r\nELECT 1;\r\nSOURCE 'more.sql';\r\nSHOW CATALOGS;\r\n");
    await terminal.shows(/finished[^]*first/);
    terminal.type('q');
    await terminal.shows(/Did you mean SELECT\?[^]*more.sql cannot be read[^]*default_catalog/);
  });

  test('stays for its jobs after QUIT, shows their progress, and stops them at Ctrl-C', async () => {
    const terminal = await prompt();
    terminal.paste(`${ENDLESS} CREATE TEMPORARY TABLE void (n BIGINT) WITH ('connector' = 'blackhole');
      INSERT INTO void SELECT * FROM ticks; QUIT;\n`);
    await terminal.shows(/RUNNING \d+ s: [1-9][\d,]* rows read/);
    terminal.type(KEYS.ctrlC);
    await terminal.shows(/execution.state-recovery.path[^]*exit 0, terminal restored/);
  });
});
