import { type ReactNode, useEffect, useRef } from 'react';
import uPlot from 'uplot';
import { formatCompact, formatTime, formatWatermark } from '../format.ts';
import { useTheme } from '../shell/theme.ts';

export type Line = Readonly<{ label: string; values: readonly (number | null)[] }>;

interface Props {
  readonly label: string;
  /** Ascending. Times are in milliseconds, and a `wall-clock` one is shown as it is in UTC. */
  readonly xs: readonly number[];
  readonly axis: 'time' | 'wall-clock' | 'number';
  readonly lines: readonly Line[];
  format?(this: void, value: number): string;
}

export const SERIES_COLOURS = 8;
const LEGEND_HEIGHT = 30;

/** It fills the box that it is put in. */
export function LineChart(props: Props): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  const plot = useRef<uPlot>(undefined);
  const { label, xs, axis, lines } = props;
  const shape = JSON.stringify([useTheme(), axis, lines.map((line) => line.label)]);

  useEffect(() => {
    const element = box.current;
    if (!element) return undefined;
    const chart = new uPlot(optionsOf(props, element), [[], ...lines.map(() => [])], element);
    const observer = new ResizeObserver(() => chart.setSize(sizeOf(element)));
    observer.observe(element);
    plot.current = chart;
    return () => {
      observer.disconnect();
      chart.destroy();
    };
  }, [shape]);

  useEffect(() => plot.current?.setData([[...xs], ...lines.map(({ values }) => [...values])]));

  return <div ref={box} className="chart" role="img" aria-label={label} />;
}

function sizeOf(element: HTMLElement): { width: number; height: number } {
  return { width: element.clientWidth, height: element.clientHeight - LEGEND_HEIGHT };
}

function optionsOf(
  { axis, lines, format = formatCompact }: Props,
  element: HTMLElement,
): uPlot.Options {
  const style = getComputedStyle(element);
  const colour = (name: string): string => style.getPropertyValue(`--${name}`).trim();
  const common = {
    stroke: colour('muted'),
    font: `11px ${style.fontFamily}`,
    ticks: { show: false },
  };
  const formatX = { time: formatTime, 'wall-clock': formatWatermark, number: String }[axis];
  const tick = (x: number, step: number): string => {
    const text = axis === 'number' ? formatCompact(x) : formatX(x);
    if (axis === 'number') return text;
    return step >= 86_400_000 ? text.slice(0, 10) : text.slice(-8);
  };
  return {
    ...sizeOf(element),
    ms: 1,
    padding: [12, 28, 0, 0],
    cursor: { y: false, drag: { x: false } },
    ...(axis === 'wall-clock' && {
      tzDate: (time: number) => uPlot.tzDate(new Date(time), 'Etc/UTC'),
    }),
    scales: {
      x: { time: axis !== 'number' },
      y: { range: (_, least, most) => [Math.min(0, least * 1.1), most > 0 ? most * 1.15 : 1] },
    },
    axes: [
      {
        ...common,
        size: 28,
        space: 90,
        grid: { show: false },
        values: (_, xs, __, ___, step) => xs.map((x) => tick(x, step)),
      },
      {
        ...common,
        size: 62,
        grid: { stroke: colour('line'), width: 1 },
        values: (_, ys) => ys.map(format),
      },
    ],
    series: [
      { label: ' ', value: (_, x: number | null) => (x === null ? '' : formatX(x)) },
      ...lines.map(({ label }, i): uPlot.Series => {
        const stroke = colour(`series-${i % SERIES_COLOURS}`);
        return {
          label,
          stroke,
          width: 2,
          fill: lines.length <= 2 ? `${stroke}14` : undefined,
          spanGaps: true,
          points: { show: ({ data }) => data[0].length < 3 },
          value: (_, y: number | null) => (y === null ? '' : format(y)),
        };
      }),
    ],
  };
}
