import { readFileSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { openGateway } from '../bench/engines.ts';
import { eventsFolder } from '../bench/nexmark/events.ts';
import { answerTo, QUERIES } from '../bench/nexmark/suite.ts';
import { startScratchGateway } from '../bench/scratch-gateway.ts';

// Recorded from Flink 2.3, on a stream slow enough that no two events tie on time.
const answers = JSON.parse(readFileSync('bench/nexmark/answers.json', 'utf8'));
const events = { folder: eventsFolder(40_000, 200), format: 'json' } as const;
const gateway = await startScratchGateway();
const connect = (settings) => openGateway(gateway.url, { ...settings, 'parallelism.default': '2' });

afterAll(() => gateway.stop());

test.each(QUERIES.filter(({ name }) => name in answers))(
  "$name gives Flink's rows",
  async (query) => {
    expect(await answerTo(connect, events, query)).toBe(answers[query.name]);
  },
);
