/** Reads the messages of PostgreSQL's logical replication protocol, version 1. */
import type { Cell } from '../databases/cells.ts';

/** Undefined stands for a large value that did not change, which the log leaves out. */
export type Tuple = readonly (Cell | undefined)[];

export type Change = Readonly<{
  kind: 'change';
  relation: number;
  isInsert: boolean;
  before: Tuple | null;
  /** Whether `before` has every column, and not just the key. */
  isWhole: boolean;
  after: Tuple | null;
}>;

export type LogMessage =
  | Change
  | Readonly<{ kind: 'begin'; commit: bigint; time: number; xid: number }>
  | Readonly<{ kind: 'commit'; end: bigint }>
  | Readonly<{ kind: 'relation'; relation: number; columns: readonly string[] }>
  | Readonly<{ kind: 'truncate'; relations: readonly number[] }>
  | Readonly<{ kind: 'keepalive'; sent: bigint; wantsReply: boolean }>;

/** PostgreSQL counts microseconds from the start of 2000. */
const EPOCH = Date.UTC(2000, 0, 1);
/** Two places in the log and a time. */
const DATA_HEADER_SIZE = 24;

class Cursor {
  private at = 0;

  constructor(private readonly bytes: Buffer) {}

  /** Gives where the skipped bytes begin. */
  skip(size: number): number {
    this.at += size;
    return this.at - size;
  }

  letter(): string {
    return String.fromCharCode(this.bytes[this.skip(1)]);
  }

  uint(size: 1 | 2 | 4): number {
    return this.bytes.readUIntBE(this.skip(size), size);
  }

  uint64(): bigint {
    return this.bytes.readBigUInt64BE(this.skip(8));
  }

  text(size: number): string {
    return this.bytes.toString('utf8', this.skip(size), this.at);
  }

  name(): string {
    const name = this.text(this.bytes.indexOf(0, this.at) - this.at);
    this.skip(1);
    return name;
  }

  tuple(): Tuple {
    const cells: (Cell | undefined)[] = [];
    for (let left = this.uint(2); left > 0; left--) {
      const form = this.letter();
      cells.push(form === 't' ? this.text(this.uint(4)) : form === 'n' ? null : undefined);
    }
    return cells;
  }
}

/** Undefined for a message that says nothing about rows. */
export function parseLogMessage(bytes: Buffer): LogMessage | undefined {
  const cursor = new Cursor(bytes);
  if (cursor.letter() === 'k') {
    return { kind: 'keepalive', sent: cursor.uint64(), wantsReply: bytes.at(-1) === 1 };
  }
  cursor.skip(DATA_HEADER_SIZE);
  const type = cursor.letter();
  switch (type) {
    case 'B': {
      const commit = cursor.uint64();
      const time = EPOCH + Number(cursor.uint64() / 1000n);
      return { kind: 'begin', commit, time, xid: cursor.uint(4) };
    }
    case 'C':
      cursor.skip(9); // Flags, and where the commit record begins.
      return { kind: 'commit', end: cursor.uint64() };
    case 'R':
      return parseRelation(cursor);
    case 'I':
    case 'U':
    case 'D':
      return parseChange(cursor, type);
    case 'T': {
      const length = cursor.uint(4);
      cursor.skip(1); // Flags.
      return { kind: 'truncate', relations: Array.from({ length }, () => cursor.uint(4)) };
    }
    default:
      return undefined;
  }
}

function parseRelation(cursor: Cursor): LogMessage {
  const relation = cursor.uint(4);
  cursor.name(); // Schema.
  cursor.name(); // Table.
  cursor.skip(1); // Replica identity.
  const columns = Array.from({ length: cursor.uint(2) }, () => {
    cursor.skip(1); // Flags.
    const name = cursor.name();
    cursor.skip(8); // Type and modifier.
    return name;
  });
  return { kind: 'relation', relation, columns };
}

function parseChange(cursor: Cursor, type: string): Change {
  const relation = cursor.uint(4);
  const form = cursor.letter();
  const first = cursor.tuple();
  const change = {
    kind: 'change',
    relation,
    isInsert: type === 'I',
    isWhole: form === 'O',
  } as const;
  if (form === 'N') return { ...change, before: null, after: first };
  if (type === 'U') cursor.skip(1); // The letter that announces the new row.
  const after = type === 'U' ? cursor.tuple() : null;
  return { ...change, before: first, after };
}

/** Tells the server what has arrived, and what it need not keep; 0 leaves the latter as it was. */
export function statusMessage(received: bigint, safe: bigint): Buffer {
  const message = Buffer.alloc(34);
  message.write('r');
  message.writeBigUInt64BE(received, 1);
  message.writeBigUInt64BE(safe, 9);
  message.writeBigUInt64BE(safe, 17);
  message.writeBigUInt64BE(BigInt(Date.now() - EPOCH) * 1000n, 25);
  return message;
}

/** From PostgreSQL's form, such as `16/B374D848`. */
export function parseLsn(text: Cell): bigint {
  const [high, low] = (text ?? '0/0').split('/').map((half) => BigInt(`0x${half}`));
  return (high << 32n) | low;
}

export function formatLsn(lsn: bigint): string {
  return `${(lsn >> 32n).toString(16)}/${BigInt.asUintN(32, lsn).toString(16)}`.toUpperCase();
}
