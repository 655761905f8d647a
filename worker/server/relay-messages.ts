/** What passes between a worker's relay thread and its main one. */
import type { MessagePort } from 'node:worker_threads';
import type { ErrorReport } from '../../core/errors/freshet-error.ts';
import type { Placement } from '../../proto/generated/cluster.ts';

/** The relay's end of the link between a slice here and one on another worker. */
export interface RelayPort {
  readonly local: number;
  readonly remote: number;
  readonly port: MessagePort;
}

export type ToRelay = Readonly<
  | { kind: 'open'; placement: Placement; ports: readonly RelayPort[] }
  | { kind: 'close'; id: string }
>;

export type FromRelay = Readonly<
  | { kind: 'listening'; port: number }
  | { kind: 'failed'; report: ErrorReport }
  | { kind: 'broken'; id: string; message: string }
>;
