/**
 * BETWEEN, `CASE x WHEN` and the like use one operand several times. Nested, they make a short text
 * into a tree that no walk would get through, so its size is counted with each part visited once.
 */
import { type Span, userError } from '../../core/errors/freshet-error.ts';

const MOST_TERMS = 500_000;

const sizes = new WeakMap<object, number>();

/** `tree` is syntax, or a bound expression. */
export function refuseVastTree(tree: object, span: Span): void {
  if (sizeOf(tree) <= MOST_TERMS) return;
  throw userError(
    `The expression has over ${MOST_TERMS} terms with its repeated parts written out.`,
    {
      hint: 'Compute its inner parts as columns of a subquery.',
      span,
    },
  );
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
