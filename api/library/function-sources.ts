/** The ways in which a program can give the library a function. */
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Script } from 'node:vm';
import { quoteString } from '../../core/types/quoting.ts';
import { cacheEntry, digestOf } from '../../user-code/files/file-cache.ts';
import type { UserFunction } from '../../user-code/javascript/declarations.ts';
import { INLINE_SUFFIX } from '../../user-code/javascript/module-function.ts';
import { withClause } from './sql-text.ts';

type Literal = Readonly<{ type: string; value: string | number | boolean }>;
type Instance = Readonly<{ class: string; parameters?: readonly (Literal | Instance)[] }>;

export type FunctionSource =
  /** It travels as its source text, and so without the variables around it. */
  | UserFunction
  | Readonly<{ module: string | URL; export?: string }>
  | Readonly<{ python: string; files?: readonly (string | URL)[] }>
  | (Instance & Readonly<{ jars?: readonly (string | URL)[] }>);

/** All that follows the function's name in CREATE FUNCTION. */
export async function functionBodyOf(source: FunctionSource): Promise<string> {
  if ('kind' in source) return functionBodyOf({ module: await moduleHolding(source) });
  if ('module' in source) {
    return body(`${String(source.module)}#${source.export ?? 'default'}`, 'TYPESCRIPT');
  }
  if ('python' in source) return body(source.python, 'PYTHON', source.files);
  const parameters = source.parameters?.map(asOption);
  return (
    body(source.class, 'JAVA', source.jars) +
    withClause(parameters ? { constructor: JSON.stringify(parameters) } : {})
  );
}

function body(identifier: string, language: string, files: readonly (string | URL)[] = []): string {
  const using = files.map((file) => `JAR ${quoteString(String(file))}`).join(', ');
  return `AS ${quoteString(identifier)} LANGUAGE ${language}${using && ` USING ${using}`}`;
}

function asOption(parameter: Literal | Instance): object {
  if ('type' in parameter) return parameter;
  return { class: parameter.class, constructor: parameter.parameters?.map(asOption) ?? [] };
}

/** Compilers that keep the names of functions call this helper, which is left behind. */
const PREAMBLE = 'const __name = (value) => value;';

async function moduleHolding(declared: UserFunction): Promise<string> {
  const members = Object.entries(declared).map(([key, value]: [string, unknown]) => {
    if (typeof value !== 'function') return `${JSON.stringify(key)}: ${JSON.stringify(value)}`;
    const text = value.toString();
    return isExpression(text) ? `${JSON.stringify(key)}: ${text}` : text;
  });
  const text = `${PREAMBLE}\nexport default {\n${members.join(',\n')}\n};\n`;
  const name = `function${INLINE_SUFFIX}`;
  return join(
    await cacheEntry(digestOf('inline', text), (folder) => writeFile(join(folder, name), text)),
    name,
  );
}

/** The text of a method is not one. */
function isExpression(text: string): boolean {
  try {
    return new Script(`(${text})`) instanceof Script;
  } catch {
    return false;
  }
}
