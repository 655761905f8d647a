import type { Expression } from '../ast/expression.ts';
import type {
  CommonTable,
  GroupBy,
  GroupingElement,
  GroupingKeys,
  NamedWindow,
  Query,
  Select,
  SelectItem,
  SetOperation,
  Values,
} from '../ast/query.ts';
import { wholeTable } from './calls.ts';
import type { Rule } from './grammar.ts';
import { TableSourceGrammar } from './table-sources.ts';

const ROW_WORDS = ['ROWS', 'ROW'];

export abstract class QueryGrammar extends TableSourceGrammar {
  protected subquery = this.RULE(
    'subquery',
    (): Query => this.nested(() => this.inParentheses(() => this.sub(this.query))),
  );

  protected query = this.RULE('query', (): Query => {
    const start = this.start();
    this.refuseIfAt('WITH RECURSIVE', 'recursive queries');
    const tables = this.after('WITH', () => this.listOf(this.commonTable));
    const query = this.sub(this.orderedQuery);
    return tables ? { kind: 'with', span: this.spanFrom(start), tables, query } : query;
  });

  private commonTable = this.RULE(
    'commonTable',
    (): CommonTable =>
      this.spanned(() => {
        const name = this.sub(this.identifier);
        const columns = this.optionalNameList();
        this.expect('AS');
        return { name, columns, query: this.sub(this.subquery) };
      }),
  );

  private orderedQuery = this.RULE('orderedQuery', (): Query => {
    const start = this.start();
    const query = this.sub(this.union);
    const orderBy = this.orderBy();
    const limitBefore = this.limit();
    const offset = this.after('OFFSET', () => {
      const rows = this.sub(this.count);
      this.acceptOneOf(ROW_WORDS);
      return rows;
    });
    const limit = limitBefore ?? this.limit() ?? this.fetch();
    if (orderBy.length === 0 && limit === undefined && offset === undefined) return query;
    return { kind: 'ordered', span: this.spanFrom(start), query, orderBy, limit, offset };
  });

  private limit(): number | undefined {
    return this.after('LIMIT', () =>
      this.when(
        () => !this.accept('ALL'),
        () => this.sub(this.count),
      ),
    );
  }

  private fetch(): number | undefined {
    return this.after('FETCH', () => {
      this.oneOf(['FIRST', 'NEXT']);
      const rows = this.OPTION(() => this.sub(this.count)) ?? 1;
      this.oneOf(ROW_WORDS);
      this.expect('ONLY');
      return rows;
    });
  }

  private union = this.RULE(
    'union',
    (): Query => this.setOperations(['UNION', 'EXCEPT'], this.intersection),
  );

  private intersection = this.RULE(
    'intersection',
    (): Query => this.setOperations(['INTERSECT'], this.queryPrimary),
  );

  private setOperations(operators: SetOperation['operator'][], term: Rule<Query>): Query {
    const start = this.start();
    const countLink = this.chainCounter('set operations');
    let left = this.sub(term);
    this.MANY({
      GATE: () => operators.some((operator) => this.at(operator)),
      DEF: () => {
        const operator = this.oneOf(operators);
        const all = this.acceptOneOf(['ALL', 'DISTINCT']) === 'ALL';
        const right = this.sub(term);
        left = { kind: 'setOperation', span: this.spanFrom(start), operator, all, left, right };
        countLink();
      },
    });
    return left;
  }

  private queryPrimary = this.RULE(
    'queryPrimary',
    (): Query =>
      this.OR<Query>({
        DEF: [
          { GATE: () => this.at('SELECT'), ALT: () => this.sub(this.select) },
          { GATE: () => this.at('VALUES'), ALT: () => this.sub(this.values) },
          this.on('TABLE', () => wholeTable(this.sub(this.path))),
          { ALT: () => this.sub(this.subquery) },
        ],
        ERR_MSG: 'a query',
      }),
  );

  private values = this.RULE(
    'values',
    (): Values =>
      this.spanned(() => {
        this.expect('VALUES');
        return { kind: 'values', rows: this.listOf(this.valuesRow) };
      }),
  );

  private valuesRow = this.RULE('valuesRow', (): Values['rows'][number] =>
    this.spanned(() => ({ values: this.openedRow() })),
  );

  /** The values of `(a, b)`, `ROW(a, b)` or `(ROW(a, b))`, but not of `((a, b))`; else the one. */
  private openedRow(): readonly Expression[] {
    const start = this.start();
    const isDoubled = this.peek() === '(' && this.peek(2) === '(';
    const value = this.sub(this.expression);
    if (value.kind !== 'call' || value.name !== 'ROW') return [value];
    return isDoubled && value.span.start !== start ? [value] : value.args;
  }

  private select = this.RULE(
    'select',
    (): Select =>
      this.spanned(() => {
        this.expect('SELECT');
        return {
          kind: 'select',
          hints: this.hints(),
          distinct: this.acceptOneOf(['DISTINCT', 'ALL']) === 'DISTINCT',
          items: this.listOf(this.selectItem),
          from: this.after('FROM', () => this.sub(this.joinedTables)),
          where: this.after('WHERE', () => this.sub(this.expression)),
          groupBy: this.after('GROUP BY', () => this.sub(this.groupBy)),
          having: this.after('HAVING', () => this.sub(this.expression)),
          windows: this.after('WINDOW', () => this.listOf(this.namedWindow)) ?? [],
          qualify: this.after('QUALIFY', () => this.sub(this.expression)),
        };
      }),
  );

  private selectItem = this.RULE('selectItem', (): SelectItem => {
    const start = this.start();
    return this.spannedChoice<SelectItem>(
      [
        this.on('*', () => ({
          value: { kind: 'star', span: this.spanFrom(start), qualifier: [] },
        })),
        { ALT: () => ({ value: this.sub(this.expression), alias: this.aliasName() }) },
      ],
      'an expression',
    );
  });

  private namedWindow = this.RULE(
    'namedWindow',
    (): NamedWindow =>
      this.spanned(() => {
        const name = this.sub(this.identifier);
        this.expect('AS');
        return { name, window: this.sub(this.windowSpec) };
      }),
  );

  private groupBy = this.RULE(
    'groupBy',
    (): GroupBy =>
      this.spanned(() => ({
        distinct: this.acceptOneOf(['DISTINCT', 'ALL']) === 'DISTINCT',
        elements: this.listOf(this.groupingElement),
      })),
  );

  private groupingElement = this.RULE('groupingElement', (): GroupingElement => {
    const list = <T>(rule: Rule<T>): T[] => this.nested(() => this.listUntil(')', rule));
    return this.spannedChoice<GroupingElement>(
      [
        this.on('GROUPING SETS (', () => ({
          kind: 'groupingSets',
          elements: list(this.groupingElement),
        })),
        this.on('ROLLUP (', () => ({ kind: 'rollup', elements: list(this.groupingKeys) })),
        this.on('CUBE (', () => ({ kind: 'cube', elements: list(this.groupingKeys) })),
        { ALT: () => this.sub(this.groupingKeys) },
      ],
      'an expression',
    );
  });

  private groupingKeys = this.RULE(
    'groupingKeys',
    (): GroupingKeys =>
      this.spannedChoice<GroupingKeys>(
        [
          this.on('( )', () => ({ kind: 'keys', keys: [] })),
          { ALT: () => ({ kind: 'keys', keys: this.openedRow() }) },
        ],
        'an expression',
      ),
  );
}
