/** SQL in colour, for reading. The editor shares its dialect. */
import { SQLDialect } from '@codemirror/lang-sql';
import { classHighlighter, highlightCode } from '@lezer/highlight';
import { type ReactNode, useMemo } from 'react';
import { KEYWORDS } from '../../coordinator/sql/keywords.ts';

const TYPES =
  'array bigint binary boolean bytes char date decimal double float int integer map multiset numeric row smallint string timestamp timestamp_ltz tinyint varbinary varchar variant';

export const FLINK_SQL = SQLDialect.define({
  keywords: KEYWORDS.join(' ').toLowerCase(),
  types: TYPES,
  identifierQuotes: '`',
});

export function SqlText({ sql }: Readonly<{ sql: string }>): ReactNode {
  const pieces = useMemo(() => {
    const found: ReactNode[] = [];
    highlightCode(
      sql,
      FLINK_SQL.language.parser.parse(sql),
      classHighlighter,
      (text, style) =>
        found.push(
          <span key={found.length} className={style}>
            {text}
          </span>,
        ),
      () => found.push('\n'),
    );
    return found;
  }, [sql]);
  return <pre className="code wrap">{pieces}</pre>;
}
