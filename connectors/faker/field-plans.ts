/** Reads the options under `fields.` for a column, and for the parts of a nested one. */
import { userError } from '../../core/errors/freshet-error.ts';
import { keysOf, option, type RawOptions, readOption } from '../../core/options/option.ts';
import type { DataType } from '../../core/types/data-type.ts';
import { NULL_RATE } from '../generated/pace-options.ts';
import { parseExpression, within } from './expression.ts';
import type { ValueSource } from './providers/provider.ts';

export const FAKER_FIELD_OPTIONS = {
  expression: option.string({
    required: true,
    doc: 'Makes the values, as in `#{Name.firstName}`. Every column needs one.',
  }),
  'null-rate': NULL_RATE,
  length: option.count({ default: '1', doc: 'The size of an ARRAY, a MAP or a MULTISET.' }),
};

export interface FieldPlan {
  readonly path: string;
  readonly type: DataType;
  readonly nullRate: number;
  readonly length: number;
  /** Undefined for a nested type. */
  readonly source: ValueSource | undefined;
  readonly parts: readonly FieldPlan[];
}

/** The elements of a collection share its path, and so its expression. */
function pathsOfParts(path: string, type: DataType): (readonly [string, DataType])[] {
  if (type.kind === 'ROW') return type.fields.map((field) => [`${path}.${field.name}`, field.type]);
  if (type.kind === 'ARRAY' || type.kind === 'MULTISET') return [[path, type.element]];
  if (type.kind !== 'MAP') return [];
  return [
    [`${path}.key`, type.key],
    [`${path}.value`, type.value],
  ];
}

export function keysOfField(path: string, type: DataType): string[] {
  const ofParts = pathsOfParts(path, type).flatMap(([inner, part]) => keysOfField(inner, part));
  return [...keysOf(FAKER_FIELD_OPTIONS, `fields.${path}.`), ...ofParts];
}

export function planField(path: string, type: DataType, raw: RawOptions): FieldPlan {
  const prefix = `fields.${path}.`;
  if (type.kind === 'VARIANT' || type.kind === 'BITMAP') {
    throw userError(`The faker connector cannot make the ${type.kind} column ${path}.`);
  }
  const parts = pathsOfParts(path, type).map(([inner, part]) => {
    const plan = planField(inner, part, raw);
    return inner === path ? { ...plan, nullRate: 0 } : plan;
  });
  const nullRate = readOption('null-rate', NULL_RATE, raw, prefix);
  if (nullRate > 0 && !type.nullable) {
    throw userError(`'${prefix}null-rate' is above 0, but ${path} is NOT NULL.`);
  }
  const length = readOption('length', FAKER_FIELD_OPTIONS.length, raw, prefix);
  const plan = { path, type, nullRate, length, parts, source: undefined };
  if (parts.length > 0) return plan;
  const text = readOption('expression', FAKER_FIELD_OPTIONS.expression, raw, prefix);
  return { ...plan, source: within(`In '${prefix}expression'`, () => parseExpression(text)) };
}

export function usesLibrary({ source, parts }: FieldPlan): boolean {
  return source?.usesLibrary === true || parts.some(usesLibrary);
}
