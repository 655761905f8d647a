/** Figures as the pages show them. */
import { formatElapsed } from '../core/values/for-people.ts';

export { formatElapsed };

const COMPACT = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 3 });
const WHOLE = new Intl.NumberFormat('en', { maximumFractionDigits: 0 });
const BYTE_UNITS = ['B', 'KiB', 'MiB', 'GiB', 'TiB'];

export function formatCompact(value: number): string {
  return COMPACT.format(value);
}

export function formatCount(value: number): string {
  return WHOLE.format(value);
}

export function formatRate(perSecond: number): string {
  return `${formatCompact(perSecond < 100 ? Number(perSecond.toFixed(1)) : perSecond)}/s`;
}

export function formatBytes(bytes: number): string {
  const power = Math.min(Math.floor(Math.log2(Math.max(bytes, 1)) / 10), BYTE_UNITS.length - 1);
  const value = bytes / 1024 ** power;
  return `${value.toFixed(power > 0 && value < 10 ? 1 : 0)} ${BYTE_UNITS[power]}`;
}

export function formatShare(share: number): string {
  return `${Math.round(share * 100)}%`;
}

/** In the browser's zone, and without the date if it is today's. */
export function formatTime(time: number): string {
  // Swedish writes dates as ISO does, without the T.
  const text = new Date(time).toLocaleString('sv');
  return text.replace(`${new Date().toLocaleDateString('sv')} `, '');
}

/** In UTC, which for a TIMESTAMP without a zone is the time as its rows have it. */
export function formatWatermark(time: number): string {
  const date = new Date(time);
  return Number.isNaN(date.getTime())
    ? String(time)
    : date.toISOString().replace('T', ' ').slice(0, -5);
}

export function counted(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** Flink's name for an INSERT is long, and alike for all of them up to the last word. */
export function jobTitle(name: string): string {
  if (!name.startsWith('insert-into_')) return name.replace(/\s+/g, ' ');
  const targets = name
    .slice('insert-into_'.length)
    .replaceAll('default_catalog.default_database.', '');
  return `INSERT INTO ${targets.replaceAll(',', ', ')}`;
}

export function formatAgo(time: number, now: number): string {
  return now - time < 1500 ? 'just now' : `${formatElapsed(now - time)} ago`;
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
