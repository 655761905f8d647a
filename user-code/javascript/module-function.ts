/** A module's export, as the task calls it. */
import type { Batch } from '../../core/batch/batch.ts';
import { readValue } from '../../core/batch/read-values.ts';
import { FreshetError } from '../../core/errors/freshet-error.ts';
import type { CodeFile, UserCall } from '../../core/user-functions/user-function.ts';
import { type FunctionSite, functionFailure, type Thrown } from '../function-failure.ts';
import type { UserFunction } from './declarations.ts';
import { thrownBy } from './load-module.ts';
import { MisfitError, type ToJs, toJs } from './values.ts';

type Method = (...args: unknown[]) => unknown;

/** Which of the methods it has was checked when it was described. */
export type Declared = UserFunction &
  Readonly<Record<'eval' | 'create' | 'accumulate' | 'retract' | 'merge' | 'value', Method>> &
  Readonly<{ concurrency?: number; timeout?: number }>;

/** The modules that the library writes for functions that were given as objects end in this. */
export const INLINE_SUFFIX = '.inline.js';

export class ModuleFunction {
  private readonly converters: readonly ToJs[];
  private readonly takesNulls: boolean;

  constructor(
    readonly call: UserCall,
    readonly declared: Declared,
    private readonly module: CodeFile,
    readonly site: FunctionSite,
  ) {
    this.converters = call.argumentTypes.map(toJs);
    this.takesNulls = declared.takesNulls ?? false;
  }

  /** Puts a row's arguments in `values` from `start` on, and tells whether the function takes it. */
  readArguments({ columns }: Batch, row: number, values: unknown[], start = 0): boolean {
    const { converters } = this;
    const types = this.call.argumentTypes;
    for (let i = 0; i < converters.length; i++) {
      const value = readValue(columns[i], types[i], row);
      if (value === null && !this.takesNulls) return false;
      values[start + i] = converters[i](value);
    }
    return true;
  }

  failedOn(args: Batch, row: number, error: unknown): FreshetError {
    return functionFailure(
      this.call,
      { args, row, settings: this.site.settings },
      this.thrown(error),
    );
  }

  failedIn(method: string, error: unknown): FreshetError {
    return functionFailure(this.call, `in ${method}`, this.thrown(error));
  }

  private thrown(error: unknown): Thrown {
    if (error instanceof MisfitError) return { reason: `its result ${error.message}.` };
    const { reason, stack } = thrownBy(this.module, error);
    if (error instanceof FreshetError) return { ...error.report, reason: error.message, stack };
    const hint =
      error instanceof ReferenceError && this.module.name.includes(INLINE_SUFFIX)
        ? 'A function that is given as an object travels without the variables around it. Export it from a module, and give that.'
        : undefined;
    return { reason, stack, hint };
  }
}
