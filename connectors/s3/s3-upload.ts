import type { OutputFile } from '../filesystem/file-system.ts';
import { requestOf } from './s3-client.ts';

/** S3 takes 10,000 parts, of 5 MB or more. */
const PART_BYTES = 8 * 2 ** 20;

/** A small file is one request, and a large one goes in parts. Nothing is seen before `close`. */
export class S3Upload implements OutputFile {
  private waiting: Buffer[] = [];
  private waitingBytes = 0;
  private uploadId: string | undefined;
  private readonly parts: { ETag?: string; PartNumber: number }[] = [];
  private readonly target: Readonly<{ action: string; url: string }>;

  constructor(url: string) {
    this.target = { action: 'write', url };
  }

  async append(bytes: Uint8Array): Promise<void> {
    this.waiting.push(Buffer.from(bytes));
    this.waitingBytes += bytes.length;
    if (this.waitingBytes >= PART_BYTES) await this.abortingOnFailure(() => this.sendPart());
  }

  async close(): Promise<void> {
    const { target, uploadId: UploadId } = this;
    if (UploadId === undefined) {
      const Body = this.take();
      await requestOf({
        ...target,
        bytes: Body.length,
        send: (s3, object, options) => s3.putObject({ ...object, Body }, options),
      });
      return;
    }
    await this.abortingOnFailure(async () => {
      if (this.waitingBytes > 0) await this.sendPart();
      const MultipartUpload = { Parts: this.parts };
      await requestOf({
        ...target,
        bytes: this.parts.length * PART_BYTES,
        send: (s3, object, options) =>
          s3.completeMultipartUpload({ ...object, UploadId, MultipartUpload }, options),
      });
    });
  }

  private take(): Buffer {
    const bytes = Buffer.concat(this.waiting);
    this.waiting = [];
    this.waitingBytes = 0;
    return bytes;
  }

  private async sendPart(): Promise<void> {
    const { target } = this;
    this.uploadId ??= await requestOf({
      ...target,
      send: async (s3, object, options) =>
        (await s3.createMultipartUpload(object, options)).UploadId,
    });
    const part = { UploadId: this.uploadId, PartNumber: this.parts.length + 1, Body: this.take() };
    const { ETag } = await requestOf({
      ...target,
      bytes: part.Body.length,
      send: (s3, object, options) => s3.uploadPart({ ...object, ...part }, options),
    });
    this.parts.push({ ETag, PartNumber: part.PartNumber });
  }

  /** The parts of an upload that is never completed would be kept, and paid for. */
  private async abortingOnFailure(work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      const { target, uploadId: UploadId } = this;
      if (UploadId === undefined) throw error;
      await requestOf({
        ...target,
        send: (s3, object, options) => s3.abortMultipartUpload({ ...object, UploadId }, options),
      }).catch(() => {});
      throw error;
    }
  }
}
