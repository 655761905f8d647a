/** What follows a table's name in CREATE TABLE and ALTER TABLE. */
import { type Span, userError } from '../../../core/errors/freshet-error.ts';
import type { Identifier } from '../ast/node.ts';
import type {
  ColumnDefinition,
  ColumnPosition,
  Distribution,
  LikeOption,
  PrimaryKey,
  SchemaChange,
  TableChange,
  TableDefinition,
  Watermark,
} from '../ast/table-definition.ts';
import type { Unspanned } from './grammar.ts';
import { PartitionGrammar } from './partitions.ts';

/** One entry of a column list. A column may bring a primary key with it. */
interface Element {
  readonly column?: ColumnDefinition;
  readonly position?: ColumnPosition;
  readonly primaryKey?: PrimaryKey;
  readonly watermark?: Watermark;
}

const LIKE_STRATEGIES = ['INCLUDING', 'EXCLUDING', 'OVERWRITING'] as const;
const LIKE_FEATURES = [
  'ALL',
  'CONSTRAINTS',
  'DISTRIBUTION',
  'GENERATED',
  'METADATA',
  'OPTIONS',
  'PARTITIONS',
  'WATERMARKS',
] as const;

function atMostOne<T extends { span: Span }>(
  found: (T | undefined)[],
  what: string,
): T | undefined {
  const [first, second] = found.filter((each) => each !== undefined);
  if (!second) return first;
  throw userError(`A table has at most one ${what}.`, { span: second.span, hint: 'Remove one.' });
}

function constraintsOf(elements: readonly Element[]): Pick<Element, 'primaryKey' | 'watermark'> {
  return {
    primaryKey: atMostOne(
      elements.map((element) => element.primaryKey),
      'primary key',
    ),
    watermark: atMostOne(
      elements.map((element) => element.watermark),
      'watermark',
    ),
  };
}

export abstract class TableDefinitionGrammar extends PartitionGrammar {
  protected tableDefinition = this.RULE('tableDefinition', (): TableDefinition => {
    const namesOnly = (): boolean => this.peek() === '(' && [',', ')'].includes(this.peek(3));
    const columnOrder = this.when(namesOnly, () => this.sub(this.nameList));
    const elements = this.after('(', () => this.listUntil(')', this.element)) ?? [];
    return {
      columns: elements.flatMap((element) => element.column ?? []),
      columnOrder,
      ...constraintsOf(elements),
      comment: this.comment(),
      distribution: this.after('DISTRIBUTED', () => this.sub(this.distribution)),
      partitionKeys: this.after('PARTITIONED BY', () => this.sub(this.nameList)) ?? [],
      options: this.withOptions(),
      like: this.after('LIKE', () => this.sub(this.likeClause)),
    };
  });

  private element = this.RULE(
    'element',
    (): Element =>
      this.OR<Element>({
        DEF: [
          {
            GATE: () => this.peek(2) === 'FOR',
            ALT: () => ({ watermark: this.sub(this.watermark) }),
          },
          this.refuse('UNIQUE (', 'UNIQUE constraints', 'Declare a PRIMARY KEY.'),
          { GATE: () => this.atKey(), ALT: () => ({ primaryKey: this.sub(this.primaryKey) }) },
          { ALT: () => this.sub(this.column) },
        ],
        ERR_MSG: 'a name',
      }),
  );

  private atKey(): boolean {
    return this.at('PRIMARY') || this.at('CONSTRAINT');
  }

  private watermark = this.RULE(
    'watermark',
    (): Watermark =>
      this.spanned(() => {
        this.expect('WATERMARK FOR');
        const column = this.sub(this.identifier);
        this.refuseIfAt('.', 'a watermark on a nested field', 'Copy it to a computed column.');
        this.expect('AS');
        return { column, expression: this.sourced(this.expression) };
      }),
  );

  private primaryKey = this.RULE(
    'primaryKey',
    (column?: Identifier): PrimaryKey =>
      this.spanned(() => {
        const name = this.after('CONSTRAINT', () => this.sub(this.identifier));
        this.refuseIfAt('UNIQUE', 'UNIQUE constraints', 'Declare a PRIMARY KEY.');
        this.expect('PRIMARY KEY');
        const columns = column ? [column] : this.sub(this.nameList);
        this.refuseIfAt(
          'ENFORCED',
          'enforced keys',
          'Write NOT ENFORCED: the source vouches for the key.',
        );
        this.accept('NOT ENFORCED');
        return { name, columns };
      }),
  );

  private column = this.RULE('column', (): Element => {
    const start = this.start();
    const name = this.sub(this.identifier);
    const computed = this.after(
      'AS',
      (): Unspanned<ColumnDefinition> => ({
        kind: 'computed',
        name,
        expression: this.sourced(this.expression),
      }),
    );
    const definition = computed ?? this.typedColumn(name);
    this.refuseIfAt('DEFAULT', 'default values', 'Use a computed column with COALESCE.');
    this.refuseIfAt('UNIQUE', 'UNIQUE constraints', 'Declare a PRIMARY KEY.');
    const primaryKey = this.when(
      () => this.atKey(),
      () => this.sub(this.primaryKey, name),
    );
    const comment = this.comment();
    return { column: { ...definition, comment, span: this.spanFrom(start) }, primaryKey };
  });

  private typedColumn(name: Identifier): Unspanned<ColumnDefinition> {
    const type = this.sub(this.typeSpec);
    const metadata = this.after('METADATA', () => ({
      key: this.after('FROM', () => this.sub(this.text)),
      virtual: this.accept('VIRTUAL'),
    }));
    return metadata
      ? { kind: 'metadata', name, type, ...metadata }
      : { kind: 'physical', name, type };
  }

  private distribution = this.RULE('distribution', (): Distribution => {
    const start = this.LA(0).startOffset;
    const keys = this.after('BY', () => ({
      algorithm: this.acceptOneOf(['HASH', 'RANGE'] as const),
      columns: this.sub(this.nameList),
    }));
    const buckets = this.when(
      () => this.at('INTO') || !keys,
      () => {
        this.expect('INTO');
        const count = this.sub(this.count);
        this.expect('BUCKETS');
        return count;
      },
    );
    const span = this.spanFrom(start);
    if (buckets === 0) throw userError('A table needs at least one bucket.', { span });
    return { span, columns: [], ...keys, buckets };
  });

  private likeClause = this.RULE(
    'likeClause',
    (): NonNullable<TableDefinition['like']> =>
      this.spanned(() => {
        const source = this.sub(this.path);
        const options: LikeOption[] = [];
        this.after('(', () => {
          this.MANY(() => {
            options.push(this.sub(this.likeOption));
            this.accept(',');
          });
          this.expect(')');
        });
        return { source, options };
      }),
  );

  private likeOption = this.RULE(
    'likeOption',
    (): LikeOption =>
      this.spanned(() => ({
        strategy: this.oneOf(LIKE_STRATEGIES),
        feature: this.oneOf(LIKE_FEATURES),
      })),
  );

  protected tableChange = this.RULE(
    'tableChange',
    (): TableChange =>
      this.spannedChoice<TableChange>([
        { GATE: () => this.atPartitionChange(), ALT: () => this.sub(this.partitionChange) },
        this.refuse('PARTITION', 'altering a partition', 'Drop it and add it again.'),
        this.on('ADD', () => this.sub(this.schemaChange, 'add')),
        this.on('MODIFY', () => this.sub(this.schemaChange, 'modify')),
        this.on('SET', () => ({ kind: 'setOptions', options: this.sub(this.properties) })),
        this.on('RESET', () => ({ kind: 'resetOptions', keys: this.optionKeys() })),
        this.on('RENAME TO', () => ({ kind: 'rename', to: this.sub(this.path) })),
        this.on('RENAME', () => {
          this.columnWord();
          const from = this.sub(this.identifier);
          this.expect('TO');
          return { kind: 'renameColumn', from, to: this.sub(this.identifier) };
        }),
        this.on('DROP PRIMARY KEY', () => ({ kind: 'dropPrimaryKey' })),
        this.on('DROP CONSTRAINT', () => ({
          kind: 'dropConstraint',
          name: this.sub(this.identifier),
        })),
        this.on('DROP WATERMARK', () => ({ kind: 'dropWatermark' })),
        this.on('DROP DISTRIBUTION', () => ({ kind: 'dropDistribution' })),
        this.on('DROP', () => {
          this.columnWord();
          return {
            kind: 'dropColumns',
            columns: this.optionalNameList() ?? [this.sub(this.identifier)],
          };
        }),
      ]),
  );

  /** Other dialects write ADD COLUMN. */
  private columnWord(): void {
    this.when(
      () => this.peek() === 'COLUMN',
      () => this.expect('COLUMN'),
    );
  }

  protected optionKeys(): string[] {
    this.expect('(');
    return this.listUntil(')', this.text);
  }

  private schemaChange = this.RULE(
    'schemaChange',
    (kind: 'add' | 'modify'): Unspanned<SchemaChange> => {
      const distribution = this.after('DISTRIBUTION', () => this.sub(this.distribution));
      if (distribution) return { kind, columns: [], distribution };
      this.columnWord();
      const elements = this.after('(', () => this.listUntil(')', this.placedElement)) ?? [
        this.sub(this.placedElement),
      ];
      const columns = elements.flatMap(({ column, position }) =>
        column ? { column, position } : [],
      );
      return { kind, columns, ...constraintsOf(elements) };
    },
  );

  private placedElement = this.RULE(
    'placedElement',
    (): Element => ({
      ...this.sub(this.element),
      position: this.when(
        () => this.at('FIRST') || this.at('AFTER'),
        () =>
          this.spannedChoice<ColumnPosition>([
            this.on('FIRST', () => ({ kind: 'first' })),
            this.on('AFTER', () => ({ kind: 'after', column: this.sub(this.identifier) })),
          ]),
      ),
    }),
  );
}
