/**
 * A snapshot of one StateStore is a list of parts: a JSON header, then copies of its arrays and
 * pages as they lie in memory. Taking one costs a copy; sorting keys into slices is left to the
 * restore, which is rare. The checkpoint file around it carries the version and the checksums.
 */
import type { Json } from '../../connectors/connector.ts';
import { type Moves, NONE } from './fields/field.ts';
import type { KeyPlacement } from './key-groups.ts';
import { type RecordTable, slotsInUse } from './record-table.ts';

export type StateImage = readonly Uint8Array[];

/** Fields, each as `table.field`, by what became of them in a restore. */
export interface StateMatch {
  readonly kept: readonly string[];
  readonly empty: readonly string[];
  readonly dropped: readonly string[];
}

interface Saved {
  readonly name: string;
  readonly format: string;
  /** From, and up to, in the image. */
  readonly parts: readonly [number, number];
}

/** The first of its own parts flags the slots in use. */
interface SavedTable extends Saved {
  readonly fields: readonly Saved[];
}

interface Header {
  readonly tables: readonly SavedTable[];
  readonly values: Readonly<Record<string, Json>>;
}

export interface OpenImage {
  readonly header: Header;
  readonly parts: StateImage;
}

export function saveImage(tables: readonly RecordTable[], values: Header['values']): StateImage {
  const parts: Uint8Array[] = [new Uint8Array(0)];
  const add = (name: string, format: string, added: readonly Uint8Array[]): Saved => ({
    name,
    format,
    parts: [parts.length, parts.push(...added)],
  });
  const saved = tables.map((table) => ({
    ...add(table.name, table.format, [table.saveUsage(), ...table.saveIdentities()]),
    fields: [...table.fields].map(([name, field]) =>
      add(name, field.format, field.save(table.extent)),
    ),
  }));
  parts[0] = new TextEncoder().encode(JSON.stringify({ tables: saved, values } satisfies Header));
  return parts;
}

export function readImage(image: StateImage): OpenImage {
  return {
    header: JSON.parse(new TextDecoder().decode(image[0])) as Header,
    parts: image.map((part) => (part.byteOffset % 8 === 0 ? part : new Uint8Array(part))),
  };
}

function counterpart<T extends Saved>(
  saved: readonly T[],
  name: string,
  format: string,
): T | undefined {
  return saved.find((candidate) => candidate.name === name && candidate.format === format);
}

/** Each table comes after its parent. A field whose format has changed starts empty. */
export function loadImage(
  { header, parts }: OpenImage,
  tables: readonly RecordTable[],
  placement: KeyPlacement,
): StateMatch {
  const partsOf = (saved: Saved): StateImage => parts.slice(...saved.parts);
  const newSlots = new Map<string, Int32Array>();
  const slotsIn = (table = ''): Int32Array => newSlots.get(table) ?? new Int32Array(0);

  // Every record gets its slot first, since a reference may point at any table.
  const admitted = tables.flatMap((table) => {
    const saved = counterpart(header.tables, table.name, table.format);
    if (saved === undefined) return [];
    const [usage, ...identities] = partsOf(saved);
    const slots = slotsInUse(usage, usage.length);
    const parentSlots = slotsIn(table.parent?.name);
    const targets = table.admit({ parts: identities, slots, parentSlots, placement });
    const mapping = new Int32Array(usage.length).fill(NONE);
    for (let i = 0; i < slots.length; i++) mapping[slots[i]] = targets[i];
    newSlots.set(table.name, mapping);
    const from = slots.filter((slot) => mapping[slot] !== NONE);
    const moves: Moves = {
      count: from.length,
      from,
      to: from.map((slot) => mapping[slot]),
      slotsIn,
    };
    return [{ table, saved, moves }];
  });

  const kept: string[] = [];
  for (const { table, saved, moves } of admitted) {
    for (const [name, field] of table.fields) {
      const savedField = counterpart(saved.fields, name, field.format);
      if (savedField === undefined) continue;
      field.load(partsOf(savedField), moves);
      kept.push(`${table.name}.${name}`);
    }
  }
  const declared = tables.flatMap(({ name, fields }) =>
    [...fields.keys()].map((f) => `${name}.${f}`),
  );
  const stored = header.tables.flatMap(({ name, fields }) =>
    fields.map((f) => `${name}.${f.name}`),
  );
  const isLost = (name: string): boolean => !kept.includes(name);
  return { kept, empty: declared.filter(isLost), dropped: stored.filter(isLost) };
}
