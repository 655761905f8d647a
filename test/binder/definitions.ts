/** Definitions as a session hands them to the binder, all in c.d. */
import { noDefinitions } from '../../coordinator/catalog/definitions.ts';
import { quoteName } from '../../coordinator/catalog/names.ts';
import { parseType } from '../../coordinator/sql/parse.ts';

const namespace = { catalog: 'c', database: 'd' };

export function table(fields: string, more = {}) {
  const columns = parseType(`ROW<${fields}>`).fields.map((field) => ({
    ...field,
    kind: 'physical',
  }));
  const options = { connector: 'datagen' };
  return { kind: 'table', columns, partitionKeys: [], options, namespace, ...more };
}

export function view(sql: string, column: string) {
  return { kind: 'view', sql, namespace, columns: [{ name: column }], queryColumns: [column] };
}

export function scopeWith(definitions: object, systemFunctions = {}) {
  const relations = Object.fromEntries(
    Object.entries(definitions).map(([key, definition]) => {
      const name = { ...namespace, name: key };
      return [quoteName(name), { name, definition, temporary: true }];
    }),
  );
  return { definitions: { ...noDefinitions(namespace), relations, systemFunctions }, settings: {} };
}
