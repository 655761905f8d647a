/**
 * The files of a checkpoint's folder. Each slice writes its state as parts, end to end, and the
 * master then writes `_metadata`, without which the folder is no checkpoint: a line that gives the
 * format and a checksum, then the manifest as JSON. The manifest holds each part's checksum.
 */
import { crc32 } from 'node:zlib';
import { dataError, type FreshetError, userError } from '../../core/errors/freshet-error.ts';
import {
  CHECKPOINT_FORMAT,
  type Manifest,
  type StatePart,
  stateFileName,
} from '../../proto/checkpoint-manifest.ts';
import { storageAt } from './checkpoint-storage.ts';

export const METADATA_FILE = '_metadata';
const HEADER = /^freshet-checkpoint (\d+) (\d+)\n/;
const FLINK_MAGIC = Buffer.from([0x49, 0x60, 0x67, 0x2d]);
/** Checksums are taken a chunk at a time between writes, so that rows flow meanwhile. */
const CHUNK_BYTES = 4 * 2 ** 20;

export async function writeManifest(folder: string, manifest: Manifest): Promise<void> {
  const body = Buffer.from(`${JSON.stringify(manifest)}\n`);
  const header = Buffer.from(`freshet-checkpoint ${manifest.format} ${crc32(body)}\n`);
  await (await storageAt(folder)).write(`${folder}/${METADATA_FILE}`, [header, body]);
}

export async function readManifest(folder: string): Promise<Manifest> {
  const read = await (await storageAt(folder)).read(`${folder}/${METADATA_FILE}`);
  if (read === undefined) {
    throw userError(`There is no savepoint or checkpoint at ${folder}.`, {
      hint: `Name the folder that holds its ${METADATA_FILE} file.`,
    });
  }
  const bytes = Buffer.from(read.buffer, read.byteOffset, read.length);
  if (bytes.subarray(0, FLINK_MAGIC.length).equals(FLINK_MAGIC)) {
    throw userError(`${folder} was written by Apache Flink, whose state Freshet cannot read.`, {
      hint: 'Start the job without it, reading its sources from where they should resume.',
    });
  }
  const header = HEADER.exec(bytes.toString('latin1', 0, 64));
  if (!header) throw damaged(folder, `${METADATA_FILE} does not begin as it should`);
  if (Number(header[1]) > CHECKPOINT_FORMAT) {
    throw userError(`${folder} has format ${header[1]}, which is newer than this Freshet.`, {
      hint: 'Use the release that wrote it, or a later one.',
    });
  }
  const body = bytes.subarray(header[0].length);
  if (crc32(body) !== Number(header[2]))
    throw damaged(folder, `${METADATA_FILE} fails its checksum`);
  return JSON.parse(body.toString()) as Manifest;
}

/** Writes the buffers of each operator, and tells where each went. */
export async function writeState(
  folder: string,
  slice: number,
  operators: readonly (readonly Uint8Array[])[],
): Promise<StatePart[][]> {
  const parts = operators.map((): StatePart[] => []);
  function* chunks(): Generator<Uint8Array> {
    let offset = 0;
    for (const [operator, buffers] of operators.entries()) {
      for (const buffer of buffers) {
        let checksum = 0;
        for (let at = 0; at < buffer.length; at += CHUNK_BYTES) {
          const chunk = buffer.subarray(at, at + CHUNK_BYTES);
          checksum = crc32(chunk, checksum);
          yield chunk;
        }
        parts[operator].push({ offset, length: buffer.length, crc32: checksum });
        offset += buffer.length;
      }
    }
  }
  if (operators.some((buffers) => buffers.length > 0)) {
    await (await storageAt(folder)).write(`${folder}/${stateFileName(slice)}`, chunks());
  }
  return parts;
}

export async function readState(
  folder: string,
  slice: number,
  part: StatePart,
): Promise<Uint8Array> {
  const name = stateFileName(slice);
  const bytes = await (await storageAt(folder)).read(`${folder}/${name}`, part);
  if (bytes === undefined) throw damaged(folder, `${name} is missing`);
  if (bytes.length < part.length) throw damaged(folder, `${name} is cut short`);
  if (crc32(bytes) !== part.crc32) throw damaged(folder, `${name} fails its checksum`);
  return bytes;
}

/** Copies a whole checkpoint, checking every part. The target may be on another storage. */
export async function copyCheckpoint(from: string, to: string, manifest: Manifest): Promise<void> {
  const target = await storageAt(to);
  async function* checked(slice: number, parts: readonly StatePart[]): AsyncGenerator<Uint8Array> {
    for (const part of parts) yield await readState(from, slice, part);
  }
  for (let slice = 0; slice < manifest.parallelism; slice++) {
    const parts = manifest.operators.flatMap(({ slices }) => slices[slice].parts);
    if (parts.length > 0)
      await target.write(`${to}/${stateFileName(slice)}`, checked(slice, parts));
  }
  await writeManifest(to, manifest);
}

function damaged(folder: string, cause: string): FreshetError {
  return dataError(`The checkpoint at ${folder} is damaged: ${cause}. None of it was loaded.`, {
    hint:
      'Restore it from a copy. An older checkpoint is never taken in its place, since that would ' +
      "repeat committed output; to accept that, name one in 'execution.state-recovery.path'.",
  });
}
