/** How the blocks of an Avro file are packed. */
import { crc32, deflateRawSync, inflateRawSync } from 'node:zlib';
import { dataError } from '../../../core/errors/freshet-error.ts';
import {
  checkUnpackedSize,
  MAX_UNPACKED_BYTES,
  packSnappy,
  unpackSnappy,
} from '../binary/compression.ts';
import { ByteWriter } from '../encoding/byte-writer.ts';

export type Codec = (bytes: Buffer) => Uint8Array;

export const MAGIC = Buffer.from('Obj\x01', 'latin1');
export const SYNC_BYTES = 16;

export const PACKERS = {
  null: (bytes) => bytes,
  deflate: (bytes) => deflateRawSync(bytes),
  snappy(bytes) {
    const checksum = Buffer.alloc(4);
    checksum.writeUInt32BE(crc32(bytes));
    return Buffer.concat([packSnappy(bytes), checksum]);
  },
} satisfies Record<string, Codec>;

function checkedSnappy(bytes: Buffer): Uint8Array {
  const unpacked = unpackSnappy(bytes.subarray(0, -4));
  if (crc32(unpacked) === bytes.readUInt32BE(bytes.length - 4)) return unpacked;
  throw new RangeError('its checksum is wrong');
}

/** For a library that gives its bytes a few at a time. */
function collecting(unpack: (bytes: Buffer, out: ByteWriter) => void): Codec {
  return (bytes) => {
    const out = new ByteWriter();
    unpack(bytes, out);
    return out.take();
  };
}

const UNPACKERS = new Map<string, () => Promise<Codec>>([
  ['null', async () => (bytes) => Buffer.from(bytes)],
  [
    'deflate',
    async () => (bytes) => inflateRawSync(bytes, { maxOutputLength: MAX_UNPACKED_BYTES }),
  ],
  ['snappy', async () => checkedSnappy],
  [
    'zstandard',
    async () => {
      const { Decompress } = await import('fzstd');
      return collecting((bytes, out) => {
        const take = (piece: Uint8Array): void => {
          checkUnpackedSize(out.size + piece.length);
          out.append(piece);
        };
        new Decompress(take).push(bytes, true);
      });
    },
  ],
  [
    'bzip2',
    async () => {
      const { default: bunzip } = await import('seek-bzip');
      return collecting((bytes, out) => {
        const writeByte = (byte: number): void => {
          checkUnpackedSize(out.size);
          out.byte(byte);
        };
        bunzip.decode(bytes, { writeByte });
      });
    },
  ],
]);

/** What it gives is in memory of its own. */
export function unpackerNamed(name: string): () => Promise<Codec> {
  const load = UNPACKERS.get(name);
  if (load) return load;
  throw dataError(`Its blocks are packed with ${name}, which cannot be read.`, {
    hint: `Write it with one of: ${[...UNPACKERS.keys()].join(', ')}.`,
  });
}
