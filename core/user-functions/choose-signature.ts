/** Overloads of a user's function. As in Flink, the first that needs no cast is called, or else the first that fits. */
import { canCast, partTypesOf } from '../functions/casts/cast-rules.ts';
import type { DataType } from '../types/data-type.ts';
import { isBinary, isText } from '../types/families.ts';
import { formatType } from '../types/format-type.ts';
import type { Signature } from './user-function.ts';

type Parameter = Signature['parameters'][number];

/** How well an argument suits a parameter, the best first. */
const FIT = { asItIs: 0, anyType: 1, cast: 2, none: 3 };

export function parameterAt({ parameters }: Signature, position: number): Parameter {
  return parameters[Math.min(position, parameters.length - 1)];
}

function worstOf(fits: readonly number[]): number {
  return Math.max(FIT.asItIs, ...fits);
}

function fitOf(given: DataType, wanted: DataType | undefined): number {
  if (!wanted) return FIT.anyType;
  if ((given.nullable && !wanted.nullable) || !canCast(given, wanted, 'implicit')) return FIT.none;
  const [parts, wantedParts] = [partTypesOf(given), partTypesOf(wanted)];
  if (parts && wantedParts) return worstOf(parts.map((part, i) => fitOf(part, wantedParts[i])));
  const alike = [isText, isBinary].some((family) => family(given) && family(wanted));
  return alike || given.kind === wanted.kind ? FIT.asItIs : FIT.cast;
}

/** Its position, or -1. */
export function chooseSignature(
  signatures: readonly Signature[],
  given: readonly DataType[],
): number {
  const fits = signatures.map((signature) => {
    const { length } = signature.parameters;
    if (signature.variadic ? given.length < length - 1 : given.length !== length) return FIT.none;
    return worstOf(given.map((type, i) => fitOf(type, parameterAt(signature, i).type)));
  });
  const best = Math.min(...fits);
  return best === FIT.none ? -1 : fits.indexOf(best);
}

export function formatSignature(name: string, { parameters, variadic }: Signature): string {
  const shown = parameters.map(({ name: label, type }) =>
    [label && `${label} =>`, type ? formatType(type) : 'any type'].filter(Boolean).join(' '),
  );
  return `${name}(${shown.join(', ')}${variadic ? '...' : ''})`;
}
