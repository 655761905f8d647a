/** `PARTITION (a = 1)`, and the adding and dropping of partitions. */
import type { PartitionSpec, TableChange } from '../ast/table-definition.ts';
import { Numeral } from '../tokens.ts';
import type { Unspanned } from './grammar.ts';
import { QueryGrammar } from './queries.ts';

export abstract class PartitionGrammar extends QueryGrammar {
  protected partition(): PartitionSpec | undefined {
    return this.when(
      () => this.at('PARTITION'),
      () => this.sub(this.partitionSpec),
    );
  }

  private partitionSpec = this.RULE(
    'partitionSpec',
    (): PartitionSpec =>
      this.spanned(() => ({
        values: this.following('PARTITION (', () => this.listUntil(')', this.partitionValue)),
      })),
  );

  private partitionValue = this.RULE('partitionValue', (): PartitionSpec['values'][number] =>
    this.spanned(() => ({
      column: this.sub(this.identifier),
      value: this.after('=', () => this.sub(this.constantText)),
    })),
  );

  private constantText = this.RULE('constantText', (): string =>
    this.OR({
      DEF: [
        { ALT: () => (this.accept('-') ? '-' : '') + this.token(Numeral, 'a number').image },
        { ALT: () => this.oneOf(['TRUE', 'FALSE']).toLowerCase() },
        {
          ALT: () => {
            this.acceptOneOf(['DATE', 'TIME', 'TIMESTAMP']);
            return this.sub(this.text);
          },
        },
      ],
      ERR_MSG: 'a literal',
    }),
  );

  protected atPartitionChange(): boolean {
    const isChange = this.peek() === 'ADD' || this.peek() === 'DROP';
    return (
      isChange &&
      (this.peek(2) === 'PARTITION' ||
        (this.peek(2) === 'IF' && ['NOT', 'EXISTS'].includes(this.peek(3))))
    );
  }

  protected partitionChange = this.RULE('partitionChange', (): Unspanned<TableChange> => {
    const kind = this.oneOf(['ADD', 'DROP']) === 'ADD' ? 'addPartitions' : 'dropPartitions';
    const tolerant = this.accept(kind === 'addPartitions' ? 'IF NOT EXISTS' : 'IF EXISTS');
    const partitions: PartitionSpec[] = [];
    this.AT_LEAST_ONE({
      DEF: () => {
        partitions.push(this.sub(this.partitionSpec));
        this.withOptions(); // Only Hive's catalog acts on a partition's own options.
        this.accept(',');
      },
      ERR_MSG: 'PARTITION',
    });
    return { kind, partitions, tolerant };
  });
}
