/** Flink statements that Freshet refuses by name, recognised by their first words. */
import type { IToken } from 'chevrotain';
import { unsupported } from './syntax-errors.ts';
import { spanOf, wordOf } from './tokens.ts';

const VERB =
  '(CREATE( OR (ALTER|REPLACE))?|ALTER|DROP|SHOW( CREATE( OR ALTER)?)?)( TEMPORARY)?( SYSTEM)?';

const REFUSALS: readonly (readonly [opening: RegExp, feature: string, hint: string])[] = [
  [
    new RegExp(`^(EXPLAIN )?(${VERB}|DESC(RIBE)?) MATERIALIZED TABLES?\\b`),
    'materialized tables',
    'Create a table, and keep it fresh with INSERT INTO.',
  ],
  [
    new RegExp(`^(${VERB} MODELS?\\b|DESC(RIBE)? MODEL [^.;])`),
    'models',
    'Call the model from a user-defined function.',
  ],
  [
    new RegExp(`^${VERB} CONNECTIONS?\\b`),
    'connections',
    "Put the options in the table's WITH clause.",
  ],
  [/^(CALL|SHOW PROCEDURES)\b/, 'procedures', 'Use a statement or a user-defined function.'],
  [
    /^(COMPILE( AND EXECUTE)?|EXECUTE) PLAN\b/,
    'compiled plans',
    'Run the INSERT itself: a job finds its state again without a stored plan.',
  ],
  [/^ANALYZE TABLE\b/, 'ANALYZE TABLE', 'Remove it: the planner keeps no table statistics.'],
  [/^MERGE\b/, 'MERGE', 'INSERT INTO a table with a primary key replaces rows by key.'],
  [/^(CREATE|DROP)( UNIQUE)? INDEX\b/, 'indexes', 'Remove the statement.'],
];

const OPENING_WORDS = 7;

export function refuseUnsupportedStatement(tokens: readonly IToken[]): void {
  const words = tokens.slice(0, OPENING_WORDS).map((token) => wordOf(token) || '?');
  for (const [opening, feature, hint] of REFUSALS) {
    const match = opening.exec(words.join(' '));
    if (!match) continue;
    const last = tokens[match[0].split(' ').length - 1];
    throw unsupported(feature, { start: tokens[0].startOffset, end: spanOf(last).end }, hint);
  }
}
