import { reportOf } from '../../core/errors/freshet-error.ts';
import type { Failure } from '../../proto/generated/control.ts';
import { toTree } from '../../proto/plan-codec.ts';

export function failureOf(error: unknown, details: Partial<Failure> = {}): Failure {
  return {
    report: toTree(reportOf(error)),
    operator: '',
    permanent: false,
    lost: false,
    ...details,
  };
}
