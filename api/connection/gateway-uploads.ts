/**
 * Sends a gateway the files that its session may need. The client alone decides which: those that its
 * settings and its statements name. A file that the gateway already has is not sent again.
 */
import { FreshetError } from '../../core/errors/freshet-error.ts';
import type { Settings } from '../../core/settings/setting.ts';
import type { CodeFile } from '../../core/user-functions/user-function.ts';
import { attachmentsOf, withFullPaths } from '../../coordinator/code/function-files.ts';
import { readCachedPart } from '../../coordinator/code/kept-files.ts';
import type { Holding } from '../../coordinator/code/uploads.ts';
import { type Attachment, attachmentsIn, fullPathOf } from '../../user-code/files/attachments.ts';
import { partCountOf } from '../../user-code/files/file-cache.ts';
import { takeFiles } from '../../user-code/files/take-files.ts';
import type { GatewayApi } from './gateway-api.ts';

export class GatewayUploads {
  /** By path: those that statements have named. */
  private readonly named = new Map<string, Attachment>();
  private readonly declared = new Map<string, string>();
  private lastRefresh: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly api: GatewayApi,
    private readonly session: string,
  ) {}

  /** Before a statement, so that it sees each file as it is now. */
  refresh(sql: string, settings: Settings): Promise<void> {
    const refreshed = this.lastRefresh.then(async () => {
      for (const attachment of await namedBy(sql, settings))
        this.named.set(attachment.path, attachment);
      for (const attachment of [
        ...this.named.values(),
        ...unlessMalformed(() => attachmentsIn(settings)),
      ]) {
        await this.send(attachment);
      }
    });
    this.lastRefresh = refreshed.catch(() => undefined);
    return refreshed;
  }

  private async send(attachment: Attachment): Promise<void> {
    const { path } = attachment;
    const holding = await holdingOf(attachment);
    if (!holding || this.declared.get(path) === JSON.stringify(holding)) return;
    const declare = (): Promise<{ missing: string[] }> =>
      this.api.json(`${this.session}/files`, { method: 'POST', body: { path, holding } });
    const { missing } = await declare();
    for (const file of 'files' in holding ? holding.files : []) {
      if (missing.includes(file.digest)) await this.sendParts(file);
    }
    if (missing.length > 0) await declare();
    this.declared.set(path, JSON.stringify(holding));
  }

  private async sendParts(file: CodeFile): Promise<void> {
    for (let part = 0; part < Math.max(partCountOf(file), 1); part++) {
      const data = (await readCachedPart(file, part)).toString('base64');
      await this.api.json(`${this.session}/files/parts`, {
        method: 'POST',
        body: { file, part, data },
      });
    }
  }
}

/** Undefined if nothing is there: the gateway then goes on with what it has, or looks on its own disk. */
async function holdingOf(attachment: Attachment): Promise<Holding | undefined> {
  try {
    const files = await takeFiles(attachment);
    return files && { files };
  } catch (error) {
    if (!(error instanceof FreshetError)) throw error;
    return { failure: error.report };
  }
}

/** What is wrong with a statement or a setting is the gateway's to report. */
function unlessMalformed(find: () => Attachment[]): Attachment[] {
  try {
    return find();
  } catch (error) {
    if (!(error instanceof FreshetError)) throw error;
    return [];
  }
}

async function namedBy(sql: string, settings: Settings): Promise<Attachment[]> {
  if (!/\b(?:JAR|FUNCTION)\b/i.test(sql)) return [];
  const { parseStatement } = await import('../../coordinator/sql/parse.ts');
  return unlessMalformed(() => {
    const statement = parseStatement(sql);
    if (statement.kind === 'addJar')
      return [{ path: fullPathOf(statement.path, settings), role: 'library' }];
    if (statement.kind !== 'createFunction' && statement.kind !== 'alterFunction') return [];
    const { implementation: identifier, language, resources } = statement.body;
    return attachmentsOf(withFullPaths({ identifier, language, resources }, settings));
  });
}
