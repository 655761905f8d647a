/**
 * A user's function as plain data. A job's record stores these, so planning the job again starts no
 * interpreter and needs none of the user's own files.
 */
import type { DataType } from '../types/data-type.ts';

/** A file that travels with a job. It is known by what it holds, and so never changes. */
export interface CodeFile {
  /** SHA-256 of its name and its content, in hexadecimal. */
  readonly digest: string;
  readonly name: string;
  readonly size: number;
}

export interface PythonProgram {
  readonly language: 'python';
  /** Modules, and zip files of them, in the order of the search path. */
  readonly files: readonly CodeFile[];
  /** Each is unpacked as the folder `target` of the working directory. */
  readonly archives: readonly Readonly<{ file: CodeFile; target: string }>[];
  readonly requirements?: CodeFile;
  /** A zip file of the packages that the requirements are installed from. */
  readonly packages?: CodeFile;
  readonly executable?: string;
  /** Folders that every machine has by itself. */
  readonly searchPath?: string;
}

export interface JavaProgram {
  readonly language: 'java';
  readonly jars: readonly CodeFile[];
  readonly home?: string;
  readonly flags?: string;
}

/** All that a process needs in order to find a function. */
export type Program =
  Readonly<{ language: 'javascript'; module: CodeFile }> | PythonProgram | JavaProgram;

export type ConstructorParameter =
  | Readonly<{ type: string; value: string }>
  | Readonly<{ class: string; parameters: readonly ConstructorParameter[] }>;

export interface FunctionCode {
  readonly program: Program;
  /** An export, a Python object's full name, or a class. */
  readonly identifier: string;
  readonly parameters: readonly ConstructorParameter[];
}

/** `Type` is SQL text as a runtime writes it, and a DataType once that has been parsed. */
export interface Signature<Type = DataType> {
  /** One without a type takes any. */
  readonly parameters: readonly Readonly<{ name?: string; type?: Type; optional?: boolean }>[];
  /** Whether the last parameter stands for any number of arguments. */
  readonly variadic: boolean;
  /** Of a table function, the type of one row. A number means the type of that argument. */
  readonly returns: Type | number;
}

export interface FunctionTraits {
  readonly kind: 'scalar' | 'table' | 'aggregate';
  readonly deterministic: boolean;
  /** Whether it gives promises, and so cannot be called where the task cannot wait. */
  readonly asynchronous: boolean;
  readonly retracts: boolean;
  readonly merges: boolean;
}

export interface FunctionDescription<Type = DataType> extends FunctionTraits {
  readonly signatures: readonly Signature<Type>[];
}

/** One use of a function, with its overload chosen. */
export interface UserCall extends FunctionTraits {
  /** As the query wrote it. */
  readonly name: string;
  readonly code: FunctionCode;
  /** Its position among the description's. */
  readonly signature: number;
  readonly argumentTypes: readonly DataType[];
  /** A table function gives an ARRAY of its rows. */
  readonly resultType: DataType;
}

export function filesOf(program: Program): readonly CodeFile[] {
  if (program.language === 'javascript') return [program.module];
  if (program.language === 'java') return program.jars;
  const { files, archives, requirements, packages } = program;
  return [...files, ...archives.map(({ file }) => file), requirements ?? [], packages ?? []].flat();
}
