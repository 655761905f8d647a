/** An operator's name and one line on what it does, for EXPLAIN, the web UI and messages. */
import { and } from '../../../core/expressions/conditions.ts';
import type { Expr } from '../../../core/expressions/expr.ts';
import type { Frame, FrameBound } from '../../../core/expressions/windows.ts';
import type { ScanRequest } from '../../../core/tables/connector-table.ts';
import type { Field } from '../../../core/types/data-type.ts';
import type { AggregateSpec, RankSpec, SourceSpec } from '../../../proto/operator-specs.ts';
import type { TimeColumn, WindowAggregateSpec } from '../../../proto/time-operator-specs.ts';
import type { Operator } from '../operator.ts';
import { Formatter, formatDuration } from './format-expr.ts';

type Description = Readonly<{ name: string; description: string }>;
type Part = string | false | null | undefined;

function named(name: string, ...parts: readonly Part[]): Description {
  return { name, description: parts.filter(Boolean).join('; ') };
}

function labelled(label: string, text: string | null): Part {
  return text && `${label} ${text}`;
}

export function describeOperator(operator: Operator): Description {
  const { spec, output, inputs } = operator;
  const format = new Formatter(inputs.flatMap(({ from }) => from.output));
  const by = (keys: readonly number[]): Part => labelled('by', format.columns(keys));
  const where = (condition: Expr | null): Part =>
    labelled('where', condition && format.expr(condition));
  const ttl = (millis: number): Part => millis > 0 && `ttl ${formatDuration(millis)}`;
  const time = ({ column, clock }: TimeColumn): string =>
    clock === 'event' ? format.column(column) : 'processing time';
  const right = (column: number): string => inputs[1].from.output[column].name;
  const on = (
    leftKeys: readonly number[],
    rightKeys: readonly number[],
    nullSafe: readonly boolean[],
  ): Part => {
    const pairs = leftKeys.map(
      (key, i) => `${format.column(key)} ${nullSafe[i] ? '<=>' : '='} ${right(rightKeys[i])}`,
    );
    return labelled('on', pairs.join(', '));
  };

  switch (spec.kind) {
    case 'source':
      return describeSource(spec, output);
    case 'values':
      return named('Values', spec.rows.length === 1 ? '1 row' : `${spec.rows.length} rows`);
    case 'sink':
      return named('Sink', spec.table.name.name, spec.request.overwrite && 'overwrite');
    case 'collect':
      return named('Result', output.map(({ name }) => name).join(', '));
    case 'calc':
      return named('Calc', format.items(spec.projections, output), where(spec.condition));
    case 'union':
      return named('Union');
    case 'expand':
      return named(
        'Expand',
        spec.projections.map((row) => `(${row.map(format.expr).join(', ')})`).join(', '),
      );
    case 'flatMap':
      return named(
        'FlatMap',
        format.expr(spec.call),
        spec.ordinality && 'with ordinality',
        spec.outer && 'outer',
      );
    case 'replicate':
      return named('Replicate', format.column(spec.times));
    case 'aggregate':
      return describeAggregate(spec, operator, ttl(spec.ttl));
    case 'join': {
      const ttls =
        spec.left.ttl + spec.right.ttl > 0 &&
        `ttl ${[spec.left.ttl, spec.right.ttl].map(formatDuration).join(', ')}`;
      const test = labelled('any', spec.test && format.expr(spec.test));
      const keys = on(spec.left.keys, spec.right.keys, spec.nullSafe);
      return named(
        'Join',
        spec.type,
        keys,
        where(spec.condition),
        test,
        spec.build === 'left' && 'build left',
        ttls,
      );
    }
    case 'rank':
      return named('Rank', by(spec.partition), ranking(spec, format), ttl(spec.ttl));
    case 'deduplicate': {
      const order = spec.rowtime === null ? 'arrival' : format.column(spec.rowtime);
      return named('Deduplicate', by(spec.keys), `${spec.keep} by ${order}`, ttl(spec.ttl));
    }
    case 'sort':
    case 'limit': {
      const range = [
        spec.limit !== null && `limit ${spec.limit}`,
        spec.offset > 0 && `offset ${spec.offset}`,
      ];
      return spec.kind === 'sort'
        ? named('Sort', format.order(spec.order), ...range)
        : named('Limit', ...range);
    }
    case 'normalize':
      return named('ChangelogNormalize', by(spec.keys), where(spec.condition), ttl(spec.ttl));
    case 'upsertMaterialize':
      return named('UpsertMaterialize', by(spec.keys), ttl(spec.ttl));
    case 'dropUpdateBefore':
      return named('DropUpdateBefore');
    case 'toChangelog':
      return named('ToChangelog');
    case 'fromChangelog':
      return named('FromChangelog', format.column(spec.column));
    case 'lookupJoin': {
      const keys = spec.keys
        .map(({ column, value }) => `${column} = ${format.expr(value)}`)
        .join(', ');
      const condition = labelled(
        'where',
        spec.condition && new Formatter(output).expr(spec.condition),
      );
      return named(
        'LookupJoin',
        spec.type,
        `${spec.table.name.name}: ${columnsRead(spec.request)}`,
        `on ${keys}`,
        condition,
      );
    }
    case 'window':
      return named('Window', windowText(spec.window, time(spec.time)), by(spec.partition));
    case 'windowAggregate':
      return named(
        'WindowAggregate',
        windowText(spec.window, time(spec.time)),
        by(spec.keys),
        spec.calls.map(format.call).join(', '),
      );
    case 'windowRank':
      return named('WindowRank', by(spec.partition), ranking(spec, format));
    case 'windowJoin':
      return named(
        'WindowJoin',
        spec.type,
        on(spec.leftKeys, spec.rightKeys, spec.nullSafe),
        where(spec.condition),
      );
    case 'intervalJoin': {
      const difference = `left ${format.column(spec.leftTime.column)} - right ${right(spec.rightTime.column)}`;
      const bounds = `${difference} from ${formatDuration(spec.lower)} to ${formatDuration(spec.upper)}`;
      return named(
        'IntervalJoin',
        spec.type,
        on(spec.leftKeys, spec.rightKeys, spec.nullSafe),
        bounds,
        where(spec.condition),
      );
    }
    case 'temporalJoin': {
      const keys = on(spec.leftKeys, spec.rightKeys, spec.nullSafe);
      return named(
        'TemporalJoin',
        spec.type,
        `as of ${time(spec.leftTime)}`,
        keys,
        where(spec.condition),
      );
    }
    case 'over': {
      const order = labelled('order by', format.order(spec.order));
      return named(
        'OverAggregate',
        by(spec.partition),
        order,
        frameText(spec.frame),
        spec.calls.map(format.call).join(', '),
        ttl(spec.ttl),
      );
    }
    case 'timeSort':
      return named('TimeSort', format.order(spec.order));
    case 'match':
      return named(
        'Match',
        by(spec.partition),
        `order by ${format.order(spec.order)}`,
        spec.pattern.variables.join(' '),
      );
  }
}

function describeSource(
  { table, request, computed, watermark }: SourceSpec,
  output: readonly Field[],
): Description {
  const format = new Formatter(output);
  const stored = request.columns.length + request.metadata.length;
  return named(
    'Source',
    `${table.name.name}: ${columnsRead(request) || 'no columns'}`,
    computed && format.items(computed.slice(stored), output.slice(stored)),
    labelled(
      'may skip unless',
      request.filters.length > 0 ? format.expr(and(...request.filters)) : null,
    ),
    watermark && `watermark ${format.expr(watermark.expr)}`,
  );
}

function columnsRead({ columns, metadata }: ScanRequest): string {
  const text = ({ name, type }: Field): string =>
    type.kind === 'ROW' ? `${name}(${type.fields.map(text).join(', ')})` : name;
  return [...columns.map(text), ...metadata.map(({ key }) => key)].join(', ');
}

const AGGREGATE_NAMES = {
  complete: 'GroupAggregate',
  partial: 'PartialAggregate',
  final: 'FinalAggregate',
};

function describeAggregate(spec: AggregateSpec, { inputs }: Operator, ttl: Part): Description {
  const input = inputs[0].from;
  // The calls of the final phase read the input of the partial one.
  const rows = spec.phase === 'final' ? input.inputs[0].from : input;
  return named(
    spec.calls.length === 0 && spec.phase === 'complete' ? 'Distinct' : AGGREGATE_NAMES[spec.phase],
    labelled('by', new Formatter(input.output).columns(spec.keys)),
    spec.calls.map(new Formatter(rows.output).call).join(', '),
    spec.miniBatch && 'mini-batch',
    ttl,
  );
}

function ranking(
  spec: Pick<RankSpec, 'function' | 'order' | 'from' | 'to'>,
  format: Formatter,
): string {
  const range = spec.from === spec.to ? spec.to : `${spec.from} to ${spec.to ?? 'the last'}`;
  return `${spec.function} ${range} by ${format.order(spec.order) || 'arrival'}`;
}

function windowText(window: WindowAggregateSpec['window'], time: string): string {
  if (window.kind === 'attached') return `the window that ends at ${time}`;
  if (window.kind === 'session') return `SESSION(${time}, gap ${formatDuration(window.gap)})`;
  const size = window.kind === 'months' ? `${window.months} months` : formatDuration(window.size);
  const parts = [
    time,
    size,
    window.kind === 'hop' && `every ${formatDuration(window.slide)}`,
    window.kind === 'cumulate' && `every ${formatDuration(window.step)}`,
    window.offset !== 0 && `offset ${formatDuration(window.offset)}`,
  ];
  return `${window.kind === 'months' ? 'TUMBLE' : window.kind.toUpperCase()}(${parts.filter(Boolean).join(', ')})`;
}

function frameText({ unit, start, end }: Frame): string {
  const text = (bound: FrameBound): string =>
    'offset' in bound ? `${String(bound.offset)} ${bound.kind}` : bound.kind;
  return `${unit} from ${text(start)} to ${text(end)}`;
}
