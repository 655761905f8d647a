import { type Span, userError } from '../../../core/errors/freshet-error.ts';
import { commonType } from '../../../core/functions/casts/common-type.ts';
import type { DataType } from '../../../core/types/data-type.ts';
import { formatType } from '../../../core/types/format-type.ts';

/** The type of a column that is fed from several places. `what` opens a sentence. */
export function columnTypeFor(types: readonly DataType[], what: string, span: Span): DataType {
  const common = commonType(types);
  if (common) return common;
  const names = new Set(types.map((type) => formatType(type, { nullability: false })));
  throw userError(`${what} mixes types that do not go together: ${[...names].join(', ')}.`, {
    hint: 'CAST the values to one type.',
    span,
  });
}
