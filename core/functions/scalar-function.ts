/**
 * How a built-in scalar function is declared. Type checks, SHOW FUNCTIONS and the reference page
 * derive from the declaration, and its examples run as tests.
 *
 *     defineScalar({
 *       name: 'REPEAT',
 *       doc: 'Writes `text` over and over.',
 *       examples: [["REPEAT('ab', 2)", 'abab']],
 *       args: [arg.text('text'), arg.int('count')],
 *       returns: STRING,
 *       run: (text, count) => text.repeat(Math.max(count, 0)),
 *     });
 *
 * The loop over rows and the NULL checks are supplied around the body, which fails by throwing a
 * `dataError` with the reason; the function's name and its arguments are added to the message.
 */
import type { Emitter } from '../expressions/compiler/emitter.ts';
import type { Operand } from '../expressions/compiler/operand.ts';
import type { EvaluationContext } from '../expressions/evaluation-context.ts';
import type { CallExpr, Expr } from '../expressions/expr.ts';
import type { DataType } from '../types/data-type.ts';
import type { Value } from '../types/value.ts';
import type { ByteRange } from '../values/bytes.ts';
import type { TimeZone } from '../values/time-zone.ts';
import type { Parameter, ValuesOf } from './parameters.ts';

/** One call in one task, as its body is prepared. Constant arguments are literals by now. */
export interface CallSite extends Pick<CallExpr, 'name' | 'args' | 'type'> {
  readonly context: EvaluationContext;
  /** The session's. */
  readonly zone: TimeZone;
}

/** What a call may know of the session while it is bound. */
export interface CallScope {
  readonly currentDatabase?: string;
}

export interface Rewriter extends CallScope {
  readonly call: (name: string, ...args: Expr[]) => Expr;
}

export type Body<Values extends readonly unknown[] = never> = (
  ...values: Values
) => Value | ByteRange;

/** One way to call a function. It has one of `run`, `prepare`, `inline`, `emit` and `rewrite`. */
export interface Overload<Values extends readonly unknown[] = never> {
  readonly args: readonly Parameter[];
  /**
   * For arguments that depend on each other: the types to cast them to, or undefined if they do not
   * go together. It sees the types that `args` chose, and must accept its own answer unchanged.
   */
  readonly coerce?: (types: readonly DataType[]) => readonly DataType[] | undefined;
  /** Sees the arguments after their casts, and may throw a `userError`. A `rewrite` needs none. */
  readonly returns?: DataType | ((args: readonly Expr[]) => DataType);
  /** Whether the result can be NULL. By default, when an argument that is not `orNull` can. */
  readonly nullable?: boolean | ((args: readonly Expr[]) => boolean);
  /**
   * Set where the body returns a ByteRange in place of a string. A `view` lies in the data of the
   * first argument, whose range the body may narrow and return, and is never copied. A `scratch`
   * range may lie anywhere, and need only last until the body's next call.
   */
  readonly range?: 'view' | 'scratch';

  readonly run?: Body<Values>;
  /** Makes the body, once for each call site: the place to compile a constant pattern. */
  readonly prepare?: (site: CallSite) => Body<Values>;
  /**
   * A JavaScript expression over the names of the boxed arguments. It also runs on whatever lies
   * under a NULL, so it must neither fail nor give NULL.
   */
  readonly inline?: (values: readonly string[], site: CallSite, out: Emitter) => string;
  /** Writes any code, and so decides which arguments are evaluated and what NULL does. */
  readonly emit?: (site: CallSite, out: Emitter) => Operand;
  /** Stands for another expression, which replaces the call as it is bound; undefined keeps it. */
  readonly rewrite?: (args: readonly Expr[], rewriter: Rewriter) => Expr | undefined;
}

/** An expression in SQL, and its value as a result shows it in UTC. */
export type Example = readonly [sql: string, shown: string | null];

interface Description {
  /** In upper case. Several families may declare one name; their overloads are pooled. */
  readonly name: string;
  readonly aliases?: readonly string[];
  /** How the call is written, where that is not `NAME(arguments)`. */
  readonly syntax?: string;
  /** Markdown. */
  readonly doc: string;
  readonly examples: readonly Example[];
  /** Why equal arguments may give different results. Without it, the function is deterministic. */
  readonly volatile?: 'clock' | 'rowClock' | 'random' | 'watermark';
}

export interface ScalarFunction extends Description {
  /** The one that needs the cheapest casts is chosen; of equals, the first. */
  readonly overloads: readonly Overload[];
}

type TypedOverload<Parameters extends readonly Parameter[]> = Overload<ValuesOf<Parameters>> & {
  readonly args: Parameters;
};

/** Gives the body's parameters their types. */
export function overload<const Parameters extends readonly Parameter[]>(
  declaration: TypedOverload<Parameters>,
): Overload {
  return declaration as unknown as Overload;
}

/** Takes either a list of `overloads`, or the fields of the only one. */
export function defineScalar<const Parameters extends readonly Parameter[]>(
  declaration: Description & (TypedOverload<Parameters> | Pick<ScalarFunction, 'overloads'>),
): ScalarFunction {
  return 'overloads' in declaration
    ? declaration
    : { ...declaration, overloads: [overload(declaration)] };
}

/** The value of an argument that is a literal. */
export function constantOf(argument: Expr | undefined): Value | undefined {
  return argument?.kind === 'literal' ? argument.value : undefined;
}
