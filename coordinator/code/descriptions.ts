/** Asks code what it is. The answer depends only on files that never change, so it is remembered. */
import { FreshetError, userError } from '../../core/errors/freshet-error.ts';
import type { DataType } from '../../core/types/data-type.ts';
import type {
  CodeFile,
  FunctionCode,
  FunctionDescription,
} from '../../core/user-functions/user-function.ts';
import type { ModuleContents } from '../../user-code/javascript/inspect-exports.ts';
import { inspectModule } from '../../user-code/javascript/inspect-module.ts';
import { sourceNameOf } from '../../user-code/javascript/load-module.ts';
import { describeInProcess } from '../../user-code/process/process-runtime.ts';
import { parseType } from '../sql/parse.ts';

const MAX_REMEMBERED = 1000;
const answers = new Map<string, Promise<unknown>>();

function remembered<T>(key: string, ask: () => Promise<T>): Promise<T> {
  let answer = answers.get(key) as Promise<T> | undefined;
  if (!answer) {
    if (answers.size === MAX_REMEMBERED) answers.clear();
    answer = ask();
    answers.set(key, answer);
    answer.catch(() => answers.delete(key));
  }
  return answer;
}

export function contentsOfModule(module: CodeFile): Promise<ModuleContents> {
  return remembered(module.digest, () => inspectModule(module));
}

export async function describeFunction(code: FunctionCode): Promise<FunctionDescription> {
  const { program, identifier } = code;
  if (program.language !== 'javascript') {
    const ask = (): Promise<FunctionDescription<string>> => describeInProcess(program, code);
    return withTypes(await remembered(JSON.stringify(code), ask), identifier);
  }
  const described = (await contentsOfModule(program.module)).functions[identifier];
  if (typeof described !== 'string') return withTypes(described, identifier);
  throw userError(
    `The export ${identifier} of ${sourceNameOf(program.module)} cannot be called: ${described}.`,
  );
}

function withTypes(
  description: FunctionDescription<string>,
  identifier: string,
): FunctionDescription {
  const parse = (text: string): DataType => {
    try {
      return parseType(text);
    } catch (cause) {
      if (!(cause instanceof FreshetError)) throw cause;
      throw userError(
        `${identifier} declares the type '${text}', which cannot be read. ${cause.message}`,
        { cause },
      );
    }
  };
  const signatures = description.signatures.map(({ parameters, variadic, returns }) => ({
    parameters: parameters.map(({ type, ...rest }) => ({
      ...rest,
      type: type ? parse(type) : undefined,
    })),
    variadic,
    returns: typeof returns === 'number' ? returns : parse(returns),
  }));
  return { ...description, signatures };
}
