/** The statements that the client carries out itself. */

export type ClientCommand = Readonly<
  { kind: 'help' | 'clear' | 'quit' } | { kind: 'source'; path: string }
>;

export const COMMAND_WORDS = ['HELP', 'CLEAR', 'QUIT', 'EXIT', 'SOURCE'];

export function parseClientCommand(text: string): ClientCommand | undefined {
  const word = text.trim().toLowerCase();
  if (word === 'help' || word === 'clear' || word === 'quit') return { kind: word };
  if (word === 'exit') return { kind: 'quit' };
  const path = /^SOURCE\s+(.+)$/i.exec(text.trim())?.[1];
  if (path === undefined) return undefined;
  return { kind: 'source', path: /^'(.*)'$/.exec(path)?.[1].replaceAll("''", "'") ?? path };
}

const STATEMENTS: readonly (readonly [string, string])[] = [
  ['HELP', 'Show this list.'],
  ['CLEAR', 'Clear the screen.'],
  ['QUIT, EXIT', 'Leave the client.'],
  ["SOURCE 'file'", 'Run a script, up to its first error.'],
  ["SET 'key' = 'value'", 'Change a setting. SET alone lists them.'],
  ["RESET 'key'", 'Undo SET for a key. RESET alone undoes it for all.'],
  ['SELECT', 'Run a query and show its result.'],
  ['INSERT INTO, INSERT OVERWRITE', 'Start a job that writes to a table.'],
  ['BEGIN STATEMENT SET ... END', 'Start several INSERTs as one job.'],
  ['EXPLAIN', 'Show the plan of a query or of an INSERT.'],
  ['CREATE, ALTER, DROP', 'Define a TABLE, VIEW, FUNCTION, DATABASE or CATALOG.'],
  ['SHOW', 'List TABLES, VIEWS, FUNCTIONS, DATABASES, CATALOGS, JOBS.'],
  ['DESCRIBE, SHOW CREATE', 'Show the columns or the definition of a table.'],
  ['USE, USE CATALOG', 'Choose the current database or catalog.'],
  ['ADD JAR, REMOVE JAR', 'Add or remove the code of functions.'],
  ["STOP JOB 'id' [WITH SAVEPOINT]", 'End a job.'],
];

export const HELP = `${STATEMENTS.map(([words, meaning]) => `${words.padEnd(32)}${meaning}`).join('\n')}

A statement ends with ';'. Tab completes a word, Ctrl-R searches the history, Ctrl-C ends a query.
SET 'sql-client.execution.result-mode' = 'table', 'changelog' or 'tableau' chooses how results look.
`;
