import { readFileSync } from 'node:fs';
import { chromium } from 'playwright-core';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { startTestCluster } from '../servers/cluster.ts';
import { obtainProgram } from '../servers/obtain.ts';

const TOKEN = 'for-the-browser';
const PATIENCE = { timeout: 30_000 };
const MARKUP = '<img src=x onerror=document.title=1>';

const executablePath = await obtainProgram('chromium');
const cluster =
  executablePath && (await startTestCluster({ settings: { 'security.token': TOKEN } }));
afterAll(() => cluster?.stop());

describe.skipIf(!cluster)('the web UI', () => {
  const mishaps: string[] = [];
  let browser;
  let page;

  const button = (name: string) => page.getByRole('button', { name, exact: true });
  const result = () => page.getByRole('region', { name: 'Result' });
  const cells = () => result().locator('td').allTextContents();
  const see = (text: string | RegExp, within = page) => within.getByText(text).first().waitFor();
  const open = (section: string) =>
    page.getByRole('navigation', { name: 'Sections' }).getByRole('link', { name: section }).click();

  async function write(script: string) {
    await open('SQL');
    await page.getByRole('textbox', { name: 'SQL' }).fill(script);
  }

  async function run(script: string) {
    await write(script);
    await button('Run').click();
  }

  async function submitJob(name: string) {
    await run(
      `SET 'pipeline.name' = '${name}'; INSERT INTO nowhere SELECT MOD(n, 2), COUNT(*) FROM ticks GROUP BY MOD(n, 2); -- ${name}`,
    );
    await see(`'${name}'`, result());
    await page.getByRole('link', { name: /open job/ }).click();
    await see(/^RUNNING$/);
  }

  beforeAll(async () => {
    await cluster.sql(`
      CREATE TABLE ticks (n BIGINT) WITH ('connector' = 'datagen', 'rows-per-second' = '50', 'fields.n.min' = '0', 'fields.n.max' = '9');
      CREATE TABLE nowhere (n BIGINT, c BIGINT) WITH ('connector' = 'blackhole');`);
    const { restUrl } = cluster.urls();
    browser = await chromium.launch({ executablePath });
    page = await browser.newPage({ httpCredentials: { username: 'me', password: TOKEN } });
    page.on('pageerror', (error) => mishaps.push(error.stack));
    page.on(
      'console',
      (message) => message.text().includes('Content Security') && mishaps.push(message.text()),
    );
    page.on(
      'request',
      (request) =>
        /^(?:blob:|data:)/.test(request.url()) ||
        request.url().startsWith(restUrl) ||
        mishaps.push(request.url()),
    );
    await page.goto(restUrl);
  });
  afterEach(() => expect(mishaps.splice(0)).toEqual([]));
  afterAll(() => browser?.close());

  test('a typed query is completed, updates as rows arrive, makes a chart, and stops', async () => {
    await write('');
    await page.keyboard.type("SELECT 'all' AS what, COUNT(*) AS n");
    await page.getByRole('option', { name: 'NATURAL' }).waitFor();
    await page.keyboard.type('\nFROM tic');
    await page.getByRole('option', { name: 'ticks' }).click();
    await page.keyboard.press('Control+Enter');
    await expect.poll(cells, PATIENCE).toEqual(['all', expect.stringMatching(/^\d+$/)]);
    const first = Number((await cells())[1]);
    await expect.poll(async () => Number((await cells())[1]), PATIENCE).toBeGreaterThan(first);

    await button('Changelog').click();
    await see('-U', result());
    await button('Chart').click();
    await see('all', page.getByRole('img', { name: 'Chart of the result' }));
    await button('Table').click();
    await button('Stop').click();
    await expect
      .poll(async () => (await cluster.rest('/jobs')).jobs, PATIENCE)
      .toMatchObject([{ status: 'CANCELED' }]);
  });

  test('the script of a first visit may be run twice', async () => {
    await page.evaluate(() => localStorage.clear());
    await page.reload();
    for (let round = 0; round < 2; round++) {
      await button('Run').click();
      await see('LIVE', result());
      await see('shop 1', result());
      await button('Stop').click();
      await see('stopped after', result());
    }
  });

  test('values keep every digit and stay text, on the page and in the CSV file', async () => {
    await run(
      `SELECT 9007199254740993 AS big, '${MARKUP}' AS \`<b>x\`, 'a,"b' AS s, CAST(NULL AS INT) AS n`,
    );
    await expect.poll(cells, PATIENCE).toEqual(['9007199254740993', MARKUP, 'a,"b', 'NULL']);
    const [download] = await Promise.all([page.waitForEvent('download'), button('CSV').click()]);
    expect(readFileSync(await download.path(), 'utf8')).toBe(
      `big,<b>x,s,n\n9007199254740993,${MARKUP},"a,""b",\n`,
    );
  });

  test('an error is marked where it is before the script runs, and ends the run', async () => {
    await write('SHOW TABLES;\nSELECT n FROM tikcs;\nSHOW VIEWS');
    await expect
      .poll(() => page.locator('.cm-lintRange-error').allTextContents(), PATIENCE)
      .toEqual(['tikcs']);
    await button('Run').click();
    await see(/line 2, column 15[^]*Did you mean 'ticks'/, page.getByRole('alert'));
    expect(await result().getByText('SHOW VIEWS').count()).toBe(0);
  });

  test('the catalog shows which object hides which, for as long as the session lasts', async () => {
    const entries = () =>
      page
        .getByRole('complementary', { name: 'Catalog' })
        .locator('.object', { hasText: 'ticks' })
        .allInnerTexts();
    const both = [
      expect.stringMatching(/temporary\s+hides the permanent/),
      expect.stringMatching(/hidden\s+by the temporary/),
    ];
    await run('CREATE TEMPORARY VIEW ticks AS SELECT 1 AS one');
    await expect.poll(entries, PATIENCE).toEqual(both);
    await page.reload();
    await expect.poll(entries, PATIENCE).toEqual(both);

    await cluster.rest(`/${await page.evaluate(() => sessionStorage.getItem('freshet.session'))}`, {
      method: 'DELETE',
    });
    await button('Refresh the catalog').click();
    await see('The session had ended');
    await expect.poll(entries, PATIENCE).toEqual(['ticks']);
  });

  test('an INSERT becomes a job with a live graph, which can be cancelled', async () => {
    await submitJob(MARKUP);
    expect(await page.getByRole('heading', { level: 1 }).textContent()).toBe(MARKUP);
    await page.getByRole('button', { name: /GroupAggregate.*in [1-9][\d.]*\/s/ }).click();
    await see('worker-1');
    await page.getByRole('img', { name: 'Throughput' }).waitFor();
    await button('Cancel').click();
    await button('Cancel job').click();
    await see('CANCELED');
  });

  test('a job stops with a savepoint, and says how to resume', async () => {
    await submitJob('saved');
    await button('Stop with savepoint').click();
    await button('Stop job').click();
    await see(`SET 'execution.state-recovery.path' = '${cluster.home}/savepoints/`);
    await see('FINISHED');
    await page.getByRole('link', { name: /Checkpoints/ }).click();
    await see(/\d+ · savepoint/);
  });

  test("silence is explained in the editor and on a job's page", async () => {
    const query = 'SELECT n, n FROM ticks WHERE n * n = 50';
    await run(query);
    await see(/has passed 0 of/);
    await button('Stop').click();

    await run(`INSERT INTO nowhere ${query}`);
    await page.getByRole('link', { name: /open job/ }).click();
    await see(/^RUNNING$/);
    await see(/has passed 0 of/);
    await button('Cancel').click();
    await button('Cancel job').click();
    await see('CANCELED');
  });

  test('the lists show jobs, workers and logs, and fit a telephone', async () => {
    await page.setViewportSize({ width: 380, height: 700 });
    for (const [section, text] of [
      ['Overview', 'Recently ended'],
      ['Jobs', 'saved'],
      ['Workers', 'A worker has joined'],
      ['SQL', 'Catalog'],
    ]) {
      await open(section);
      await see(text);
      expect(await page.evaluate(() => document.documentElement.scrollWidth), section).toBe(380);
    }
  });
});
