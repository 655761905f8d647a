/** What a function's definition says of its code, without reading any file. */
import { userError } from '../../core/errors/freshet-error.ts';
import { didYouMean } from '../../core/errors/nearest.ts';
import type { Settings } from '../../core/settings/setting.ts';
import type { Program } from '../../core/user-functions/user-function.ts';
import {
  type Attachment,
  fullPathOf,
  isModule,
  moduleReferenceOf,
} from '../../user-code/files/attachments.ts';
import type { FunctionDefinition } from '../catalog/definition.ts';

type Written = Pick<FunctionDefinition, 'identifier' | 'language' | 'resources'>;

const LANGUAGES: Readonly<Record<string, Program['language']>> = {
  JAVA: 'java',
  SCALA: 'java',
  PYTHON: 'python',
  JAVASCRIPT: 'javascript',
  TYPESCRIPT: 'javascript',
};

/** Undefined if the definition names none, and its files do not tell. */
export function languageOf({
  identifier,
  language,
  resources,
}: Written): Program['language'] | undefined {
  if (language === undefined) {
    return moduleReferenceOf(identifier) || resources.some(isModule) ? 'javascript' : undefined;
  }
  if (Object.hasOwn(LANGUAGES, language)) return LANGUAGES[language];
  const known = Object.keys(LANGUAGES);
  throw userError(`A function cannot be written in ${language}.`, {
    hint: didYouMean(language, known) ?? `The languages are: ${known.join(', ')}.`,
  });
}

/** Relative paths are fixed when they are declared, so the function means the same from any folder. */
export function withFullPaths<T extends Written>(written: T, settings: Settings): T {
  if (written.language === 'TEMPORAL_TABLE') return written;
  const resources = written.resources.map((path) => fullPathOf(path, settings));
  const module = languageOf(written) === 'javascript' && moduleReferenceOf(written.identifier);
  const identifier = module
    ? `${fullPathOf(module.path, settings)}#${module.name}`
    : written.identifier;
  return { ...written, identifier, resources };
}

/** The files that the definition itself names, its module first. */
export function attachmentsOf(written: Written): Attachment[] {
  if (written.language === 'TEMPORAL_TABLE') return [];
  const language = languageOf(written);
  const module = language === 'javascript' ? moduleReferenceOf(written.identifier) : undefined;
  const role = language === 'python' ? 'whole' : 'library';
  return [...(module ? [module.path] : []), ...written.resources].map((path) => ({ path, role }));
}
