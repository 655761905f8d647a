/** Generates the kernel that reads CSV for a table, in the layout that a file was found to have. */
import { isText } from '../../../core/types/families.ts';
import { Malformed } from '../decoding/record-reader.ts';
import { Kernel } from '../kernel/kernel.ts';
import { HEAP_TOP, MemoryPlan, type Slot } from '../kernel/memory-plan.ts';
import { keepString, scalarCall, scalarFunctions, setNull } from '../kernel/scalar-calls.ts';
import {
  advance,
  byteAt,
  byteIs,
  byteIsNot,
  char,
  type Constants,
  declineIf,
  int,
  P,
  plus,
} from '../kernel/wat.ts';
import type { CsvLayout } from './csv-layout.ts';
import { type CsvOptions, type Dialect, NONE } from './csv-options.ts';
import type { CsvRecordReader } from './csv-records.ts';

/** A cell's text lies from here up to `$out`, where a string can simply be kept. */
const CELL = `(i32.load ${int(HEAP_TOP)})`;
const OUT = '(local.get $out)';

/** Copies up to the first of `stops`, from `$p` to `$out`. */
function copyUntil(constants: Constants, stops: readonly number[], eachTime = ''): string {
  const tests = stops.map((stop) => `(i8x16.eq (local.get $bytes) ${constants.vector(stop)})`);
  const move = (count: string | number): string => advance(count) + advance(count, '$out');
  return `
    (loop $sixteens
      ${eachTime}
      (v128.store ${OUT} (local.tee $bytes (v128.load ${P})))
      (local.set $stops (i8x16.bitmask ${tests.reduce((a, b) => `(v128.or ${a} ${b})`)}))
      (if (i32.eqz (local.get $stops)) (then ${move(16)} (br $sixteens))))
    ${move('(i32.ctz (local.get $stops))')}`;
}

/** Copies the cell at `$p`, without its quotes, to the top of the heap. */
function cutCell(constants: Constants, { delimiter, quote }: Dialect): string {
  const bare = copyUntil(constants, [delimiter, 0x0a, 0x0d]);
  if (quote === NONE) return `(local.set $out ${CELL}) ${bare}`;
  const isQuote = `(i32.eq ${byteAt()} ${int(quote)})`;
  const declineAtEnd = declineIf(`(i32.ge_u ${P} (local.get $end))`);
  return `(local.set $out ${CELL})
    (if ${isQuote}
      (then ${advance(1)} (loop $runs
        ${copyUntil(constants, [quote], declineAtEnd)} ${declineAtEnd} ${advance(1)}
        (if ${isQuote} (then ${advance(1)} ${advance(1, '$out')} (br $runs)))))
      (else ${bare}))`;
}

function readCell(plan: MemoryPlan, slot: Slot, options: CsvOptions): string {
  const general = declineIf(
    `(i32.eqz (call $general ${int(slot.index)} (local.get $row) ${CELL} ${OUT}))`,
  );
  const hasLength = (length: number): string => `(i32.eq ${OUT} ${plus(CELL, length)})`;
  const call = scalarCall(plan, slot, CELL);
  const literal = Buffer.from(options['null-literal'] ?? '');
  let read = general;
  if (isText(slot.type)) {
    read = keepString(plan, plan.valueAddress(slot), OUT) + setNull(slot, false);
  } else if (call) {
    read = `(if (i32.eq ${call} ${OUT}) (then ${setNull(slot, false)}) (else ${general}))`;
  }
  if (literal.length > 0) {
    const startsAlike = `(i32.eq (i32.load8_u ${CELL}) ${int(literal[0])})`;
    read = `(if (i32.and ${hasLength(literal.length)} ${startsAlike}) (then ${general}) (else ${read}))`;
  }
  const emptyIsNull = call || options['empty-string-as-null'] || options['null-literal'] === '';
  return emptyIsNull ? `(if (i32.eqz ${hasLength(0)}) (then ${read}))` : read;
}

export function csvKernel(
  reader: CsvRecordReader,
  { dialect, width, spellings }: CsvLayout,
  options: CsvOptions,
  batchSize: number,
): Kernel {
  const plan = new MemoryPlan(reader.columns, batchSize);
  const readers = new Map(plan.columns.map(({ index }, i) => [index, reader.columns[i].read]));
  const syntax = { point: spellings.decimalSeparator ?? '.', allowsLeadingZeros: true };
  const passDelimiter = declineIf(`(i32.ne ${byteAt()} ${int(dialect.delimiter)})`) + advance(1);
  // Such a line may be blank, or a comment.
  const mayHoldNothing = dialect.comments || (width === 1 && !reader.keepsBlankLines);
  const opensOddly = `(i32.or (i32.le_s (i32.load8_s ${P}) ${char(' ')}) ${byteIs('#')})`;

  function cell(constants: Constants, index: number): string {
    const slot = plan.columns.find((_, i) => reader.columns[i].cell === index);
    return cutCell(constants, dialect) + (slot ? readCell(plan, slot, options) : '');
  }

  return new Kernel(plan, {
    functions: (constants) => `
      ${scalarFunctions(constants, syntax)}
      (func $record (param $p i32) (param $row i32) (param $end i32) (result i32)
        (local $out i32) (local $stops i32) (local $bytes v128)
        ${mayHoldNothing ? declineIf(opensOddly) : ''}
        ${Array.from({ length: width }, (_, index) => cell(constants, index)).join(passDelimiter)}
        ${advance(byteIs('\r'))} ${declineIf(byteIsNot('\n'))}
        ${plus(P, 1)})`,

    general(columns, slot, row, start, end) {
      try {
        const value = readers.get(slot)?.(columns.bytes.toString('utf8', start, end), 0) ?? null;
        columns.write(plan.slots[slot], row, value);
        return 1;
      } catch (error) {
        if (error instanceof Malformed) return 0;
        throw error;
      }
    },
  });
}
