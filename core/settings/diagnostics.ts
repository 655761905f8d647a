/** What becomes of the rows that a job cannot use, and how long EXPLAIN ANALYZE watches one. */
import { option } from '../options/option.ts';
import { defineSetting } from './setting.ts';

export const REJECTS_PATH = defineSetting(
  'table.rejects.path',
  option.kind("a folder's path", (text) => (text.trim() === '' ? undefined : text))({
    doc: 'A folder for the rows that are undecodable, fail or come late. The job then goes on.',
  }),
);

export const REJECTS_MAX_SHARE = defineSetting(
  'table.rejects.max-share',
  option.kind("a share such as '0.05' or '5%'", (text) => {
    const [, digits, percent] = /^\s*(\d+\.?\d*|\.\d+)\s*(%?)\s*$/.exec(text) ?? [];
    const share = Number(digits) / (percent ? 100 : 1);
    return share <= 1 ? share : undefined;
  })({ doc: 'Fails a job that drops more than this share of the rows that it reads.' }),
);

export const REJECTS_TRACE = defineSetting(
  'table.rejects.trace',
  option.boolean({
    default: 'true',
    doc: 'Whether rows carry their line or offset along, for rejects after decoding to name.',
  }),
);

export const ANALYZE_DURATION = defineSetting(
  'table.explain-analyze.duration',
  option.duration({
    default: '5 s',
    doc: 'How long EXPLAIN ANALYZE runs a query whose input has no end.',
  }),
);

export const REJECTS_DISCARD = defineSetting(
  'debug.discard-rejects',
  option.boolean({
    default: 'false',
    doc: 'Counts rejects and writes none, as EXPLAIN ANALYZE does.',
  }),
);
