/** Recognises an expression that was computed earlier, however its columns are spelt. */
import type { Expr } from '../../../core/expressions/expr.ts';
import type { Expression } from '../../sql/ast/expression.ts';
import type { Scope } from '../names/scope.ts';
import { type ColumnSyntax, resolveReference } from './references.ts';

export class KnownExpressions {
  private readonly byFingerprint = new Map<string, Expr>();

  /** `scope` is that of the FROM clause. */
  constructor(private readonly scope: Scope) {}

  set(expression: Expression | ColumnSyntax, value: Expr): void {
    this.byFingerprint.set(fingerprint(expression, this.scope), value);
  }

  readonly get = (expression: Expression | ColumnSyntax): Expr | undefined => {
    if (this.byFingerprint.size === 0 || expression.kind === 'literal') return undefined;
    return this.byFingerprint.get(fingerprint(expression, this.scope));
  };
}

/** Equal for `t.a + 1` and `a+1`, if both mean one column. */
export function fingerprint(expression: Expression | ColumnSyntax, scope: Scope): string {
  return JSON.stringify(expression, (key, value: unknown) => {
    if (key === 'query') return JSON.stringify(value, withoutSpelling);
    if (!isNode(value)) return withoutSpelling(key, value);
    if (value.kind === 'call') {
      const { name, args, path, distinct, filter, ignoreNulls, orderBy, over } = value;
      const qualifier = path?.parts.slice(0, -1).join('.') ?? '';
      return [qualifier, name, args, distinct ?? false, filter, ignoreNulls, orderBy, over];
    }
    if (value.kind !== 'reference' && value.kind !== 'column') return value;
    const found = resolveReference(value, scope);
    return found ? [found.column.id, ...found.fields] : value;
  });
}

function withoutSpelling(key: string, value: unknown): unknown {
  if (key === 'span' || key === 'quoted' || key === 'word') return undefined;
  return typeof value === 'bigint' ? String(value) : value;
}

function isNode(value: unknown): value is Expression | ColumnSyntax {
  return typeof value === 'object' && value !== null && 'kind' in value && 'span' in value;
}
