/** The precision and scale of DECIMAL results, as Flink derives them. */
import { type DecimalType, decimal, MAX_DECIMAL_PRECISION } from '../../types/data-type.ts';

export type ArithmeticOperator = '+' | '-' | '*' | '/' | '%';

const MIN_REDUCED_SCALE = 6;

/** The type that holds every result, however many digits that takes. */
export function idealResultType(
  operator: ArithmeticOperator,
  a: DecimalType,
  b: DecimalType,
): DecimalType {
  const [aWhole, bWhole] = [a.precision - a.scale, b.precision - b.scale];
  const finer = Math.max(a.scale, b.scale);
  switch (operator) {
    case '+':
    case '-':
      return decimal(Math.max(aWhole, bWhole) + finer + 1, finer);
    case '*':
      return decimal(a.precision + b.precision + 1, a.scale + b.scale);
    case '/': {
      const scale = Math.max(MIN_REDUCED_SCALE, a.scale + b.precision + 1);
      return decimal(aWhole + b.scale + scale, scale);
    }
    case '%':
      return decimal(Math.min(aWhole, bWhole) + finer, finer);
  }
}

/** Beyond 38 digits, scale is given up for the whole part, but six digits of it are kept. */
export function limitPrecision(ideal: DecimalType): DecimalType {
  const excess = ideal.precision - MAX_DECIMAL_PRECISION;
  if (excess <= 0) return ideal;
  const scale = Math.max(ideal.scale - excess, Math.min(ideal.scale, MIN_REDUCED_SCALE));
  return decimal(MAX_DECIMAL_PRECISION, scale);
}
