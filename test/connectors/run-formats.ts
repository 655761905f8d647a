/** Drives a format on bytes in memory. */
import { configureFormat } from '../../connectors/formats/known-formats.ts';
import type { Fault } from '../../connectors/formats/format.ts';
import { batchOfRows } from '../../core/batch/batch-builder.ts';
import { readRows } from '../../core/batch/read-values.ts';
import type { Field } from '../../core/types/data-type.ts';
import type { Value } from '../../core/types/value.ts';

export interface Setup {
  readonly format: string;
  readonly columns: readonly Field[];
  readonly options?: Record<string, string>;
  /** Those that are read, if not all. */
  readonly wanted?: readonly Field[];
}

function configured({ format, options }: Setup) {
  return configureFormat(format, options ?? {});
}

export function openDecoder(setup: Setup) {
  const request = {
    columns: setup.wanted ?? setup.columns,
    metadata: [],
    batchSize: 8,
    warn: () => {},
  };
  return configured(setup).decoding(setup.columns).open(request);
}

export async function encode(setup: Setup, rows: readonly Value[][]) {
  const encoder = await configured(setup).encoding(setup.columns).open();
  const batch = batchOfRows(
    setup.columns.map(({ type }) => type),
    rows,
  );
  const file = Buffer.concat([encoder.fileHeader, encoder.encodeBatch(batch)]);
  return { file, messages: encoder.encodeMessages(batch) as Buffer[] };
}

/** A file that seems to go on beyond its head is worth a kernel; a small one is not. */
export async function decode(
  setup: Setup,
  bytes: Buffer,
  path: 'kernel' | 'general',
  cuts: readonly number[] = [],
) {
  const layout = (await openDecoder(setup)).inspect({ bytes, complete: path === 'general' });
  const stream = await layout.decodeFrom(layout.dataStart, null);
  const types = (setup.wanted ?? setup.columns).map(({ type }) => type);
  const rows: Value[][] = [];
  const faults: Fault[] = [];
  const drain = () => {
    for (let decoded = stream.next(); decoded; decoded = stream.next()) {
      rows.push(...readRows(decoded.batch, types));
      faults.push(...decoded.faults);
    }
  };
  let at = layout.dataStart;
  for (const length of [...cuts, bytes.length]) {
    stream.push(bytes.subarray(at, at + length));
    at += length;
    drain();
  }
  stream.finish(true);
  drain();
  return { rows, faults };
}
