import type { ConnectorTable, ScanRequest } from '../../core/tables/connector-table.ts';
import type { TimeZone } from '../../core/values/time-zone.ts';
import type { ConnectorContext } from '../connector.ts';
import type { Cells } from '../databases/cells.ts';
import type { CdcOptions } from './cdc-options.ts';

/** What one scan was asked for. */
export interface Capture {
  readonly options: CdcOptions;
  readonly table: ConnectorTable;
  readonly request: ScanRequest;
  readonly context: ConnectorContext;
  readonly zone: TimeZone;
}

/** A run of a table's rows, in key order, that was read as of one moment. */
export type Segment = Readonly<{
  /** That moment, as PostgreSQL writes a snapshot. Null for the very point where the log starts. */
  snapshot: string | null;
  /** The last key that was read; empty in a table with no key. */
  last: Cells;
}>;

export type TableProgress = Readonly<{
  oid: number;
  segments: readonly Segment[];
  copied: boolean;
}>;

/** Places in the log are numbers in decimal. */
export type Progress = Readonly<{
  slot: string;
  tables: readonly TableProgress[];
  /** No transaction that commits past this place is in any segment. */
  overlapEnd: string;
  /** Every transaction that commits before this place has been read. */
  lsn: string;
  /** A transaction of which only the first changes have been read, by the place of its commit. */
  partial: Readonly<{ commit: string; changes: number }> | null;
}>;
