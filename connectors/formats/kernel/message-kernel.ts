/**
 * The fast path for messages: they are laid out as the lines of a file, for a kernel to read. Unless
 * that gives exactly one row for each, the general path reads them all instead.
 */
import { isUtf8 } from 'node:buffer';
import { LINE_FEED, wholeInput } from '../decoding/record-reader.ts';
import type { Decoder } from '../format.ts';
import type { Kernel } from './kernel.ts';
import type { LazyKernel } from './lazy-kernel.ts';

type DecodeMessages = Decoder['decodeMessages'];

/** The kernel is built in the background, once enough has come by. */
export function withKernel(
  general: DecodeMessages,
  lazy: LazyKernel,
  build: () => Promise<Kernel>,
): DecodeMessages {
  let kernel: Kernel | undefined;
  let building = false;
  return (messages) => {
    if (!building && lazy.pays(messages.reduce((sum, { length }) => sum + length, 0))) {
      building = true;
      void build().then(
        (built) => (kernel = built),
        () => undefined, // The general path gives the same rows.
      );
    }
    return (kernel && readAsLines(kernel, messages)) ?? general(messages);
  };
}

function readAsLines(
  kernel: Kernel,
  messages: readonly Buffer[],
): ReturnType<DecodeMessages> | undefined {
  const { window } = kernel;
  const owners = new Int32Array(messages.length);
  let size = 0;
  for (let i = 0; i < messages.length; i++) {
    const message = messages[i];
    if (size + message.length >= window.length) return undefined;
    window.set(message, size);
    size += message.length;
    const lineEnd = message.indexOf(LINE_FEED);
    if (lineEnd < 0) window[size++] = LINE_FEED;
    else if (lineEnd < message.length - 1) return undefined;
    owners[i] = i;
  }
  const input = wholeInput(window.subarray(0, size));
  if (!isUtf8(input.data)) return undefined;
  input.validEnd = size;
  kernel.run(input);
  const batch = kernel.finish();
  const isWhole = input.at === size && batch.length === messages.length;
  return isWhole ? { batch, faults: [], owners } : undefined;
}
