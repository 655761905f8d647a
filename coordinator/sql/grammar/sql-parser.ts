/** Whole statements, those that write rows, and the parser's entry rules. */
import type { DataType } from '../../../core/types/data-type.ts';
import type { Expression } from '../ast/expression.ts';
import type { Path } from '../ast/node.ts';
import type { Query } from '../ast/query.ts';
import type {
  Explain,
  ExplainDetail,
  Insert,
  RowChange,
  Statement,
  StatementSet,
} from '../ast/statement.ts';
import { refuseUnsupportedStatement } from '../unsupported-statements.ts';
import { CommandGrammar } from './commands.ts';
import type { Unspanned } from './grammar.ts';
import { analyseLazily } from './lazy-analysis.ts';

const EXPLAIN_DETAILS: readonly ExplainDetail[] = [
  'ESTIMATED_COST',
  'CHANGELOG_MODE',
  'PLAN_ADVICE',
  'JSON_EXECUTION_PLAN',
];
const QUERY_OPENINGS = ['SELECT', 'WITH', 'VALUES', 'TABLE', '('];

type Runnable = Explain['statement'];
type Assignment = Extract<RowChange, { kind: 'update' }>['assignments'][number];

export class SqlParser extends CommandGrammar {
  /** Ready at once: it studies each part of the grammar when a statement first needs it. */
  static lazy(): SqlParser {
    const parser = new SqlParser();
    analyseLazily(parser, new SqlParser());
    return parser;
  }

  /** With all of the grammar studied, and checked for faults. */
  static checked(): SqlParser {
    const parser = new SqlParser();
    parser.performSelfAnalysis();
    return parser;
  }

  readonly wholeStatement = this.RULE('wholeStatement', (): Statement => {
    this.ACTION(() => refuseUnsupportedStatement(this.tokens));
    const statement = this.sub(this.statement);
    this.accept(';');
    return statement;
  });

  readonly wholeQuery = this.RULE('wholeQuery', (): Query => {
    const query = this.sub(this.query);
    this.accept(';');
    return query;
  });

  readonly wholeExpression = this.RULE(
    'wholeExpression',
    (): Expression => this.sub(this.expression),
  );
  readonly wholeType = this.RULE('wholeType', (): DataType => this.sub(this.dataType));
  readonly wholePath = this.RULE('wholePath', (): Path => this.sub(this.path));

  private statement = this.RULE(
    'statement',
    (): Statement =>
      this.spannedChoice<Statement>(
        [
          this.on('CREATE', () => this.sub(this.create)),
          this.on('ALTER', () => this.sub(this.alter)),
          this.on('DROP', () => this.sub(this.drop)),
          this.on('SHOW', () => this.sub(this.show)),
          this.on('DESCRIBE', () => this.sub(this.describe)),
          this.on('DESC', () => this.sub(this.describe)),
          this.on('EXPLAIN', () => this.explain()),
          this.on('TRUNCATE TABLE', () => ({ kind: 'truncate', path: this.sub(this.path) })),
          this.on('DELETE FROM', () => ({
            kind: 'delete',
            path: this.sub(this.path),
            alias: this.aliasName(),
            where: this.after('WHERE', () => this.sub(this.expression)),
          })),
          this.on('UPDATE', () => ({
            kind: 'update',
            path: this.sub(this.path),
            alias: this.aliasName(),
            assignments: this.following('SET', () => this.listOf(this.assignment)),
            where: this.after('WHERE', () => this.sub(this.expression)),
          })),
          ...this.sessionAlternatives(),
          { ALT: () => this.sub(this.runnable) },
        ],
        'a statement',
      ),
  );

  /** What EXPLAIN takes. */
  private runnable = this.RULE('runnable', (): Runnable => {
    this.accept('EXECUTE');
    return this.spannedChoice<Runnable>(
      [
        { GATE: () => this.at('INSERT') || this.at('UPSERT'), ALT: () => this.sub(this.insert) },
        this.on('STATEMENT SET BEGIN', () => this.statementSet()),
        this.on('CREATE TABLE', () => this.sub(this.createTable, 'create', false)),
        this.on('CREATE OR REPLACE TABLE', () =>
          this.sub(this.createTable, 'createOrReplace', false),
        ),
        this.on('REPLACE TABLE', () => this.sub(this.createTable, 'replace', false)),
        {
          GATE: () => QUERY_OPENINGS.some((word) => this.at(word)),
          ALT: () => ({ kind: 'query', query: this.sub(this.query) }),
        },
      ],
      'a statement',
    );
  });

  private explain(): Unspanned<Explain> {
    const analyze = this.accept('ANALYZE');
    this.accept('PLAN FOR');
    const details = this.when(
      () => EXPLAIN_DETAILS.some((detail) => this.at(detail)),
      () => this.listOf(this.explainDetail),
    );
    return { kind: 'explain', analyze, details: details ?? [], statement: this.sub(this.runnable) };
  }

  private explainDetail = this.RULE(
    'explainDetail',
    (): ExplainDetail => this.oneOf(EXPLAIN_DETAILS),
  );

  private statementSet(): Unspanned<StatementSet> {
    const inserts: Insert[] = [];
    const refuseCreate = (): void =>
      this.refuseIfAt(
        'CREATE',
        'CREATE in a statement set',
        'Create the table before the set, and INSERT here.',
      );
    refuseCreate();
    this.AT_LEAST_ONE({
      DEF: () => {
        inserts.push(this.sub(this.insert));
        this.expect(';');
        refuseCreate();
      },
      ERR_MSG: 'INSERT',
    });
    this.expect('END');
    return { kind: 'statementSet', inserts };
  }

  private insert = this.RULE(
    'insert',
    (): Insert =>
      this.spanned(() => {
        this.oneOf(['INSERT', 'UPSERT']);
        const overwrite = this.oneOf(['INTO', 'OVERWRITE']) === 'OVERWRITE';
        this.accept('TABLE');
        const target = this.sub(this.path);
        const hints = this.hints();
        const columns = this.optionalNameList();
        return {
          kind: 'insert',
          target,
          hints,
          overwrite,
          partition: this.partition(),
          columns: columns ?? this.optionalNameList(),
          query: this.sub(this.query),
          onConflict: this.after('ON CONFLICT DO', () =>
            this.oneOf(['ERROR', 'NOTHING', 'DEDUPLICATE']),
          ),
        };
      }),
  );

  private assignment = this.RULE(
    'assignment',
    (): Assignment =>
      this.spanned(() => {
        const column = this.sub(this.identifier);
        this.expect('=');
        return { column, value: this.sub(this.expression) };
      }),
  );
}
