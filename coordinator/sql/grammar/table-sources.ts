/** The FROM clause. */
import { userError } from '../../../core/errors/freshet-error.ts';
import type { Call, Expression } from '../ast/expression.ts';
import type { Identifier } from '../ast/node.ts';
import type { Alias, Join, TableSource } from '../ast/query.ts';
import { unsupported } from '../syntax-errors.ts';
import type { Unspanned } from './grammar.ts';
import { RowPatternGrammar } from './row-patterns.ts';

const JOIN_TYPES = {
  JOIN: 'inner',
  'INNER JOIN': 'inner',
  'LEFT JOIN': 'left',
  'LEFT OUTER JOIN': 'left',
  'RIGHT JOIN': 'right',
  'RIGHT OUTER JOIN': 'right',
  'FULL JOIN': 'full',
  'FULL OUTER JOIN': 'full',
} as const;
const JOIN_PHRASES = Object.keys(JOIN_TYPES) as (keyof typeof JOIN_TYPES)[];
const JOIN_OPENINGS = [',', 'JOIN', 'INNER', 'LEFT', 'RIGHT', 'FULL', 'CROSS', 'OUTER', 'NATURAL'];

/** Clauses of other dialects, which would pass for aliases and leave a puzzling error. */
const FOREIGN_CLAUSES = new Map([
  ['TABLESAMPLE', 'Filter with WHERE RAND() < 0.1.'],
  ['PIVOT', 'Aggregate with FILTER (WHERE …), once for each column.'],
  ['UNPIVOT', 'Use UNION ALL, or UNNEST an array.'],
  ['MINUS', 'Use EXCEPT.'],
]);

type Bare = Unspanned<TableSource>;

function madeLateral(source: TableSource): TableSource {
  return source.kind === 'derived' || source.kind === 'function'
    ? { ...source, lateral: true }
    : source;
}

export abstract class TableSourceGrammar extends RowPatternGrammar {
  /** Commas and joins bind alike, from the left. */
  protected joinedTables = this.RULE('joinedTables', (): TableSource => {
    const start = this.start();
    const countLink = this.chainCounter('joins');
    let left = this.sub(this.tableSource);
    this.MANY({
      GATE: () => JOIN_OPENINGS.some((word) => this.at(word)),
      DEF: () => {
        left = this.spanned<Join>(() => this.sub(this.join, left), start);
        countLink();
      },
    });
    return left;
  });

  private join = this.RULE('join', (left: TableSource): Unspanned<Join> => {
    const plain = { kind: 'join', left, natural: false } as const;
    const right = (): TableSource => this.sub(this.tableSource);
    return this.OR<Unspanned<Join>>([
      this.on(',', () => ({ ...plain, type: 'cross', right: right() })),
      this.on('CROSS JOIN', () => ({ ...plain, type: 'cross', right: right() })),
      this.on('CROSS APPLY', () => ({ ...plain, type: 'cross', right: madeLateral(right()) })),
      this.on('OUTER APPLY', () => ({ ...plain, type: 'left', right: madeLateral(right()) })),
      this.refuse('LEFT SEMI', 'LEFT SEMI JOIN', 'Use WHERE EXISTS (…).'),
      this.refuse('LEFT ANTI', 'LEFT ANTI JOIN', 'Use WHERE NOT EXISTS (…).'),
      { ALT: () => this.conditionalJoin(left) },
    ]);
  });

  private conditionalJoin(left: TableSource): Unspanned<Join> {
    const start = this.start();
    const natural = this.accept('NATURAL');
    const type = JOIN_TYPES[this.oneOf(JOIN_PHRASES)];
    const right = this.sub(this.tableSource);
    const on = this.when(
      () => !natural && this.at('ON') && this.peek(3) !== 'DO',
      () => this.following('ON', () => this.sub(this.expression)),
    );
    const using = this.when(
      () => !natural && !on && this.at('USING'),
      () => this.following('USING', () => this.sub(this.nameList)),
    );
    this.checked(start, () => {
      if (natural || on || using || right.kind === 'unnest' || right.kind === 'function') return;
      if (this.atName()) this.fail('ON or USING');
      throw userError('This join has no condition.', {
        hint: 'Add ON or USING, or write CROSS JOIN.',
      });
    });
    return { kind: 'join', type, left, right, natural, on, using };
  }

  private tableSource = this.RULE('tableSource', (): TableSource => {
    const start = this.start();
    const input = this.sub(
      this.aliased,
      this.nested(() => this.sub(this.tablePrimary)),
    );
    const matched = this.after('MATCH_RECOGNIZE', () => {
      const clauses = this.inParentheses(() => this.sub(this.matchClauses, input));
      return this.sub(this.aliased, { ...clauses, span: this.spanFrom(start) });
    });
    return matched ?? input;
  });

  private tablePrimary = this.RULE('tablePrimary', (): TableSource => {
    const start = this.start();
    const lateral = this.accept('LATERAL');
    const functionTable = (call: Call): Bare => ({ kind: 'function', call, lateral });
    const source = this.OR<Bare>({
      DEF: [
        {
          GATE: () => this.atSubquery(),
          ALT: () => ({
            kind: 'derived',
            query: this.sub(this.subquery),
            lateral,
            asOf: this.asOf(),
          }),
        },
        { ALT: () => this.inParentheses(() => this.sub(this.joinedTables)) },
        this.on('UNNEST (', () => {
          const values = this.listOf(this.expression);
          this.expect(')');
          return { kind: 'unnest', values, ordinality: this.accept('WITH ORDINALITY') };
        }),
        this.on('TABLE (', () => {
          const call = this.sub(this.callOf, this.sub(this.path));
          this.expect(')');
          return functionTable(call);
        }),
        {
          ALT: () => {
            const path = this.sub(this.path);
            const call = this.OPTION(() => this.sub(this.callOf, path));
            const table: Bare = { kind: 'table', path, hints: this.hints(), asOf: this.asOf() };
            return call ? functionTable(call) : table;
          },
        },
      ],
      ERR_MSG: 'a table',
    });
    return this.spanned<TableSource>(() => source, start);
  });

  private asOf(): Expression | undefined {
    return this.after('FOR SYSTEM_TIME AS OF', () => this.sub(this.expression));
  }

  private aliased = this.RULE('aliased', (source: TableSource): TableSource => {
    const start = this.start();
    const name = this.aliasName();
    const columns = this.when(
      () => name !== undefined && this.at('('),
      () => this.sub(this.nameList),
    );
    this.ACTION(() => this.refuseForeignClause());
    if (!name) return source;
    const alias: Alias = { span: this.spanFrom(start), name, columns };
    if (source.kind !== 'join') return { ...source, alias };
    throw unsupported('an alias for a join', alias.span, 'Write (SELECT * FROM …) AS name.');
  });

  protected aliasName(): Identifier | undefined {
    const isExplicit = this.accept('AS');
    this.ACTION(() => isExplicit || this.refuseForeignClause());
    return this.when(
      () => isExplicit || this.atName(),
      () => this.sub(this.identifier),
    );
  }

  private refuseForeignClause(): void {
    const hint = FOREIGN_CLAUSES.get(this.peek());
    const opensClause = this.peek(2) === '(' || this.peek(3) === '(' || this.peek(2) === 'SELECT';
    if (hint === undefined || !opensClause) return;
    const start = this.start();
    throw unsupported(this.peek(), { start, end: start + this.peek().length }, hint);
  }
}
