import pg from 'pg';
import { dataError } from '../../../core/errors/freshet-error.ts';
import { isExactNumeric } from '../../../core/types/families.ts';
import { type Dialect, PLAIN_NUMBER } from '../dialect.ts';
import { PostgresConnection } from './postgres-connection.ts';

export function quoteText(text: string): string {
  if (!text.includes('\0')) return pg.escapeLiteral(text);
  throw dataError('PostgreSQL cannot hold the character U+0000 in text.', {
    hint: 'Remove it with REPLACE, or keep the value as BYTES.',
  });
}

export const postgres: Dialect = {
  zoneOf: (session) => session,
  connect: (server, zone) => PostgresConnection.open(server, zone),
  quoteName: (name) => pg.escapeIdentifier(name),
  // A literal in quotes takes the type of its column, so a STRING serves for uuid, json and enums.
  literal(cell, type) {
    if (cell === null) return 'NULL';
    return isExactNumeric(type) && PLAIN_NUMBER.test(cell) ? cell : quoteText(cell);
  },
  select: (column) => column,
  rows: (lists) => `VALUES (${lists.join('), (')})`,
  onConflict(keys, others) {
    const updates = others.map((column) => `${column} = EXCLUDED.${column}`);
    const action = others.length > 0 ? `UPDATE SET ${updates.join(', ')}` : 'NOTHING';
    return `ON CONFLICT (${keys.join(', ')}) DO ${action}`;
  },
};
