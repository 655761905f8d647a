/** Generates the kernel that reads JSON lines for a table. */
import type { Field, RowType } from '../../../core/types/data-type.ts';
import { isNumeric, isText } from '../../../core/types/families.ts';
import { Malformed } from '../decoding/record-reader.ts';
import type { DecodeRequest } from '../format.ts';
import { Kernel } from '../kernel/kernel.ts';
import { MemoryPlan, type Slot } from '../kernel/memory-plan.ts';
import { scalarCall, scalarFunctions, setNull } from '../kernel/scalar-calls.ts';
import { advance, byteIs, byteIsNot, declineIf, int, P, plus, startsWith } from '../kernel/wat.ts';
import { JsonCursor, OUT_OF_INPUT } from './json-cursor.ts';
import {
  JSON_NUMBERS,
  mustRead,
  PASS_SPACES,
  passMark,
  syntaxFunctions,
} from './json-syntax-functions.ts';
import { type JsonRules, valueReader } from './json-values.ts';

/** In place of a slot, for a value that is only to be checked and passed. */
const UNREAD = -1;

function callGeneral(slot: number): string {
  return mustRead(`(call $general ${int(slot)} (local.get $row) ${P} (local.get $end))`);
}

const SKIP_VALUE = `(if (local.tee $next (call $skip ${P} ${int(0)}))
  (then (local.set $p (local.get $next)))
  (else ${callGeneral(UNREAD)}))`;

/**
 * Tries the declared keys in their order, since most files keep to it, and goes round again while
 * that gets anywhere. So keys in any order cost a few comparisons each, and never a string.
 */
function readObject(
  plan: MemoryPlan,
  declared: readonly Field[],
  slots: readonly Slot[],
  label = '',
): string {
  const [last, rounds] = [`$last${label}`, `$rounds${label}`];
  const endMember = passMark(',', `(br ${last})`);
  const members = declared.map(({ name, type }) => {
    const slot = slots.find((candidate) => candidate.name === name);
    const key = JSON.stringify(name);
    return `(if ${startsWith(key)} (then
      ${advance(Buffer.byteLength(key))} ${passMark(':')}
      ${slot ? readValue(plan, slot, type as RowType) : SKIP_VALUE}
      ${endMember}))`;
  });
  // An object inside this one changes `$round`, but only ever to a place before `$p`.
  return `
    ${declineIf(byteIsNot('{'))} ${advance(1)} ${PASS_SPACES}
    (if ${byteIsNot('}')} (then (block ${last} (loop ${rounds}
      (local.set $round ${P})
      ${members.join('\n')}
      (br_if ${rounds} (i32.ne ${P} (local.get $round)))
      ${mustRead(`(call $skipKey ${P})`)} ${SKIP_VALUE} ${endMember}
      (br ${rounds})))))
    ${declineIf(byteIsNot('}'))} ${advance(1)}`;
}

/** Sets `$next` to the place after the value, or to 0. */
function tryScalar(plan: MemoryPlan, slot: Slot): string {
  const { type } = slot;
  if (isText(type)) return `(local.tee $next (call $string ${P} ${plan.valueAddress(slot)}))`;
  const isBare = isNumeric(type) || type.kind === 'BOOLEAN';
  const call = scalarCall(plan, slot, isBare ? P : plus(P, 1));
  if (call === undefined) return int(0);
  if (isBare) return `(local.tee $next ${call})`;
  const isClosed = `(i32.eq (i32.load8_u (local.get $next)) ${int(0x22)})`;
  return `(local.tee $next (if (result i32) ${byteIs('"')}
    (then (local.set $next ${call})
      (select ${plus('(local.get $next)', 1)} ${int(0)} (i32.and ${isClosed} (i32.ne (local.get $next) ${int(0)}))))
    (else ${int(0)})))`;
}

function readValue(plan: MemoryPlan, slot: Slot, declared: RowType): string {
  if (slot.layout === 'struct') {
    const isRepeated = `(i32.eqz (i32.load8_u offset=${slot.nulls} (local.get $row)))`;
    return `${declineIf(isRepeated)}
      (if ${startsWith('null')}
        (then ${advance(4)})
        (else ${setNull(slot, false)} ${readObject(plan, declared.fields, slot.fields, String(slot.index))}))`;
  }
  return `(if ${tryScalar(plan, slot)}
    (then (local.set $p (local.get $next)) ${setNull(slot, false)})
    (else (if ${startsWith('null')}
      (then ${advance(4)} ${setNull(slot, true)})
      (else ${callGeneral(slot.index)}))))`;
}

/** `declared` has all of the table's columns and fields, whether they are read or not. */
export function jsonKernel(
  declared: readonly Field[],
  request: DecodeRequest,
  rules: JsonRules,
): Kernel {
  const plan = new MemoryPlan(request.columns, request.batchSize);
  const readers = plan.slots.map(({ type, path }) => valueReader(type, path, rules));
  const cursor = new JsonCursor();
  return new Kernel(plan, {
    functions: (constants) => `
      ${scalarFunctions(constants, JSON_NUMBERS)}
      ${syntaxFunctions(constants, plan)}
      (func $record (param $p i32) (param $row i32) (param $end i32) (result i32)
        (local $next i32) (local $round i32)
        ${PASS_SPACES} ${readObject(plan, declared, plan.columns)}
        (if ${byteIsNot('\n')} (then ${PASS_SPACES} ${declineIf(byteIsNot('\n'))}))
        ${plus(P, 1)})`,

    general(columns, slot, row, start, end) {
      cursor.moveTo(columns.bytes, start, end);
      try {
        if (slot === UNREAD) cursor.skipValue();
        else columns.write(plan.slots[slot], row, readers[slot](cursor));
        return cursor.at;
      } catch (error) {
        if (error instanceof Malformed || error === OUT_OF_INPUT) return 0;
        throw error;
      }
    },
  });
}
