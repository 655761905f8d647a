/** The select list with its stars opened, and the ways in which other clauses refer to it. */
import { userError } from '../../../core/errors/freshet-error.ts';
import type { Expression, Star } from '../../sql/ast/expression.ts';
import type { SelectItem } from '../../sql/ast/query.ts';
import type { Context } from '../context.ts';
import { isGroupAggregate } from '../expressions/function-lookup.ts';
import { fingerprint } from '../expressions/known-expressions.ts';
import { type ColumnSyntax, readResolution } from '../expressions/references.ts';
import { mapOperands } from '../expressions/syntax-walk.ts';
import { freeName, positionalName } from '../names/column-names.ts';
import { findName, findTable, type Scope, unknownTable } from '../names/scope.ts';

export interface SelectedItem {
  readonly name: string;
  readonly value: Expression | ColumnSyntax;
}

export function expandSelectList(items: readonly SelectItem[], scope: Scope): SelectedItem[] {
  const selected: SelectedItem[] = [];
  const names = new Set<string>();
  const add = (name: string, value: SelectedItem['value']): void => {
    selected.push({ name, value });
    names.add(name);
  };
  for (const { value, alias } of items) {
    if (value.kind !== 'star') {
      add(alias?.name ?? impliedName(value) ?? positionalName(selected.length), value);
      continue;
    }
    for (const part of columnsOfStar(value, scope)) {
      add(freeName(part.fields.at(-1) ?? part.column.name, names), part);
    }
  }
  return selected;
}

function impliedName(value: Expression): string | undefined {
  if (value.kind === 'reference') return value.parts.at(-1);
  return value.kind === 'call' && value.args.length === 0 ? value.word : undefined;
}

function columnsOfStar({ qualifier, span }: Star, scope: Scope): ColumnSyntax[] {
  const columns = (qualifier.length === 0 ? scope : findTable(scope, qualifier, span))?.columns;
  if (columns?.length === 0) {
    throw userError('SELECT * needs a table.', { hint: 'Add a FROM clause.', span });
  }
  if (columns)
    return columns
      .filter(({ unlisted }) => !unlisted)
      .map((column) => ({ kind: 'column', column, fields: [], span }));
  const found = findName({ ...scope, parent: undefined }, qualifier, span);
  const type = found && readResolution(found, scope, span).type;
  if (!found || type?.kind !== 'ROW') throw unknownTable(scope.tables, qualifier, span);
  return type.fields.map(({ name }) => ({
    kind: 'column',
    column: found.column,
    fields: [...found.fields, name],
    span,
  }));
}

/** Lets GROUP BY, HAVING, QUALIFY and ORDER BY name an item by its alias or its position. */
export class SelectList {
  constructor(
    readonly items: readonly SelectedItem[],
    private readonly scope: Scope,
    private readonly context: Context,
  ) {}

  /** The item's own syntax in place of each alias. `prefer` settles a name that is both. */
  expand(node: Expression, prefer: 'aliases' | 'columns'): Expression {
    if (node.kind === 'reference' && node.parts.length === 1) {
      if (prefer === 'columns' && findName(this.scope, node.parts, node.span)) return node;
      const value = this.named(node)?.value;
      return value === undefined || value.kind === 'column' ? node : value;
    }
    // In `SUM(n) AS n ... ORDER BY SUM(n)`, the inner name is the column.
    const aggregates = node.kind === 'call' && isGroupAggregate(node, this.context);
    return mapOperands(node, (operand) => this.expand(operand, aggregates ? 'columns' : prefer));
  }

  named(node: Expression): SelectedItem | undefined {
    if (node.kind !== 'reference' || node.parts.length > 1) return undefined;
    const items = this.items.filter(({ name }) => name === node.parts[0]);
    if (new Set(items.map(({ value }) => fingerprint(value, this.scope))).size <= 1)
      return items[0];
    throw userError(`More than one selected column is called '${node.parts[0]}'.`, {
      hint: 'Give them different aliases, or qualify the name with its table.',
      span: node.span,
    });
  }
}

/** The number, counted from 1, if the expression is a plain integer. */
export function positionOf(node: Expression): number | undefined {
  return node.kind === 'literal' && node.type.kind === 'INT' ? Number(node.value) : undefined;
}
