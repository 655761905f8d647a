/** Figures as people read them. */
import { formatTimestamp } from '../../core/values/temporal-text.ts';

/** Without Intl, which is slow to start. */
export function count(value: number): string {
  return String(Math.round(value)).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function counted(value: number, noun = 'row'): string {
  return `${count(value)} ${noun}${value === 1 ? '' : 's'}`;
}

const SPANS = [
  ['days', 86_400_000],
  ['h', 3_600_000],
  ['min', 60_000],
  ['s', 1000],
] as const;

/** In the largest unit of which it holds two. */
export function duration(millis: number): string {
  const [unit, size] = SPANS.find(([, length]) => millis >= 2 * length) ?? ['ms', 1];
  return `${count(millis / size)} ${unit}`;
}

export function wallTime(millis: number): string {
  return formatTimestamp(millis, millis % 1000 === 0 ? 0 : 3);
}

const SIZES = ['B', 'kB', 'MB', 'GB'];

export function size(bytes: number): string {
  const step = Math.min(Math.floor(Math.log2(Math.max(bytes, 1)) / 10), SIZES.length - 1);
  return `${(bytes / 1024 ** step).toFixed(step === 0 ? 0 : 1)} ${SIZES[step]}`;
}
