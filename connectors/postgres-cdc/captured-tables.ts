/** Finds the tables to follow, and checks that the log will say enough about them. */
import { createHash } from 'node:crypto';
import { userError } from '../../core/errors/freshet-error.ts';
import { didYouMean } from '../../core/errors/nearest.ts';
import { type Field, STRING } from '../../core/types/data-type.ts';
import { type PostgresConnection, stateOf } from '../jdbc/postgres/postgres-connection.ts';
import { postgres, quoteText } from '../jdbc/postgres/postgres-dialect.ts';
import type { Capture } from './capture.ts';

export interface CapturedTable {
  readonly oid: number;
  readonly schema: string;
  readonly name: string;
  /** For messages. */
  readonly title: string;
  /** For SQL. It leaves out tables that inherit from this one, as the log does. */
  readonly sql: string;
  /** The primary key that PostgreSQL has, whatever was declared. Its cells stay text. */
  readonly key: readonly Field[];
}

interface Description {
  readonly oid: number;
  readonly schema: string;
  readonly name: string;
  readonly partitioned: boolean;
  readonly key: string[] | null;
  readonly generated: string[] | null;
  /** A part of the table whose REPLICA IDENTITY will not do. */
  readonly unlogged: string | null;
}

const DOING = 'look at the tables';
const ALREADY_EXISTS = ['42710', '23505'];

/** With `oids`, those tables, which an earlier attempt found. */
export async function findTables(
  connection: PostgresConnection,
  capture: Capture,
  oids?: readonly number[],
): Promise<CapturedTable[]> {
  const wanted = oids ?? (await matchingOids(connection, capture));
  const rows = await connection.query(descriptionQuery(wanted, capture), DOING);
  if (rows.length < wanted.length) {
    throw userError(`A table that ${capture.table.name.name} followed has been dropped.`, {
      hint: 'Start the job anew, without its checkpoint.',
    });
  }
  return rows.map(([json]) => checked(JSON.parse(json ?? '') as Description, capture));
}

async function matchingOids(
  connection: PostgresConnection,
  { options }: Capture,
): Promise<number[]> {
  const [schema, name] = [options['schema-name'], options['table-name']];
  const matches = (column: string, pattern: string): string =>
    `(${column} = ${quoteText(pattern)} OR ${column} ~ ${quoteText(`^(?:${pattern})$`)})`;
  const tables = await connection.query(
    `SELECT c.oid, relname, ${matches('relname', name)}
       AND NOT (relispartition AND ${matches('(SELECT relname FROM pg_class WHERE oid = pg_partition_root(c.oid))', name)})
     FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace
     WHERE relkind IN ('r', 'p') AND ${matches('nspname', schema)}`,
    DOING,
  );
  const oids = tables.filter(([, , isMatch]) => isMatch === 't').map(([oid]) => Number(oid));
  if (oids.length > 0) return oids;
  throw userError(`The database ${options['database-name']} has no table ${schema}.${name}.`, {
    hint: didYouMean(
      name,
      tables.map(([, known]) => known ?? ''),
    ),
  });
}

function descriptionQuery(oids: readonly number[], { options }: Capture): string {
  const enough = options['changelog-mode'] === 'upsert' ? "'f', 'd'" : "'f'";
  return `SELECT json_build_object(
      'oid', c.oid::bigint, 'schema', nspname, 'name', relname, 'partitioned', relkind = 'p',
      'key', (SELECT json_agg(attname ORDER BY place)
        FROM pg_constraint, unnest(conkey) WITH ORDINALITY AS k(number, place), pg_attribute
        WHERE conrelid = c.oid AND contype = 'p' AND attrelid = c.oid AND attnum = number),
      'generated', (SELECT json_agg(attname) FROM pg_attribute
        WHERE attrelid = c.oid AND attgenerated <> ''),
      'unlogged', (SELECT min(p.oid::regclass::text) FROM pg_class p
        WHERE (p.oid = c.oid OR p.oid IN (SELECT relid FROM pg_partition_tree(c.oid)))
          AND p.relreplident NOT IN (${enough})))
    FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace
    WHERE c.oid IN (${oids.join(', ')}) ORDER BY c.oid`;
}

function checked(description: Description, { options, table, request }: Capture): CapturedTable {
  const { oid, schema, name, unlogged } = description;
  const title = `${schema}.${name}`;
  const key = description.key ?? [];
  const sql = `${postgres.quoteName(schema)}.${postgres.quoteName(name)}`;
  const found = {
    oid,
    schema,
    name,
    title,
    sql: description.partitioned ? sql : `ONLY ${sql}`,
    key: key.map((column) => ({ name: column, type: STRING })),
  };
  if (options['scan.startup.mode'] === 'snapshot') return found;
  if (unlogged !== null) {
    throw userError(`The log does not hold the rows that changes to ${title} replace.`, {
      hint: `In PostgreSQL, run ALTER TABLE ${unlogged} REPLICA IDENTITY FULL. Or declare the primary key, and set 'changelog-mode' = 'upsert'.`,
    });
  }
  const sameKey = key.toSorted().join() === table.primaryKey.toSorted().join();
  if (options['changelog-mode'] === 'upsert' && !sameKey) {
    throw userError(`For upserts, ${table.name.name} must have the primary key of ${title}.`, {
      hint: key.length > 0 ? `That is (${key.join(', ')}).` : 'Give it one in PostgreSQL.',
    });
  }
  const generated = request.columns.find((column) => description.generated?.includes(column.name));
  if (!generated) return found;
  throw userError(`The column ${generated.name} of ${title} is generated, and not in the log.`, {
    hint: 'Declare it as a computed column instead.',
  });
}

/** Gives the name of a publication that has the tables. It must exist before the slot does. */
export async function ensurePublication(
  connection: PostgresConnection,
  tables: readonly CapturedTable[],
  { options }: Capture,
): Promise<string> {
  const digest = createHash('sha256')
    .update(tables.map(({ oid }) => oid).join())
    .digest('hex');
  const name = options['debezium.publication.name'] ?? `freshet_${digest.slice(0, 12)}`;
  const doing = `set up the publication ${name}`;
  const [found] = await connection.query(
    `SELECT pubinsert AND pubupdate AND pubdelete FROM pg_publication WHERE pubname = ${quoteText(name)}`,
    doing,
  );
  if (!found) {
    const list = tables.map(({ sql }) => sql).join(', ');
    const create = `CREATE PUBLICATION ${postgres.quoteName(name)} FOR TABLE ${list} WITH (publish_via_partition_root = true)`;
    await connection.query(create, doing).catch((error: unknown) => {
      if (!ALREADY_EXISTS.includes(stateOf(error) ?? '')) throw error;
    });
    return name;
  }
  const published = await connection.query(
    `SELECT schemaname || '.' || tablename FROM pg_publication_tables WHERE pubname = ${quoteText(name)}`,
    doing,
  );
  const lacking = tables.find(
    ({ title }) => found[0] !== 't' || !published.some(([known]) => known === title),
  );
  if (!lacking) return name;
  throw userError(`The publication ${name} does not have every change to ${lacking.title}.`, {
    hint: 'Add the table with ALTER PUBLICATION. A partitioned one needs publish_via_partition_root.',
  });
}
