/** Overloads of a user's function: the one whose parameters are nearest to the arguments is called. */
import { canCast, partTypesOf } from '../functions/casts/cast-rules.ts';
import type { DataType, TypeKind } from '../types/data-type.ts';
import { isBinary, isText } from '../types/families.ts';
import { formatType } from '../types/format-type.ts';
import type { Signature } from './user-function.ts';

type Parameter = Signature['parameters'][number];

const WIDENING: readonly TypeKind[] = [
  'TINYINT',
  'SMALLINT',
  'INT',
  'BIGINT',
  'DECIMAL',
  'FLOAT',
  'DOUBLE',
];
const COST = { nullability: 0.1, variadic: 0.5, conversion: 10, anyType: 20 };

export function parameterAt({ parameters }: Signature, position: number): Parameter {
  return parameters[Math.min(position, parameters.length - 1)];
}

/** Infinity if the argument cannot be passed. */
function costOf(given: DataType, wanted: DataType | undefined): number {
  if (!wanted) return COST.anyType;
  if (given.kind === 'NULL') return wanted.nullable ? 0 : Infinity;
  if (given.nullable && !wanted.nullable) return Infinity;
  const own = given.nullable === wanted.nullable ? 0 : COST.nullability;
  const [parts, wantedParts] = [partTypesOf(given), partTypesOf(wanted)];
  if (parts && wantedParts && given.kind === wanted.kind && parts.length === wantedParts.length) {
    return parts.reduce((sum, part, i) => sum + costOf(part, wantedParts[i]), own);
  }
  const alike = [isText, isBinary].some((family) => family(given) && family(wanted));
  if (!parts && (alike || given.kind === wanted.kind)) return own;
  const [from, to] = [WIDENING.indexOf(given.kind), WIDENING.indexOf(wanted.kind)];
  if (from >= 0 && to > from) return own + to - from;
  return !parts && canCast(given, wanted, 'implicit') ? COST.conversion : Infinity;
}

function totalCostOf(signature: Signature, given: readonly DataType[]): number {
  const { parameters, variadic } = signature;
  const fits = variadic
    ? given.length >= parameters.length - 1
    : given.length === parameters.length;
  if (!fits) return Infinity;
  return given.reduce(
    (sum, type, i) => sum + costOf(type, parameterAt(signature, i).type),
    variadic ? COST.variadic : 0,
  );
}

/** Its position, or -1. Of equally good ones, the first. */
export function chooseSignature(
  signatures: readonly Signature[],
  given: readonly DataType[],
): number {
  const costs = signatures.map((signature) => totalCostOf(signature, given));
  const least = Math.min(...costs);
  return least === Infinity ? -1 : costs.indexOf(least);
}

export function formatSignature(name: string, { parameters, variadic }: Signature): string {
  const shown = parameters.map(({ name: label, type }) =>
    [label && `${label} =>`, type ? formatType(type) : 'any type'].filter(Boolean).join(' '),
  );
  return `${name}(${shown.join(', ')}${variadic ? '...' : ''})`;
}
