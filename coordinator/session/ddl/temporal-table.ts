/** `CREATE FUNCTION rates AS 'history' LANGUAGE TEMPORAL_TABLE WITH (...)`: a function with no code. */
import { type Span, withSpan } from '../../../core/errors/freshet-error.ts';
import { keysOf, option, readOptions, refuseUnknownOptions } from '../../../core/options/option.ts';
import type { FunctionDefinition } from '../../catalog/definition.ts';
import { parseIdentifier } from '../../sql/parse.ts';
import type { Session } from '../session.ts';
import { requireColumn } from './check-table.ts';

const OPTIONS = {
  'primary-key': option.list({
    required: true,
    doc: 'The columns that tell whose version a row is.',
  }),
  'time-attribute': option.string({
    required: true,
    doc: 'The column that tells from when a version holds.',
  }),
};

/** Any other function is given back as it is. */
export async function withTemporalTable(
  { names }: Session,
  definition: FunctionDefinition,
  span: Span,
): Promise<FunctionDefinition> {
  if (definition.language !== 'TEMPORAL_TABLE') return definition;
  const { 'primary-key': primaryKey, 'time-attribute': timeAttribute } = withSpan(span, () => {
    refuseUnknownOptions(definition.options, keysOf(OPTIONS), 'a temporal table');
    return readOptions(OPTIONS, definition.options);
  });
  const path = { parts: parseIdentifier(definition.identifier), span };
  const { columns } = (await names.requireRelation(path)).definition;
  for (const name of [...primaryKey, timeAttribute])
    requireColumn<{ name: string }>(columns, { name, span });
  const { catalog, database, name } = names.qualify(path);
  return {
    ...definition,
    temporalTable: { history: [catalog, database, name], primaryKey, timeAttribute },
  };
}
