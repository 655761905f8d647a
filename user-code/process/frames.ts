/**
 * What a task and its child process send each other: two little-endian words, the length of the whole
 * frame and that of its header; the header, as JSON; and from the next multiple of eight, batches as
 * proto/batch-codec.ts lays them out, at the offsets that the header's `batches` gives.
 */
import type { Batch } from '../../core/batch/batch.ts';
import { BatchEncoder, decodeBatch } from '../../proto/batch-codec.ts';

const PREFIX_BYTES = 8;

export type Frame = Uint8Array<ArrayBuffer>;
export type Message<Header> = Readonly<{ header: Header; batches: readonly Batch[] }>;

function bodyStart(headerBytes: number): number {
  return PREFIX_BYTES + Math.ceil(headerBytes / 8) * 8;
}

export function encodeFrame(header: object, batches: readonly Batch[]): Frame {
  const encoder = new BatchEncoder();
  const text = JSON.stringify({ ...header, batches: batches.map((batch) => encoder.add(batch)) });
  const body = encoder.finish();
  const headerBytes = Buffer.byteLength(text);
  const frame = new Uint8Array(bodyStart(headerBytes) + body.length);
  const buffer = Buffer.from(frame.buffer);
  buffer.writeInt32LE(frame.length, 0);
  buffer.writeInt32LE(headerBytes, 4);
  buffer.write(text, PREFIX_BYTES);
  frame.set(body, bodyStart(headerBytes));
  return frame;
}

export function decodeFrame<Header>(frame: Frame): Message<Header> {
  const buffer = Buffer.from(frame.buffer);
  const headerBytes = buffer.readInt32LE(4);
  const text = buffer.toString('utf8', PREFIX_BYTES, PREFIX_BYTES + headerBytes);
  const header = JSON.parse(text) as Header & Readonly<{ batches: readonly number[] }>;
  const batches = header.batches.map((at) => decodeBatch(frame, bodyStart(headerBytes) + at));
  return { header, batches };
}

/** Gathers a stream's chunks into frames, each in a buffer of its own. */
export class FrameReader {
  /** Until the frame's length is known, this holds only the prefix. */
  private frame: Frame = new Uint8Array(PREFIX_BYTES);
  private filled = 0;

  constructor(private readonly onFrame: (frame: Frame) => void) {}

  push(chunk: Uint8Array): void {
    for (let at = 0; at < chunk.length; ) {
      const part = chunk.subarray(at, at + this.frame.length - this.filled);
      this.frame.set(part, this.filled);
      this.filled += part.length;
      at += part.length;
      if (this.filled < this.frame.length) return;
      const whole = this.frame;
      if (whole.length === PREFIX_BYTES) {
        this.frame = new Uint8Array(new DataView(whole.buffer).getInt32(0, true));
        this.frame.set(whole);
      } else {
        this.frame = new Uint8Array(PREFIX_BYTES);
        this.filled = 0;
        this.onFrame(whole);
      }
    }
  }
}
