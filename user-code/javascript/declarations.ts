/** How a module declares a function. The types of its values follow from the SQL types, as text. */

type Named<Names extends string> = Names | `${Names}${'(' | ' '}${string}`;

type NumberTypes = 'TINYINT' | 'SMALLINT' | 'INT' | 'INTEGER' | 'FLOAT' | 'DOUBLE' | 'INTERVAL';
type TextTypes = 'STRING' | 'CHAR' | 'VARCHAR' | 'DECIMAL' | 'NUMERIC' | 'DATE' | 'TIME';
type TimestampTypes = 'TIMESTAMP' | 'TIMESTAMP_LTZ';

/** The JavaScript type of a value of an SQL type. */
export type ValueOf<Type extends string> = Type extends `ARRAY<${infer Element}>`
  ? (ValueOf<Element> | null)[]
  : Type extends `${'MAP' | 'MULTISET'}<${string}`
    ? Map<unknown, unknown>
    : Type extends `ROW${'<' | '('}${string}`
      ? Record<string, unknown>
      : Type extends Named<NumberTypes>
        ? number
        : Type extends Named<'BIGINT'>
          ? bigint
          : Type extends Named<'BOOLEAN'>
            ? boolean
            : Type extends Named<TextTypes | TimestampTypes>
              ? string
              : Type extends Named<'BYTES' | 'BINARY' | 'VARBINARY'>
                ? Uint8Array
                : unknown;

/** What a function may give for it, which is more than it is given. */
export type ResultOf<Type extends string> =
  | ValueOf<Type>
  | (Type extends Named<'BIGINT' | 'DECIMAL' | 'NUMERIC'> ? number | bigint : never)
  | (Type extends Named<'DATE' | TimestampTypes> ? Date : never)
  | (Type extends `${'ROW' | 'ARRAY'}${string}` ? readonly unknown[] : never)
  | (Type extends `MAP<${string}` ? Record<string, unknown> : never)
  | null
  | undefined;

export type ArgumentsOf<Types extends readonly string[], Nulls extends boolean> = {
  -readonly [Position in keyof Types]:
    | ValueOf<Types[Position]>
    | (Nulls extends true ? null : never);
};

export interface FunctionContext {
  /** From the setting `pipeline.global-job-parameters`. */
  readonly parameters: Readonly<Record<string, string>>;
  /** Which of the job's parallel slices this is, from 0. */
  readonly slice: number;
  readonly parallelism: number;
  /** Aborted when the task ends. */
  readonly signal: AbortSignal;
}

interface Declaration<
  Args extends readonly string[],
  Returns extends string,
  Nulls extends boolean,
> {
  /** SQL types, such as 'INT' or 'ARRAY<STRING>'. 'ANY' takes every type. */
  readonly args: Args;
  readonly returns: Returns;
  /** Without it, a row with a NULL argument never reaches the function, and gives NULL or no rows. */
  readonly takesNulls?: Nulls;
  /** Set it to false if equal arguments may give different results. */
  readonly deterministic?: boolean;
  /** Called once in each task, before its first row. */
  open?(context: FunctionContext): void | Promise<void>;
  close?(): void | Promise<void>;
}

/** For an `eval` that is declared `async`. */
interface Waiting {
  /** The most calls that one task has under way. It is 10 unless given. */
  readonly concurrency?: number;
  /** In milliseconds. A call that takes longer fails. It is 3 minutes unless given. */
  readonly timeout?: number;
}

export interface ScalarDeclaration<
  Args extends readonly string[],
  Returns extends string,
  Nulls extends boolean,
> extends Declaration<Args, Returns, Nulls>,
    Waiting {
  eval(...args: ArgumentsOf<Args, Nulls>): ResultOf<Returns> | Promise<ResultOf<Returns>>;
}

type Rows<Row> = Iterable<Row> | null | undefined;

/** `returns` is the type of one row: a ROW for several columns. */
export interface TableDeclaration<
  Args extends readonly string[],
  Returns extends string,
  Nulls extends boolean,
> extends Declaration<Args, Returns, Nulls>,
    Waiting {
  eval(
    ...args: ArgumentsOf<Args, Nulls>
  ): Rows<ResultOf<Returns>> | Promise<Rows<ResultOf<Returns>>> | AsyncIterable<ResultOf<Returns>>;
}

/**
 * An accumulator is whatever `structuredClone` can copy. A method either changes the one that it is
 * given, or returns another.
 */
export interface AggregateDeclaration<
  Args extends readonly string[],
  Returns extends string,
  Nulls extends boolean,
  State,
> extends Declaration<Args, Returns, Nulls> {
  create(): State;
  accumulate(accumulator: NoInfer<State>, ...args: ArgumentsOf<Args, Nulls>): NoInfer<State> | void;
  /** Takes a row back. Input that has updates needs it. */
  retract?(accumulator: NoInfer<State>, ...args: ArgumentsOf<Args, Nulls>): NoInfer<State> | void;
  /** Adds the rows of `other`. Without it, windows that merge keep their rows. */
  merge?(accumulator: NoInfer<State>, other: NoInfer<State>): NoInfer<State> | void;
  value(accumulator: NoInfer<State>): ResultOf<Returns>;
}

/** Any of the three, with its types forgotten. */
export type UserFunction = Declaration<readonly string[], string, boolean> &
  Readonly<{ kind: 'scalar' | 'table' | 'aggregate' }>;

export function scalarFunction<
  const Args extends readonly string[],
  const Returns extends string,
  Nulls extends boolean = false,
>(
  declaration: ScalarDeclaration<Args, Returns, Nulls>,
): ScalarDeclaration<Args, Returns, Nulls> & UserFunction {
  return Object.assign(declaration, { kind: 'scalar' } as const);
}

export function tableFunction<
  const Args extends readonly string[],
  const Returns extends string,
  Nulls extends boolean = false,
>(
  declaration: TableDeclaration<Args, Returns, Nulls>,
): TableDeclaration<Args, Returns, Nulls> & UserFunction {
  return Object.assign(declaration, { kind: 'table' } as const);
}

export function aggregateFunction<
  const Args extends readonly string[],
  const Returns extends string,
  State,
  Nulls extends boolean = false,
>(
  declaration: AggregateDeclaration<Args, Returns, Nulls, State>,
): AggregateDeclaration<Args, Returns, Nulls, State> & UserFunction {
  return Object.assign(declaration, { kind: 'aggregate' } as const);
}
