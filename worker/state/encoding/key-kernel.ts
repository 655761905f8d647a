/** Generates the loop that writes and hashes keys, in the form that ./key-codec.ts describes. */
import { viewOf } from '../../../core/batch/arrays.ts';
import { BYTE_WIDTH } from '../../../core/batch/layout.ts';
import { GeneratedCode } from '../../../core/expressions/generated-code.ts';
import { type FlatColumn, type FlatLayout, wordsOf } from './flat-columns.ts';

export const INLINE_BYTES = 12;

/** Gives the length of the longest bytes value. The hashes leave out any tails. */
export type KeyKernel = (
  columns: readonly FlatColumn[],
  count: number,
  parents: Int32Array | undefined,
  words: Int32Array,
  hashes: Int32Array,
) => number;

export function wordsFor(layout: FlatLayout): number {
  return layout === 'bytes' ? 1 + INLINE_BYTES / 4 : Math.ceil(BYTE_WIDTH[layout] / 4);
}

export function mix(hash: number, word: number): number {
  const mixed = Math.imul(hash ^ word, 0x9e3779b1);
  return mixed ^ (mixed >>> 15);
}

export function finishHash(hash: number): number {
  const mixed = Math.imul(hash, 0x85ebca6b);
  return mixed ^ (mixed >>> 16);
}

/** Up to four bytes from `at`, with zeros past `end`. */
function wordAt(view: DataView, at: number, end: number): number {
  if (at + 4 <= end) return view.getInt32(at, true);
  let word = 0;
  for (let i = at; i < end; i++) word |= view.getUint8(i) << (8 * (i - at));
  return word;
}

/** Keys of one shape share their code, so that it is optimized once. */
const kernels = new Map<string, KeyKernel>();

export function keyKernelFor(layouts: readonly FlatLayout[], hasParent: boolean): KeyKernel {
  const shape = [hasParent, ...layouts].join();
  const kernel = kernels.get(shape) ?? generate(layouts, hasParent);
  kernels.set(shape, kernel);
  return kernel;
}

function generate(layouts: readonly FlatLayout[], hasParent: boolean): KeyKernel {
  const code = new GeneratedCode();
  const flags = Array.from({ length: Math.ceil(layouts.length / 32) }, (_, i) => `flags${i}`);
  const cells = layouts.map((layout, c) => generateCell(code, layout, c));
  const words = [...flags, ...cells.flatMap((cell) => cell.words)];
  const key = hasParent ? ['parent', ...words] : words;
  return code.run(
    'encode-keys',
    `return (columns, count, parents, words, hashes) => {
      ${cells.map((cell) => cell.bind).join('\n')}
      let longest = 0;
      for (let row = 0, at = 0; row < count; row++, at += ${key.length}) {
        ${hasParent ? 'const parent = parents[row];' : ''}
        ${words.map((word) => `let ${word} = 0;`).join(' ')}
        ${cells.map((cell) => cell.read).join('\n')}
        let hash = 0x2545f491;
        ${key.map((word, i) => `words[at + ${i}] = ${word}; hash = ${code.bind(mix)}(hash, ${word});`).join('\n')}
        hashes[row] = ${code.bind(finishHash)}(hash);
      }
      return longest;
    };`,
  );
}

function generateCell(
  code: GeneratedCode,
  layout: FlatLayout,
  c: number,
): { words: string[]; bind: string; read: string } {
  const words = Array.from({ length: wordsFor(layout) }, (_, i) => `word${c}_${i}`);
  const column = `columns[${c}]`;
  const cell = (bind: string, read: string): ReturnType<typeof generateCell> => ({
    words,
    bind: `const nulls${c} = ${column}.nulls, ${bind};`,
    read: `if (nulls${c} !== null && nulls${c}[row] === 1) flags${c >> 5} |= ${1 << (c & 31)};
      else { ${read} }`,
  });
  if (layout !== 'bytes') {
    return cell(
      `values${c} = ${layout === 'u8' ? `${column}.values` : `${code.bind(wordsOf)}(${column})`}`,
      words.map((word, i) => `${word} = values${c}[${words.length} * row + ${i}];`).join(' '),
    );
  }
  const [length, ...inline] = words;
  return cell(
    `view${c} = ${code.bind(viewOf)}(${column}.data), starts${c} = ${column}.starts, ends${c} = ${column}.ends`,
    `const start = starts${c}[row], end = ends${c}[row];
    ${length} = end - start;
    if (${length} > longest) longest = ${length};
    ${inline.map((word, i) => `${word} = ${code.bind(wordAt)}(view${c}, start + ${4 * i}, end);`).join('\n')}`,
  );
}
