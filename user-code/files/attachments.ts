/** The paths that statements and settings name. The client and the coordinator both read them here. */
import { isAbsolute, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { userError } from '../../core/errors/freshet-error.ts';
import { CLIENT_FOLDER } from '../../core/settings/session.ts';
import type { Settings } from '../../core/settings/setting.ts';
import {
  JARS,
  PYTHON_ARCHIVES,
  PYTHON_FILES,
  PYTHON_REQUIREMENTS,
} from '../../core/settings/user-code.ts';

/** A folder is a `library` of jars and modules, or else travels `whole`. */
export type Attachment = Readonly<{ path: string; role: 'library' | 'whole' }>;

const MODULE = /\.[cm]?[jt]s$/;

export function isModule(path: string): boolean {
  return MODULE.test(path);
}

export function isRemote(path: string): boolean {
  return /^(?!file:)[a-z][a-z\d+.-]+:\/\//i.test(path);
}

/** An absolute path. One with a scheme that Freshet cannot read stays, to be refused when used. */
export function fullPathOf(written: string, settings: Settings): string {
  if (isRemote(written)) return written;
  if (/^file:/i.test(written)) {
    try {
      return fileURLToPath(written);
    } catch (cause) {
      throw userError(`${written} does not name a file on this machine.`, {
        hint: 'Write file:///path, with three slashes, or just the path.',
        cause,
      });
    }
  }
  return isAbsolute(written)
    ? resolve(written)
    : resolve(CLIENT_FOLDER.read(settings) ?? '', written);
}

/** `path#fragment`. */
export function splitFragment(text: string): readonly [path: string, fragment?: string] {
  const at = text.lastIndexOf('#');
  return at < 0 ? [text] : [text.slice(0, at), text.slice(at + 1) || undefined];
}

/** The module and the export of `./math.ts#twice`. Undefined for text that names no module. */
export function moduleReferenceOf(
  identifier: string,
): Readonly<{ path: string; name: string }> | undefined {
  if (isModule(identifier)) return { path: identifier, name: 'default' };
  const [path, name = 'default'] = splitFragment(identifier);
  return isModule(path) ? { path, name } : undefined;
}

export function librariesIn(settings: Settings): Attachment[] {
  return JARS.read(settings).map((path) => ({ path: fullPathOf(path, settings), role: 'library' }));
}

export interface PythonAttachments {
  readonly files: readonly Attachment[];
  readonly archives: readonly (Attachment & Readonly<{ target?: string }>)[];
  /** The requirements file, if there is one, and then the folder of packages, if there is one. */
  readonly requirements: readonly Attachment[];
}

export function pythonAttachmentsIn(settings: Settings): PythonAttachments {
  const whole = (path: string): Attachment => ({ path: fullPathOf(path, settings), role: 'whole' });
  return {
    files: PYTHON_FILES.read(settings).map(whole),
    archives: PYTHON_ARCHIVES.read(settings)
      .map(splitFragment)
      .map(([path, target]) => ({ ...whole(path), target })),
    requirements: splitFragment(PYTHON_REQUIREMENTS.read(settings) ?? '').flatMap((path) =>
      path ? [whole(path)] : [],
    ),
  };
}

export function attachmentsIn(settings: Settings): Attachment[] {
  const { files, archives, requirements } = pythonAttachmentsIn(settings);
  return [...librariesIn(settings), ...files, ...archives, ...requirements];
}
