/** Finds the names in a syntax tree. It walks plain objects, so new kinds of node need no case. */
import type { Expression, Reference } from '../sql/ast/expression.ts';
import type { Path } from '../sql/ast/node.ts';
import type { Query, TableSource } from '../sql/ast/query.ts';
import type { Insert } from '../sql/ast/statement.ts';

export interface Mentions {
  /** Tables and views. Those that a WITH clause defines are left out. */
  readonly relations: Path[];
  readonly functions: Path[];
  readonly columns: Reference[];
}

export type SyntaxNode = Query | TableSource | Expression | Insert | { kind?: undefined };
type Visit = Readonly<{ node: SyntaxNode; commonTables: readonly string[] }>;

export function childrenOf(node: object): SyntaxNode[] {
  if ('kind' in node && node.kind === 'literal') return [];
  return Object.entries(node).flatMap(([key, child]: [string, unknown]) =>
    typeof child === 'object' && child !== null && key !== 'span' ? [child] : [],
  );
}

export function mentionsIn(tree: object): Mentions {
  const mentions: Mentions = { relations: [], functions: [], columns: [] };
  const pending: Visit[] = [{ node: tree, commonTables: [] }];
  for (const { node, commonTables } of pending) {
    if (node.kind === 'with') {
      const names = node.tables.map(({ name }) => name.name);
      // Each sees those before it, and the main query sees them all.
      [...node.tables, node].forEach(({ query }, i) =>
        pending.push({ node: query, commonTables: [...commonTables, ...names.slice(0, i)] }),
      );
      continue;
    }
    if (node.kind === 'reference') mentions.columns.push(node);
    if (node.kind === 'call' && node.path) mentions.functions.push(node.path);
    if (node.kind === 'insert') mentions.relations.push(node.target);
    if (node.kind === 'table') {
      const { parts } = node.path;
      if (parts.length > 1 || !commonTables.includes(parts[0])) mentions.relations.push(node.path);
    }
    for (const child of childrenOf(node)) pending.push({ node: child, commonTables });
  }
  return mentions;
}
