/** Tells what a module's exports are. */
import type { DeclaredConnector } from '../../connectors/define-connector.ts';
import type { FunctionDescription } from '../../core/user-functions/user-function.ts';
import type { Exports } from './load-module.ts';
import type { Declared } from './module-function.ts';

export interface ModuleContents {
  /** By export. Text says why it is not a function that SQL can call. */
  readonly functions: Readonly<Record<string, FunctionDescription<string> | string>>;
  readonly connectors: readonly string[];
}

const METHODS = {
  scalar: ['eval'],
  table: ['eval'],
  aggregate: ['create', 'accumulate', 'value'],
} as const;

export function connectorsIn(exported: Exports): DeclaredConnector[] {
  return Object.values(exported).filter(
    (value): value is DeclaredConnector => value instanceof Object && 'checkOptions' in value,
  );
}

export function contentsOf(exported: Exports): ModuleContents {
  return {
    functions: Object.fromEntries(
      Object.entries(exported).map(([name, value]) => [name, describeExport(value)]),
    ),
    connectors: connectorsIn(exported).map(({ name }) => name),
  };
}

function isAsync(method: unknown): boolean {
  return typeof method === 'function' && method.constructor.name.startsWith('Async');
}

function describeExport(value: unknown): FunctionDescription<string> | string {
  const declared = Object(value) as Declared;
  const { kind, args, returns, concurrency = 1, timeout = 1 } = declared;
  if (!Object.hasOwn(METHODS, kind)) {
    return 'it was not made by scalarFunction, tableFunction or aggregateFunction, which give it SQL types';
  }
  if (!Array.isArray(args) || ![...args, returns].every((type) => typeof type === 'string')) {
    return "it needs SQL types as text, as in args: ['INT'], returns: 'STRING'";
  }
  const missing = METHODS[kind].find((method) => typeof declared[method] !== 'function');
  if (missing) return `it has no method ${missing}`;
  if (
    kind === 'aggregate' &&
    [declared.create, declared.accumulate, declared.retract, declared.merge, declared.value].some(
      isAsync,
    )
  ) {
    return 'only open and close of an aggregate function can be async';
  }
  if (!(concurrency >= 1 && timeout > 0)) return 'its concurrency and its timeout must be positive';
  const parameters = (args as readonly string[]).map((type) =>
    /^any$/i.test(type) ? {} : { type },
  );
  return {
    kind,
    deterministic: declared.deterministic ?? true,
    asynchronous: isAsync(declared.eval),
    retracts: typeof declared.retract === 'function',
    merges: typeof declared.merge === 'function',
    signatures: [{ parameters, variadic: false, returns }],
  };
}
