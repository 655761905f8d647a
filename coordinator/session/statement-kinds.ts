import type { Statement } from '../sql/ast/statement.ts';

/** The statements of a kind, even where several kinds share one shape. */
export type StatementOf<Kind extends Statement['kind']> = Statement & { kind: Kind };
