import { isBinary, isNumeric } from '../../../core/types/families.ts';
import { UTC } from '../../../core/values/time-zone.ts';
import { bytesOf } from '../../databases/cells.ts';
import type { Dialect } from '../dialect.ts';
import { MysqlConnection } from './mysql-connection.ts';

const NUMBER = /^-?\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i;

/** What a backslash means depends on the server's SQL mode, so text that has one goes as hex. */
function quoteText(text: string): string {
  if (!text.includes('\\')) return `'${text.replaceAll("'", "''")}'`;
  return `_utf8mb4 X'${Buffer.from(text).toString('hex')}'`;
}

/** A TIMESTAMP is the wall clock that the server shows. An instant is converted there. */
export const mysql: Dialect = {
  zoneOf: () => UTC,
  connect: (server) => MysqlConnection.open(server),
  quoteName: (name) => `\`${name.replaceAll('`', '``')}\``,
  literal(cell, type) {
    if (cell === null) return 'NULL';
    if (isNumeric(type) && NUMBER.test(cell)) return cell;
    if (type.kind === 'BOOLEAN') return cell === 'false' || cell === '0' ? '0' : '1';
    if (isBinary(type)) return `X'${bytesOf(cell).toString('hex')}'`;
    if (type.kind !== 'TIMESTAMP_LTZ') return quoteText(cell);
    return `CONVERT_TZ(${quoteText(cell.replace('+00:00', ''))}, '+00:00', @@time_zone)`;
  },
  select(column, type) {
    if (isBinary(type)) return `CONCAT(CHAR(92), 'x', HEX(${column}))`;
    if (type.kind === 'FLOAT') return `${column} + 0e0`; // As it is, it would keep six digits.
    return type.kind === 'TIMESTAMP_LTZ' ? `CONVERT_TZ(${column}, @@time_zone, '+00:00')` : column;
  },
  rows: (lists) => `SELECT ${lists.join(' UNION ALL SELECT ')}`,
  onConflict(keys, others) {
    const updates = (others.length > 0 ? others : keys).map((name) => `${name} = VALUES(${name})`);
    return `ON DUPLICATE KEY UPDATE ${updates.join(', ')}`;
  },
};
