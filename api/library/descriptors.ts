import { quoteIdentifier, quoteString } from '../../core/types/quoting.ts';
import { withClause } from './sql-text.ts';

export interface TableDescriptor {
  readonly connector: string;
  /** As between the brackets of CREATE TABLE: columns, and maybe a watermark and a primary key. */
  readonly schema?: string;
  readonly format?: string;
  readonly options?: Readonly<Record<string, string | number | boolean>>;
  readonly partitionedBy?: readonly string[];
  readonly comment?: string;
}

/** All that follows the table's name in CREATE TABLE. */
export function tableBodyOf(descriptor: TableDescriptor): string {
  const { connector, schema, format, options, partitionedBy = [], comment } = descriptor;
  return [
    schema === undefined ? '' : ` (\n${schema}\n)`,
    comment === undefined ? '' : ` COMMENT ${quoteString(comment)}`,
    partitionedBy.length === 0
      ? ''
      : ` PARTITIONED BY (${partitionedBy.map(quoteIdentifier).join(', ')})`,
    withClause({ connector, ...(format !== undefined && { format }), ...options }),
  ].join('');
}
