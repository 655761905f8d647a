/**
 * BETWEEN, `CASE x WHEN` and the like use one operand several times. Nested, they make a short text
 * into a tree that no walk would get through, so its size is counted with each part visited once.
 */
import { type Span, userError } from '../../core/errors/freshet-error.ts';

const MOST_TERMS = 500_000;
const INTO_SUBQUERY = 'Compute its inner parts as columns of a subquery.';

const sizes = new WeakMap<object, number>();

/** `tree` is syntax, or a bound expression. */
export function refuseVastTree(tree: object, span: Span): void {
  if (sizeOf(tree) <= MOST_TERMS) return;
  throw userError(
    `The expression has over ${MOST_TERMS} terms with its repeated parts written out.`,
    {
      hint: INTO_SUBQUERY,
      span,
    },
  );
}

/** Each kind of nesting has its limit, but together they can still be too much for the stack. */
export function asTooDeep(error: unknown): unknown {
  if (!(error instanceof RangeError) || !error.message.includes('call stack')) return error;
  return userError('The statement is nested too deeply.', { hint: INTO_SUBQUERY, cause: error });
}

function sizeOf(part: unknown): number {
  if (typeof part !== 'object' || part === null || ArrayBuffer.isView(part)) return 0;
  const known = sizes.get(part);
  if (known !== undefined) return known;
  let size = 'kind' in part ? 1 : 0;
  for (const [key, value] of Object.entries(part)) {
    if (key !== 'type' && key !== 'span') size += sizeOf(value);
  }
  sizes.set(part, size);
  return size;
}
