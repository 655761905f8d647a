/** The operators from top to bottom, with their figures. Each is a button, so keys and screen readers work. */
import { Graph, layout } from '@dagrejs/dagre';
import { type ReactNode, useCallback, useMemo, useState } from 'react';
import type { Finding } from '../../coordinator/diagnostics/finding.ts';
import type { OperatorOutline } from '../../coordinator/jobs/job-record.ts';
import type { JobPage } from '../../coordinator/rest/dashboard/dashboard-routes.ts';
import type { MeasuredOperator } from '../../coordinator/rest/monitoring/job-history.ts';
import { formatBytes, formatCompact, formatRate, formatShare, formatWatermark } from '../format.ts';
import { Icon } from '../parts/icon.tsx';

type Spot = Readonly<{ x: number; y: number }>;

const WIDTH = 300;
const HEIGHT = 78;
const GAP = 30;
/** A graph shrinks to fit the page, and past this it scrolls. */
const LEAST_ZOOM = 0.75;

interface Props {
  readonly page: JobPage;
  readonly picked?: string;
  onPick(this: void, id: string): void;
}

export function OperatorGraph({
  page: { job, operators, findings },
  picked,
  onPick,
}: Props): ReactNode {
  const shape = JSON.stringify(job.operators.map(({ inputs }) => inputs));
  const { spots, bends, width, height } = useMemo(() => arrange(job.operators), [shape]);
  const [zoom, setZoom] = useState(1);
  const fitWithin = useCallback(
    (box: HTMLDivElement) => {
      // The page, since the box itself follows the size of what is in it.
      const page = box.closest('.dataflow') ?? box;
      const observer = new ResizeObserver(() =>
        setZoom(Math.min(1, Math.max(LEAST_ZOOM, (page.clientWidth - 2) / width))),
      );
      observer.observe(page);
      return () => observer.disconnect();
    },
    [width],
  );
  const running = job.state === 'RUNNING';
  return (
    <div className="scroller graph" ref={fitWithin}>
      <div style={{ width, height, zoom }}>
        <svg width={width} height={height} aria-hidden="true">
          {job.operators.flatMap(({ inputs }, to) =>
            inputs.map(({ from, partitioning }, input) => {
              const start = { x: spots[from].x, y: spots[from].y + HEIGHT / 2 };
              const end = {
                x: spots[to].x + (input - (inputs.length - 1) / 2) * (WIDTH / (inputs.length + 1)),
                y: spots[to].y - HEIGHT / 2,
              };
              const flowing = running && (operators.at(from)?.rates.rowsOut ?? 0) > 0;
              return (
                <g key={`${to} ${input}`} className={flowing ? 'edge flowing' : 'edge'}>
                  <path d={curveThrough([start, ...bends(from, to), { x: end.x, y: end.y - 6 }])} />
                  <polygon
                    points={`${end.x - 4},${end.y - 7} ${end.x + 4},${end.y - 7} ${end.x},${end.y}`}
                  />
                  {partitioning !== 'forward' && (
                    <text
                      x={end.x + (start.x > end.x ? -9 : 9)}
                      y={end.y - 7}
                      textAnchor={start.x > end.x ? 'end' : 'start'}
                    >
                      {partitioning}
                    </text>
                  )}
                </g>
              );
            }),
          )}
        </svg>
        {job.operators.map((operator, i) => (
          <button
            key={operator.id}
            type="button"
            className="operator"
            aria-pressed={operator.id === picked}
            style={{
              left: spots[i].x - WIDTH / 2,
              top: spots[i].y - HEIGHT / 2,
              width: WIDTH,
              height: HEIGHT,
            }}
            onClick={() => onPick(operator.id)}
          >
            <Face
              operator={operator}
              measured={operators.at(i)}
              running={running}
              isSink={!job.operators.some(({ inputs }) => inputs.some(({ from }) => from === i))}
              finding={findings.find(({ operatorId }) => operatorId === operator.id)}
            />
          </button>
        ))}
      </div>
    </div>
  );
}

interface FaceProps {
  readonly operator: OperatorOutline;
  readonly measured?: MeasuredOperator;
  readonly running: boolean;
  readonly isSink: boolean;
  readonly finding?: Finding;
}

function Face({
  operator: { name, description, inputs },
  measured,
  running,
  isSink,
  finding,
}: FaceProps): ReactNode {
  const {
    rowsIn = 0,
    rowsOut = 0,
    stateBytes = 0,
    lateRows = 0,
    skippedRows = 0,
    watermark,
    rates,
  } = measured ?? {};
  const { busy = 0, backPressured = 0 } = rates ?? {};
  const rows = (total: number, rate = 0): string =>
    running && !measured?.ended ? formatRate(rate) : formatCompact(total);
  return (
    <>
      <span className="line">
        <strong>{name}</strong>
        {finding && (
          <span className={finding.level === 'problem' ? 'warn' : 'info'} title={finding.message}>
            <Icon name={finding.level === 'problem' ? 'warning' : 'waiting'} />
          </span>
        )}
        <span className="rest">
          {lateRows + skippedRows > 0 && (
            <span className="warn">{formatCompact(lateRows + skippedRows)} rejected</span>
          )}
          {backPressured >= 0.1 && (
            <span className="warn" title="Back-pressured">
              held {formatShare(backPressured)}
            </span>
          )}
          {busy >= 0.1 && <span className="info">busy {formatShare(busy)}</span>}
          {stateBytes > 0 && <span title="State">{formatBytes(stateBytes)}</span>}
        </span>
      </span>
      <code className="muted" title={description}>
        {description.replaceAll('default_catalog.default_database.', '') || ' '}
      </code>
      <span className="line">
        {inputs.length > 0 && (
          <span>
            <span className="muted">in</span> {rows(rowsIn, rates?.rowsIn)}
          </span>
        )}
        {!isSink && (
          <span>
            <span className="muted">out</span> {rows(rowsOut, rates?.rowsOut)}
          </span>
        )}
        {watermark !== undefined && (
          <span className="rest" title={`Watermark ${formatWatermark(watermark)}`}>
            <span>
              <span className="muted">
                <Icon name="watermark" />
              </span>{' '}
              {formatWatermark(watermark).slice(-8)}
            </span>
          </span>
        )}
      </span>
      <span className="load">
        <i className="info" style={{ width: formatShare(busy) }} />
        <i className="warn" style={{ width: formatShare(backPressured) }} />
      </span>
    </>
  );
}

interface Arrangement {
  /** The middle of each operator. */
  readonly spots: readonly Spot[];
  /** Where an edge that skips a row of operators passes them. */
  bends(this: void, from: number, to: number): readonly Spot[];
  readonly width: number;
  readonly height: number;
}

function arrange(operators: readonly OperatorOutline[]): Arrangement {
  const graph = new Graph().setGraph({ nodesep: 20, ranksep: GAP, marginx: 16, marginy: 16 });
  for (const [to, { inputs }] of operators.entries()) {
    graph.setNode(String(to), { width: WIDTH, height: HEIGHT });
    // Dagre puts the last edge leftmost, and a join's left input belongs there.
    for (const { from } of inputs.toReversed()) graph.setEdge(String(from), String(to), {});
  }
  layout(graph);
  const { width, height } = graph.graph() as { width: number; height: number };
  return {
    spots: operators.map((_, i) => graph.node(String(i)) as Spot),
    bends: (from, to) =>
      (graph.edge(String(from), String(to)) as { points: Spot[] }).points
        .slice(2, -2)
        .filter((_, i) => i % 2 === 0)
        .flatMap(({ x, y }) => [
          { x, y: y - HEIGHT / 2 },
          { x, y: y + HEIGHT / 2 },
        ]),
    width,
    height,
  };
}

function curveThrough([first, ...rest]: readonly Spot[]): string {
  const curves = rest.map(({ x, y }, i) => {
    const before = i === 0 ? first : rest[i - 1];
    const middle = (before.y + y) / 2;
    return `C${before.x},${middle} ${x},${middle} ${x},${y}`;
  });
  return `M${first.x},${first.y} ${curves.join(' ')}`;
}
