/** The calls that Freshet makes to a Hive Metastore, which all versions from 2.3 on have. */
import type { TProtocol } from 'thrift';
import { userError } from '../../../core/errors/freshet-error.ts';
import { CONNECT_TIMEOUT } from '../../databases/retries.ts';
import { type Address, serverError, UNREACHABLE } from '../../databases/server-errors.ts';
import {
  DATABASE,
  FUNCTION,
  type HiveDatabase,
  type HiveFunction,
  type HivePartition,
  type HiveTable,
  PARTITION,
  TABLE,
} from './objects.ts';
import { type Codec, flag, list, short, struct, text } from './thrift-codec.ts';
import { ThriftConnection } from './thrift-connection.ts';

const ANSWER_TIMEOUT = 120_000;
const DEFAULT_PORT = 9083;
const PARTITIONS_PER_CALL = 300;
const NO_LIMIT = -1;

const NAMES = list(text);
const NOTHING = struct({});
const EXCEPTION = struct({ message: [1, text] });
const TABLE_REQUEST = struct({ database: [1, text], name: [2, text] });
const TABLE_RESULT = struct({ table: [1, TABLE] });
/** A call's exceptions are the fields of its result from 1 on. */
const EXCEPTION_FIELDS = Object.fromEntries(
  [1, 2, 3, 4, 5].map((id) => [id, [id, EXCEPTION] as const]),
);

type Argument = readonly [codec: Codec<unknown>, value: unknown];

/** `no` is the number of the exception that says that a thing is missing, or is already there. */
type Call<T> = Readonly<{ method: string; doing: string; result?: Codec<T>; no?: number }>;

function addressesOf(uris: string): Address[] {
  return uris.split(',').map((uri) => {
    const match = /^thrift:\/\/\[?([^\s/[\]]+?)\]?(?::(\d{1,5}))?\/?$/.exec(uri.trim());
    if (match) {
      return { kind: 'Hive Metastore', host: match[1], port: Number(match[2] ?? DEFAULT_PORT) };
    }
    throw userError(`'${uri}' is not the address of a Hive Metastore.`, {
      hint: 'Write it as thrift://host:9083.',
    });
  });
}

/** Data is never deleted with a table or a database. */
export class Metastore {
  private readonly addresses: readonly Address[];
  private open?: Readonly<{ connection: ThriftConnection; address: Address }>;
  private turn: Promise<unknown> = Promise.resolve();

  /** Of several `uris`, separated by commas, the first that answers is used. */
  constructor(readonly uris: string) {
    this.addresses = addressesOf(uris);
  }

  async databaseNames(): Promise<readonly string[]> {
    const call = { method: 'get_all_databases', doing: 'list databases', result: NAMES };
    return (await this.ask(call, [])) ?? [];
  }

  database(name: string): Promise<HiveDatabase | undefined> {
    const call = {
      method: 'get_database',
      doing: `read database ${name}`,
      result: DATABASE,
      no: 1,
    };
    return this.ask(call, [[text, name]]);
  }

  createDatabase(database: HiveDatabase): Promise<boolean> {
    return this.tell('create_database', database.name, [[DATABASE, database]], 1);
  }

  alterDatabase(name: string, database: HiveDatabase): Promise<boolean> {
    return this.tell(
      'alter_database',
      name,
      [
        [text, name],
        [DATABASE, database],
      ],
      2,
    );
  }

  dropDatabase(name: string): Promise<boolean> {
    return this.tell(
      'drop_database',
      name,
      [
        [text, name],
        [flag, false],
        [flag, false],
      ],
      1,
    );
  }

  async tableNames(database: string): Promise<readonly string[]> {
    const call = { method: 'get_all_tables', doing: 'list tables', result: NAMES };
    return (await this.ask(call, texts(database))) ?? [];
  }

  async table(database: string, name: string): Promise<HiveTable | undefined> {
    const call = {
      method: 'get_table_req',
      doing: `read table ${name}`,
      result: TABLE_RESULT,
      no: 2,
    };
    return (await this.ask(call, [[TABLE_REQUEST, { database, name }]]))?.table;
  }

  createTable(table: HiveTable): Promise<boolean> {
    return this.tell('create_table', table.name, [[TABLE, table]], 1);
  }

  alterTable(database: string, name: string, table: HiveTable): Promise<boolean> {
    return this.tell('alter_table', name, [...texts(database, name), [TABLE, table]]);
  }

  dropTable(database: string, name: string): Promise<boolean> {
    return this.tell('drop_table', name, [...texts(database, name), [flag, false]], 1);
  }

  /** As folders spell them, such as `day=2030-01-31/hour=10`. */
  async partitionNames(database: string, table: string): Promise<readonly string[]> {
    const call = { method: 'get_partition_names', doing: `list ${table}`, result: NAMES };
    return (await this.ask(call, [...texts(database, table), [short, NO_LIMIT]])) ?? [];
  }

  async partitions(
    database: string,
    table: string,
    names: readonly string[],
  ): Promise<HivePartition[]> {
    const doing = `read the partitions of ${table}`;
    const call = { method: 'get_partitions_by_names', doing, result: list(PARTITION) };
    const found: HivePartition[] = [];
    for (let first = 0; first < names.length; first += PARTITIONS_PER_CALL) {
      const some = names.slice(first, first + PARTITIONS_PER_CALL);
      found.push(...((await this.ask(call, [...texts(database, table), [NAMES, some]])) ?? []));
    }
    return found;
  }

  async functionNames(database: string): Promise<readonly string[]> {
    const call = { method: 'get_functions', doing: 'list functions', result: NAMES };
    return (await this.ask(call, texts(database, '*'))) ?? [];
  }

  /** Some versions report a missing function as a fault of their own, so the list is asked first. */
  async function(database: string, name: string): Promise<HiveFunction | undefined> {
    if (!(await this.functionNames(database)).includes(name)) return undefined;
    const call = {
      method: 'get_function',
      doing: `read function ${name}`,
      result: FUNCTION,
      no: 2,
    };
    return this.ask(call, texts(database, name));
  }

  createFunction(definition: HiveFunction): Promise<boolean> {
    return this.tell('create_function', definition.name, [[FUNCTION, definition]], 1);
  }

  alterFunction(database: string, name: string, definition: HiveFunction): Promise<boolean> {
    return this.tell('alter_function', name, [...texts(database, name), [FUNCTION, definition]]);
  }

  dropFunction(database: string, name: string): Promise<boolean> {
    return this.tell('drop_function', name, texts(database, name), 1);
  }

  close(): void {
    this.open?.connection.close();
  }

  /** Undefined for the exception `no`. */
  async ask<T>(call: Call<T>, args: readonly Argument[]): Promise<T | undefined> {
    return (await this.inTurn(call, args))?.value;
  }

  /** False for the exception `no`. */
  private async tell(
    method: string,
    name: string | undefined,
    args: readonly Argument[],
    no?: number,
  ): Promise<boolean> {
    const doing = `${method.replace('_', ' ')} ${name}`;
    return (await this.inTurn({ method, doing, no }, args)) !== undefined;
  }

  private inTurn<T>(call: Call<T>, args: readonly Argument[]): Promise<{ value?: T } | undefined> {
    const outcome = this.turn.then(() => this.send(call, args));
    this.turn = outcome.catch(() => {});
    return outcome;
  }

  private async send<T>(
    { method, doing, result, no }: Call<T>,
    args: readonly Argument[],
  ): Promise<{ value?: T } | undefined> {
    if (!this.open?.connection.isOpen) this.open = await this.connect();
    const { connection, address } = this.open;
    const outcome = struct({ ...EXCEPTION_FIELDS, value: [0, result ?? NOTHING] });
    const { value, ...exceptions } = await connection
      .call(method, (output) => writeArguments(output, args), outcome, ANSWER_TIMEOUT)
      .catch((error: unknown) => {
        throw serverError(error, doing, address, { fault: 'external' });
      });
    const [raised] = Object.entries<{ message?: string }>(exceptions);
    if (!raised) return { value: value as T };
    if (Number(raised[0]) === no) return undefined;
    throw serverError(new Error(raised[1].message), doing, address, { fault: 'user' });
  }

  private async connect(): Promise<Readonly<{ connection: ThriftConnection; address: Address }>> {
    let failure: unknown;
    for (const address of this.addresses) {
      try {
        const connection = new ThriftConnection(address.host, address.port);
        const none = (output: TProtocol): void => writeArguments(output, []);
        await connection.call('getVersion', none, NOTHING, CONNECT_TIMEOUT);
        return { connection, address };
      } catch (error) {
        failure = serverError(error, 'connect', address, UNREACHABLE);
      }
    }
    throw failure;
  }
}

function texts(...values: string[]): Argument[] {
  return values.map((value) => [text, value]);
}

function writeArguments(output: TProtocol, args: readonly Argument[]): void {
  for (const [i, [codec, value]] of args.entries()) {
    output.writeFieldBegin('', codec.type, i + 1);
    codec.write(output, value);
  }
  output.writeFieldStop();
}
