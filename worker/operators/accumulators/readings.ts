/** Results that are computed from all the values of a group. */
import type { Column } from '../../../core/batch/batch.ts';
import { dataError } from '../../../core/errors/freshet-error.ts';
import type { DataType } from '../../../core/types/data-type.ts';
import type { Value } from '../../../core/types/value.ts';
import { decodeBitmap, encodeBitmap } from '../../../core/values/bitmap.ts';
import type { Held, HeldColumns } from './held-values.ts';

export function arraysOfValues({ columns: [items], offsets }: HeldColumns): Column {
  const nulls = Uint8Array.from(offsets.subarray(1), (end, i) => Number(end === offsets[i]));
  return { layout: 'list', nulls, items, starts: offsets, ends: offsets.subarray(1) };
}

export function multisetOfValues(held: readonly Held[]): Value {
  return held.map(({ args, times }) => [args[0], times]);
}

export function bitmapOfIntegers(held: readonly Held[]): Value {
  return held.length === 0 ? null : encodeBitmap(held.map(({ args }) => args[0] as number));
}

/** The members that `keeps` takes, by how many of all the bitmaps hold them; or their number. */
export function combinedBitmaps(
  result: DataType,
  keeps: (holders: number, all: number) => boolean,
): (held: readonly Held[]) => Value {
  return (held) => {
    if (held.length === 0) return null;
    const holders = new Map<number, number>();
    let all = 0;
    for (const { args, times } of held) {
      all += times;
      for (const member of decodeBitmap(args[0] as Uint8Array)) {
        holders.set(member, (holders.get(member) ?? 0) + times);
      }
    }
    const members = [...holders].flatMap(([member, count]) => (keeps(count, all) ? [member] : []));
    return result.kind === 'BITMAP' ? encodeBitmap(members) : BigInt(members.length);
  };
}

/** The values are JSON text already. */
export function jsonArray(held: readonly Held[]): Value {
  return `[${held.map(({ args }) => (args[0] as string | null) ?? 'null').join(',')}]`;
}

/** `held` is in the order of its keys. */
export function jsonObject(held: readonly Held[]): Value {
  const members = held.map(({ args: [key, value], times }, i) => {
    if (key === null) {
      throw dataError('A key of JSON_OBJECTAGG is NULL.', {
        hint: 'Leave such rows out with FILTER (WHERE key IS NOT NULL).',
      });
    }
    if (times > 1 || key === held[i - 1]?.args[0]) {
      throw dataError(`JSON_OBJECTAGG was given the key '${key as string}' twice in one group.`, {
        hint: 'Group by the key first, so that each has one value.',
      });
    }
    return `${JSON.stringify(key)}:${(value as string | null) ?? 'null'}`;
  });
  return `{${members.join(',')}}`;
}

/** `held` is in ascending order. A frequency below 1 leaves its value out. */
export function percentile(held: readonly Held[]): Value {
  const weighted = held
    .map(({ args: [value, , frequency = 1n], times }) => ({
      value: value as number,
      weight: times * Number(frequency),
    }))
    .filter(({ weight }) => weight > 0);
  if (weighted.length === 0) return null;
  const total = weighted.reduce((sum, { weight }) => sum + weight, 0);

  const valueAt = (position: number): number => {
    let index = 0;
    for (let passed = weighted[0].weight; passed <= position; ) passed += weighted[++index].weight;
    return weighted[index].value;
  };
  const interpolate = (share: Value): number => {
    if (typeof share !== 'number' || !(share >= 0 && share <= 1)) {
      throw dataError(`PERCENTILE was given the share ${String(share as number | null)}.`, {
        hint: 'A share is a number from 0 to 1, such as 0.5 for the median.',
      });
    }
    const position = share * (total - 1);
    const [below, above] = [Math.floor(position), Math.ceil(position)];
    const [low, high] = [valueAt(below), valueAt(above)];
    return low === high ? low : (above - position) * low + (position - below) * high;
  };

  const shares = held[0].args[1];
  if (!Array.isArray(shares)) return interpolate(shares);
  return shares.length === 0 ? null : shares.map(interpolate);
}
