/**
 * The fast path of a text format: WebAssembly that is generated for the columns that are read. It
 * decodes whole lines of the usual shape, from bytes into typed arrays, sixteen bytes at a time.
 *
 * It never decides that input is wrong. It hands a value that it does not know to the general path,
 * and stops at a record that it does not know; so the general path alone defines the format.
 */
import type { Batch } from '../../../core/batch/batch.ts';
import type { Value } from '../../../core/types/value.ts';
import type { Input } from '../decoding/record-reader.ts';
import { assemble } from './assembler.ts';
import { KernelColumns } from './kernel-columns.ts';
import { HEAP_TOP, type MemoryPlan, TABLES, WINDOW, WINDOW_BYTES } from './memory-plan.ts';
import { Constants, int, P } from './wat.ts';

export interface KernelProgram {
  /**
   * The text of the functions. `$record`, with parameters `$p`, `$row` and `$end`, reads one line.
   * It may call `$general`, with the parameters below.
   */
  functions(constants: Constants): string;
  /** Reads a value into a slot, from addresses in `columns.bytes`. Gives 0 to stop at the record. */
  general(columns: KernelColumns, slot: number, row: number, start: number, end: number): number;
}

interface Exports {
  readonly memory: { readonly buffer: ArrayBuffer };
  readonly run: (at: number, row: number, end: number) => [at: number, row: number];
}

/** The compiler's declarations have it only among those of browsers. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { readonly exports: Exports };
};

const PAGE_BYTES = 65_536;
const MAX_CACHED_MODULES = 32;
/** By their text. A module that has run once is already optimised. */
const modules = new Map<string, object>();

function moduleText(plan: MemoryPlan, functions: string): string {
  return `
    (func $general (import "host" "general")
      (param $slot i32) (param $row i32) (param $start i32) (param $end i32) (result i32))
    ${functions}
    (func $run (export "run") (param $p i32) (param $row i32) (param $end i32) (result i32 i32)
      (local $next i32) (local $heap i32)
      (block $stop
        (loop $rows
          (br_if $stop (i32.ge_u ${P} (local.get $end)))
          (br_if $stop (i32.eq (local.get $row) ${int(plan.rows)}))
          (local.set $heap (i32.load ${int(HEAP_TOP)}))
          (local.set $next (call $record ${P} (local.get $row) (local.get $end)))
          (if (local.get $next) (then
            (local.set $p (local.get $next))
            (local.set $row (i32.add (local.get $row) ${int(1)}))
            (br $rows)))
          (i32.store ${int(HEAP_TOP)} (local.get $heap))))
      ${P} (local.get $row))`;
}

function moduleOf(text: string, pages: number): object {
  const key = `${pages} ${text}`;
  const module = modules.get(key) ?? new WebAssembly.Module(assemble(text, pages));
  if (modules.size === MAX_CACHED_MODULES) modules.clear();
  modules.set(key, module);
  return module;
}

export class Kernel {
  /** Where its input must lie. */
  readonly window: Buffer;
  length = 0;
  private readonly columns: KernelColumns;
  private readonly runRecords: Exports['run'];

  constructor(
    private readonly plan: MemoryPlan,
    program: KernelProgram,
  ) {
    const general = (slot: number, row: number, start: number, end: number): number =>
      program.general(this.columns, slot, row, start, end);
    const constants = new Constants(TABLES, WINDOW);
    const text = moduleText(plan, program.functions(constants));
    const module = moduleOf(text, Math.ceil(plan.end / PAGE_BYTES));
    const { memory, run } = new WebAssembly.Instance(module, { host: { general } }).exports;
    this.runRecords = run;
    this.columns = new KernelColumns(plan, memory.buffer);
    constants.copyTo(this.columns.bytes);
    this.window = this.columns.bytes.subarray(WINDOW, WINDOW + WINDOW_BYTES);
  }

  /** Reads on until the batch is full. A line feed comes before `validEnd`, and ends every scan. */
  run(input: Input): void {
    const [at, rows] = this.runRecords(WINDOW + input.at, this.length, WINDOW + input.validEnd);
    input.at = at - WINDOW;
    this.length = rows;
    if (rows === this.plan.rows) return;
    // It may have stopped halfway through a row.
    for (const slot of this.plan.columns) this.columns.write(slot, rows, null);
  }

  appendRow(values: readonly Value[]): void {
    const row = this.length++;
    for (const [i, slot] of this.plan.columns.entries()) this.columns.write(slot, row, values[i]);
  }

  finish(): Batch {
    const { length } = this;
    this.length = 0;
    return { length, columns: this.columns.take(length), kinds: null };
  }
}
