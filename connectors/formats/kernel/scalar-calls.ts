/** Picks the function with which a kernel reads the plain text of a slot's type. */
import { INTEGER_BITS } from '../../../core/values/integers.ts';
import { HEAP, HEAP_TOP, type MemoryPlan, type Slot } from './memory-plan.ts';
import { type NumberSyntax, numberFunctions } from './number-functions.ts';
import { timeFunctions } from './time-functions.ts';
import { type Constants, int, P, plus, startsWith } from './wat.ts';

export function scalarFunctions(constants: Constants, syntax: NumberSyntax): string {
  const word = (text: string, value: number): string => `(if ${startsWith(text)} (then
    (i32.store8 (local.get $to) ${int(value)}) (return ${plus(P, text.length)})))`;
  return `${numberFunctions(constants, syntax)} ${timeFunctions(constants)}
    (func $boolean (param $p i32) (param $to i32) (result i32)
      ${word('true', 1)} ${word('false', 0)} ${int(0)})`;
}

/** A call that reads from `at`, or undefined for a type that is left to the general path. */
export function scalarCall(plan: MemoryPlan, slot: Slot, at: string): string | undefined {
  const { type, layout } = slot;
  const call = (name: string, ...more: readonly string[]): string =>
    `(call ${name} ${at} ${plan.valueAddress(slot)} ${more.join(' ')})`;
  switch (type.kind) {
    case 'BOOLEAN':
      return call('$boolean');
    case 'TINYINT':
    case 'SMALLINT':
    case 'INT':
    case 'BIGINT': {
      const max = 2n ** BigInt(INTEGER_BITS[type.kind] - 1) - 1n;
      return call(layout === 'i64' ? '$int64' : '$int32', `(i64.const ${max})`);
    }
    case 'FLOAT':
    case 'DOUBLE':
      return call('$floating', int(Number(type.kind === 'FLOAT')));
    case 'DECIMAL':
      return call('$decimal', int(type.precision), int(type.scale));
    case 'DATE':
      return call('$date');
    case 'TIMESTAMP':
    case 'TIMESTAMP_LTZ':
      return call(layout === 'f64' ? '$millis' : '$nanos', int(Number(type.kind !== 'TIMESTAMP')));
    default:
      return undefined;
  }
}

/** Makes a string, whose range goes to `to`, of the bytes from the top of the heap up to `end`. */
export function keepString(plan: MemoryPlan, to: string, end: string): string {
  return `
    (i32.store ${to} ${plus(`(i32.load ${int(HEAP_TOP)})`, -HEAP)})
    (i32.store offset=${plan.endsOffset} ${to} ${plus(end, -HEAP)})
    (i32.store ${int(HEAP_TOP)} ${end})`;
}

export function setNull(slot: Slot, isNull: boolean): string {
  return `(i32.store8 offset=${slot.nulls} (local.get $row) ${int(Number(isNull))})`;
}
