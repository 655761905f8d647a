import { scalarFunction, tableFunction } from 'freshet';

let underWay = 0;
let most = 0;
const waiting: (() => void)[] = [];

/** Calls finish in threes, the last first, so neither fewer at once nor their order of ending would do. */
export const slow = scalarFunction({
  args: ['INT'],
  returns: 'STRING',
  concurrency: 3,
  async eval(n) {
    most = Math.max(most, ++underWay);
    await new Promise<void>((resolve) => {
      if (waiting.unshift(resolve) === 3) for (const release of waiting.splice(0)) release();
    });
    underWay--;
    return `${n} of ${most}`;
  },
});

export const silent = scalarFunction({
  args: [],
  returns: 'INT',
  timeout: 20,
  eval: async () => new Promise<number>(() => undefined),
});

export const pages = tableFunction({
  args: ['INT'],
  returns: 'INT',
  async *eval(count) {
    for (let page = 1; page <= count; page++) yield await Promise.resolve(page);
  },
});

let calls = 0;
export const next = scalarFunction({
  args: [],
  returns: 'INT',
  deterministic: false,
  eval: () => ++calls,
});
export const wrong = scalarFunction({ args: ['INT'], returns: 'INT', eval: (n) => n / 2 });
export const show = scalarFunction({
  args: ['ANY'],
  returns: 'STRING',
  eval: (value) => JSON.stringify(value),
});
export const plain = (n: number): number => n;
export const stray = scalarFunction({
  args: [],
  returns: 'INT',
  async eval() {
    setImmediate(() => {
      throw new Error('astray');
    });
    return new Promise<number>(() => undefined);
  },
});
