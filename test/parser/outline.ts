/** A syntax tree as one line: `(kind parts…)`, without spans and without what is absent or false. */
import { formatType } from '../../core/types/format-type.ts';

export function outline(node): string {
  if (Array.isArray(node)) return `[${node.map(outline).join(' ')}]`;
  if (node === null || typeof node !== 'object') return String(node);
  if ('nullable' in node) return formatType(node);
  if ('quoted' in node) return node.name;
  if ('parts' in node && typeof node.parts[0] === 'string') return node.parts.join('.');
  if (node.kind === 'literal') {
    return typeof node.value === 'string' ? `'${node.value}'` : String(node.value);
  }
  const { span: _span, kind, ...fields } = node;
  if (kind !== 'call') return outlineFields(kind ? [kind] : [], fields);
  const { name, args, path: _path, ...clauses } = fields;
  return outlineFields([name, ...args.map(outline)], clauses);
}

function outlineFields(head: string[], fields: object): string {
  const present = Object.entries(fields).filter(
    ([, value]) => value !== undefined && value !== false && value?.length !== 0,
  );
  const parts = present.map(([key, value]) => (value === true ? key : `${key}:${outline(value)}`));
  return head.length === 0 && parts.length === 1
    ? outline(present[0][1])
    : `(${[...head, ...parts].join(' ')})`;
}
