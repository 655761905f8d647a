/** Reads standard input as a table, giving rows as they come. It cannot go back. */
import { createReadStream, fstatSync } from 'node:fs';
import { Socket } from 'node:net';
import { addAbortSignal, type Readable } from 'node:stream';
import { isatty } from 'node:tty';
import { userError } from '../../../core/errors/freshet-error.ts';
import type { ScanRequest } from '../../../core/tables/connector-table.ts';
import type { ConnectorContext, Fetched, Scanner } from '../../connector.ts';
import type { Decoding, FileDecoder } from '../../formats/format.ts';
import type { AnyFileDecoder } from '../../formats/known-formats.ts';
import { inFile, type Pieces } from './file-content.ts';
import { drain } from './pieces.ts';
import { openPipe } from './pipe-content.ts';
import { RecordPlaces } from './record-places.ts';
import { takeStandardInput } from './standard-input.ts';

const NAME = '<stdin>';

/** A thread has no `process.stdin` of its own, so it opens the descriptor. */
function openStandardInput(): Readable {
  takeStandardInput();
  if (isatty(0)) {
    throw userError('The table reads standard input, but nothing is piped into it.', {
      hint: 'Run it as in: cat rows.csv | freshet sql -f script.sql',
    });
  }
  const stats = fstatSync(0);
  if (stats.isFIFO() || stats.isSocket())
    return new Socket({ fd: 0, readable: true, writable: false });
  return createReadStream('', { fd: 0, autoClose: false, highWaterMark: 2 ** 20 });
}

async function* readRows(input: Pieces, decoder: FileDecoder): AsyncIterable<Fetched<null>> {
  const { head, pieces } = await openPipe(input, NAME, decoder.charset);
  if (head.bytes.length === 0) return;
  const layout = await inFile({ path: NAME }, async () => decoder.inspect(head));
  const stream = await layout.decodeFrom(layout.dataStart, null);

  // Lines are counted from pieces that wait here, just behind the decoder.
  const isText = decoder.charset !== undefined;
  const uncounted: Uint8Array[] = [];
  async function* behind(): Pieces {
    for (let piece = uncounted.shift(); piece; piece = uncounted.shift()) yield piece;
  }
  async function* records(): Pieces {
    let header = layout.dataStart;
    for await (const piece of pieces) {
      if (isText) uncounted.push(piece);
      yield piece.subarray(header);
      header = Math.max(0, header - piece.length);
    }
  }

  const places = new RecordPlaces(NAME, isText ? { read: behind } : undefined);
  for await (const { batch, faults } of drain(stream, records(), true)) {
    const rejected = await places.ofFaults(faults);
    await places.passTo(stream.offset);
    yield { batch, position: null, rejected };
  }
}

export async function openPipeScanner(
  decoding: Decoding<AnyFileDecoder>,
  { columns, metadata }: ScanRequest,
  context: ConnectorContext,
): Promise<Scanner<null>> {
  const warn = (message: string): void => context.warn(`${NAME}: ${message}`);
  const decoder = await decoding.open({ columns, metadata, batchSize: context.batchSize, warn });
  if ('groupsOf' in decoder) {
    throw userError(
      'This format is read from the end of a file, so it cannot come through a pipe.',
    );
  }
  let input: Readable | undefined;
  return {
    discover: async () => [{ id: NAME, position: null, slice: 0 }],
    discoveryInterval: null,
    concurrent: false,
    async *read() {
      input = addAbortSignal(context.signal, openStandardInput());
      yield* readRows(input, decoder);
    },
    close: async () => void input?.destroy(),
  };
}
