import { existsSync, writeFileSync } from 'node:fs';
import { aggregateFunction, scalarFunction, tableFunction } from 'freshet';
import { wordsOf } from './text.ts';

export const inverse = scalarFunction({
  args: ['INT'],
  returns: 'INT',
  eval(n) {
    if (n === 0) throw new RangeError('no inverse');
    return Math.trunc(100 / n);
  },
});

let greeting = '';
export const greet = scalarFunction({
  args: ['STRING'],
  returns: 'STRING',
  takesNulls: true,
  open({ parameters }) {
    greeting = parameters.greeting ?? 'hello';
  },
  eval: (name) => `${greeting} ${name ?? 'nobody'}`,
});

const EVERYTHING = `ROW<b BOOLEAN, t TINYINT, n BIGINT, f FLOAT, d DECIMAL(30, 4), s STRING, raw BYTES, on_day DATE,
  at_time TIME(3), ts TIMESTAMP(6), ltz TIMESTAMP_LTZ(3), list ARRAY<INT>, dict MAP<STRING, DOUBLE>>`;
export const echo = scalarFunction({ args: [EVERYTHING], returns: EVERYTHING, eval: (row) => row });

export const words = tableFunction({
  args: ['STRING'],
  returns: 'ROW<word STRING, size INT>',
  *eval(text) {
    for (const word of wordsOf(text)) yield { word, size: word.length };
  },
});

class Totals {
  sum = 0;
  weight = 0;
  add(sum, weight) {
    this.sum += sum;
    this.weight += weight;
  }
}

export const weighted = aggregateFunction({
  args: ['INT', 'INT'],
  returns: 'DOUBLE',
  create: () => new Totals(),
  accumulate: (totals, value, weight) => totals.add(value * weight, weight),
  retract: (totals, value, weight) => totals.add(-value * weight, -weight),
  merge: (totals, other) => totals.add(other.sum, other.weight),
  value: ({ sum, weight }) => (weight === 0 ? null : sum / weight),
});

export const gathered = aggregateFunction({
  args: ['STRING'],
  returns: 'STRING',
  create: () => new Set<string>(),
  accumulate: (seen, text) => seen.add(text),
  value: (seen) => [...seen].sort((a, b) => a.localeCompare(b)).join(''),
});

export const noisy = scalarFunction({
  args: ['INT'],
  returns: 'INT',
  eval(n) {
    console.log(`out ${n}`);
    process.stderr.write(`err ${n}\n`);
    return n;
  },
  close: () => console.log('closed'),
});

/** Ends its process at a number, unless the marker says that it has done so before. */
export const fatal = scalarFunction({
  args: ['INT', 'INT', 'STRING'],
  returns: 'INT',
  eval(n, at, marker) {
    if (n !== at || existsSync(marker)) return n;
    writeFileSync(marker, '');
    process.exit(3);
  },
});
