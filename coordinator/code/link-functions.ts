/** Finds the code of the functions and connectors that a statement names, ahead of binding. */
import { basename } from 'node:path';
import * as z from 'zod/mini';
import { FreshetError, userError } from '../../core/errors/freshet-error.ts';
import { didYouMean } from '../../core/errors/nearest.ts';
import type { Settings } from '../../core/settings/setting.ts';
import * as keys from '../../core/settings/user-code.ts';
import type { ObjectName } from '../../core/tables/object-name.ts';
import type {
  CodeFile,
  ConstructorParameter,
  FunctionCode,
  PythonProgram,
} from '../../core/user-functions/user-function.ts';
import {
  type Attachment,
  fullPathOf,
  moduleReferenceOf,
  pythonAttachmentsIn,
} from '../../user-code/files/attachments.ts';
import { sourceNameOf } from '../../user-code/javascript/load-module.ts';
import { loadConnectorModule } from '../../user-code/javascript/module-connectors.ts';
import type { FunctionDefinition } from '../catalog/definition.ts';
import type { Definitions } from '../catalog/definitions.ts';
import { contentsOfModule, describeFunction } from './descriptions.ts';
import { languageOf } from './function-files.ts';

/** What linking needs of a session. */
export interface FileFinder {
  libraryFiles(settings: Settings): Promise<CodeFile[]>;
  require(attachment: Attachment): Promise<readonly CodeFile[]>;
  filesOfFunction(definition: FunctionDefinition, name?: ObjectName): Promise<CodeFile[]>;
}

const PARAMETERS: z.ZodMiniType<ConstructorParameter[]> = z.array(
  z.union([
    z.object({
      type: z.string(),
      value: z.pipe(z.union([z.string(), z.number(), z.boolean()]), z.transform(String)),
    }),
    z.pipe(
      z.object({ class: z.string(), constructor: z.unknown() }),
      z.transform(({ class: name, constructor: given }) => ({
        class: name,
        // Every object inherits a `constructor`, which stands where the key is left out.
        parameters: given === Object ? [] : PARAMETERS.parse(given),
      })),
    ),
  ]),
);

function isBundle({ name }: CodeFile): boolean {
  return name.endsWith('.mjs');
}

/** A function that cannot be loaded is no error here: the binder reports it where it is called. */
export async function linkFunctions(
  definitions: Definitions,
  files: FileFinder,
  settings: Settings,
): Promise<Definitions> {
  async function link(
    definition: FunctionDefinition,
    name?: ObjectName,
  ): Promise<FunctionDefinition> {
    if (definition.temporalTable || definition.linked) return definition;
    try {
      const code = await codeOf(
        definition,
        await files.filesOfFunction(definition, name),
        files,
        settings,
      );
      const description = await describeFunction(asPlannerRunsIt(code, settings));
      return { ...definition, linked: { code, description } };
    } catch (error) {
      if (!(error instanceof FreshetError)) throw error;
      return { ...definition, linked: { failure: error.report } };
    }
  }

  const [functions, systemFunctions] = await Promise.all([
    mapValues(definitions.functions, async (named) => ({
      ...named,
      definition: await link(named.definition, named.temporary ? undefined : named.name),
    })),
    mapValues(definitions.systemFunctions, (definition) => link(definition)),
  ]);
  return { ...definitions, functions, systemFunctions };
}

async function mapValues<T>(
  record: Readonly<Record<string, T>>,
  change: (value: T) => Promise<T>,
): Promise<Record<string, T>> {
  const entries = Object.entries(record).map(
    async ([key, value]) => [key, await change(value)] as const,
  );
  return Object.fromEntries(await Promise.all(entries));
}

export async function linkConnector(
  name: string,
  libraries: readonly CodeFile[],
): Promise<CodeFile | undefined> {
  for (const module of libraries.filter(isBundle)) {
    if (!(await contentsOfModule(module)).connectors.includes(name)) continue;
    await loadConnectorModule(module);
    return module;
  }
  return undefined;
}

async function codeOf(
  definition: FunctionDefinition,
  own: readonly CodeFile[],
  files: FileFinder,
  settings: Settings,
): Promise<FunctionCode> {
  const { identifier } = definition;
  const language = languageOf(definition);
  const parameters = constructorParametersOf(definition);
  if (parameters.length > 0 && language !== undefined && language !== 'java') {
    throw userError("Only a Java function takes the option 'constructor'.", {
      hint: "A function can read 'pipeline.global-job-parameters' as it opens.",
    });
  }
  if (language === 'python') {
    return { program: await pythonProgram(own, files, settings), identifier, parameters: [] };
  }
  const reference = language === 'javascript' ? moduleReferenceOf(identifier) : undefined;
  const available = reference ? [own[0]] : [...own, ...(await files.libraryFiles(settings))];
  const jars = available.filter((file) => !isBundle(file));
  const onlyModules = language === undefined && jars.length === 0 && available.length > 0;
  if (language === 'javascript' || onlyModules) {
    const name = reference?.name ?? identifier;
    const module = await moduleExporting(name, available.filter(isBundle));
    return { program: { language: 'javascript', module }, identifier: name, parameters: [] };
  }
  const [home, flags] = [keys.JAVA_HOME.read(settings), keys.JAVA_FLAGS.read(settings)];
  return { program: { language: 'java', jars, home, flags }, identifier, parameters };
}

async function moduleExporting(name: string, modules: readonly CodeFile[]): Promise<CodeFile> {
  const exported: string[] = [];
  for (const module of modules) {
    exported.push(...Object.keys((await contentsOfModule(module)).functions));
    if (exported.includes(name)) return module;
  }
  const where =
    modules.length === 1 ? `${sourceNameOf(modules[0])} has no export` : 'No module has the export';
  const advice =
    exported.length > 0
      ? `The exports are: ${exported.join(', ')}.`
      : "Name a module and its export, as in AS './math.ts#twice'.";
  throw userError(`${where} '${name}'.`, { hint: didYouMean(name, exported) ?? advice });
}

function constructorParametersOf({ options }: FunctionDefinition): readonly ConstructorParameter[] {
  const text = Object.entries(options).find(([key]) => key === 'constructor')?.[1];
  try {
    return text === undefined ? [] : PARAMETERS.parse(JSON.parse(text));
  } catch (cause) {
    throw userError("The option 'constructor' is not a list of parameters.", {
      hint: 'Write JSON such as [{"type": "INT", "value": "42"}, {"class": "a.B", "constructor": []}].',
      cause,
    });
  }
}

async function pythonProgram(
  own: readonly CodeFile[],
  files: FileFinder,
  settings: Settings,
): Promise<PythonProgram> {
  const attached = pythonAttachmentsIn(settings);
  const take = async (list: readonly Attachment[]): Promise<CodeFile[]> =>
    (await Promise.all(list.map((attachment) => files.require(attachment)))).flat();
  const archives = (await take(attached.archives)).map((file, i) => {
    const { path, target = basename(path) } = attached.archives[i];
    if (target === basename(target) && !/^\.+$/.test(target)) return { file, target };
    throw userError(`An archive is unpacked under a plain name, and '${target}' is a path.`);
  });
  const [requirements, packages] = await take(attached.requirements);
  return {
    language: 'python',
    files: [...own, ...(await take(attached.files))],
    archives,
    requirements,
    packages,
    executable: executableOf(keys.PYTHON_EXECUTABLE.read(settings), archives, settings),
    searchPath: keys.PYTHON_PATH.read(settings),
  };
}

/** A bare name is looked for on the PATH, and a path into an archive where that is unpacked. */
function executableOf(
  written: string | undefined,
  archives: PythonProgram['archives'],
  settings: Settings,
): string | undefined {
  if (!written?.includes('/')) return written;
  const inArchive = archives.some(({ target }) =>
    written.replace(/^\.\//, '').startsWith(`${target}/`),
  );
  return inArchive ? written : fullPathOf(written, settings);
}

function asPlannerRunsIt(code: FunctionCode, settings: Settings): FunctionCode {
  const { program } = code;
  const written = keys.PYTHON_CLIENT_EXECUTABLE.read(settings);
  if (program.language !== 'python' || written === undefined) return code;
  return {
    ...code,
    program: { ...program, executable: executableOf(written, program.archives, settings) },
  };
}
