/** What passes between a slot's thread and the process that holds it. */
import type { MessagePort } from 'node:worker_threads';
import type { Command } from '../../proto/slots.ts';

/**
 * By slice, with null for the slot's own. Each carries `Packet`s: straight to another thread, or to
 * whatever relays them to another worker.
 */
export type PeerPorts = readonly (MessagePort | null)[];

/** `link` comes before each `deploy`. */
export type ToThread = Command | Readonly<{ $case: 'link'; value: PeerPorts }>;

/** A thread's first message. */
export const LOADED = 'loaded';

/** Comes before `closed` from a thread that must not be given another task. */
export const SPENT = 'spent';
