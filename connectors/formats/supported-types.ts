import { userError } from '../../core/errors/freshet-error.ts';
import type { DataType, Field } from '../../core/types/data-type.ts';
import { formatType } from '../../core/types/format-type.ts';

/** The types directly inside a type. */
export function partsOf(type: DataType): readonly DataType[] {
  if (type.kind === 'ROW') return type.fields.map((field) => field.type);
  if (type.kind === 'MAP') return [type.key, type.value];
  return type.kind === 'ARRAY' || type.kind === 'MULTISET' ? [type.element] : [];
}

/** `objection` is asked about each type at any depth, and gives the reason if it will not do. */
export function refuseUnsupportedTypes(
  format: string,
  columns: readonly Field[],
  objection: (type: DataType, depth: number) => string | undefined,
): void {
  const check = (column: Field, type: DataType, depth: number): void => {
    const isOpaque = type.kind === 'VARIANT' || type.kind === 'BITMAP';
    const hint = isOpaque ? `Cast the ${type.kind} to another type.` : objection(type, depth);
    if (hint !== undefined) {
      const declared = `${column.name} ${formatType(column.type)}`;
      throw userError(`The ${format} format cannot hold the column ${declared}.`, { hint });
    }
    for (const part of partsOf(type)) check(column, part, depth + 1);
  };
  for (const column of columns) check(column, column.type, 0);
}
