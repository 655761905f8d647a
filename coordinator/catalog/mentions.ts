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

type SyntaxNode = Query | TableSource | Expression | Insert | { kind?: undefined };

export function mentionsIn(tree: object): Mentions {
  const mentions: Mentions = { relations: [], functions: [], columns: [] };
  const pending = [{ node: tree as SyntaxNode, commonTables: [] as readonly string[] }];
  for (const { node, commonTables } of pending) {
    if (node.kind === 'literal') continue;
    if (node.kind === 'with') {
      const visible = (count: number): string[] => [
        ...commonTables,
        ...node.tables.slice(0, count).map(({ name }) => name.name),
      ];
      [...node.tables, node].forEach(({ query }, i) =>
        pending.push({ node: query, commonTables: visible(i) }),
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
    for (const [key, child] of Object.entries(node)) {
      if (typeof child === 'object' && child !== null && key !== 'span') {
        pending.push({ node: child as SyntaxNode, commonTables });
      }
    }
  }
  return mentions;
}
