/** Makes faker's columns: draws from each one's expression, and converts to its type. */
import type { Faker } from '@faker-js/faker';
import { createColumnBuilder } from '../../core/batch/column-builder.ts';
import { gatherColumn } from '../../core/batch/select-rows.ts';
import { dataError } from '../../core/errors/freshet-error.ts';
import type { DataType } from '../../core/types/data-type.ts';
import { isBinary, isInteger, isText, isTimestamp } from '../../core/types/families.ts';
import { formatType } from '../../core/types/format-type.ts';
import type { Value } from '../../core/types/value.ts';
import { daysOfMillis, millisOfDay } from '../../core/values/calendar.ts';
import { timestampOf, truncateMillis } from '../../core/values/timestamps.ts';
import { scalarParser } from '../formats/decoding/scalar-parser.ts';
import { Unreadable } from '../formats/decoding/spellings.ts';
import { boxedMaker } from '../generated/boxed-maker.ts';
import { collectionMaker } from '../generated/collections.ts';
import type { ColumnMaker } from '../generated/paced-scanner.ts';
import type { Random } from '../generated/random.ts';
import { withNulls } from '../generated/random-nulls.ts';
import { type FieldPlan, usesLibrary } from './field-plans.ts';
import { asText } from './providers/as-text.ts';
import type { Drawn, Surroundings, ValueSource } from './providers/provider.ts';

export interface MakerContext {
  readonly now: () => number;
  readonly warn: (message: string) => void;
}

type LibraryMaker = (random: Random) => Faker;

const INTEGER_LIMITS = { TINYINT: 2 ** 7, SMALLINT: 2 ** 15, INT: 2 ** 31, BIGINT: 2 ** 53 };
const SPELLINGS = { dateOrder: undefined, decimalSeparator: '.', prefix: '' } as const;

async function loadLibrary(): Promise<LibraryMaker> {
  const { faker } = await import('@faker-js/faker/locale/en');
  // The class is taken from its instance, since the module that exports it loads every locale.
  const Library = faker.constructor as typeof Faker;
  return (random) =>
    new Library({
      locale: faker.rawDefinitions,
      randomizer: { next: () => random.fraction(), seed: () => {} },
    });
}

function fromInstant(type: DataType): ((millis: number) => Value) | undefined {
  if (isTimestamp(type)) return (millis) => timestampOf(millis, 0, type.precision);
  if (type.kind === 'TIME') return (millis) => truncateMillis(millisOfDay(millis), type.precision);
  if (type.kind === 'DATE') return daysOfMillis;
  return type.kind === 'BIGINT' ? BigInt : undefined;
}

function fromText({ path, type }: FieldPlan, context: MakerContext): (drawn: Drawn) => Value {
  if (isBinary(type)) return (drawn) => Buffer.from(String(drawn));
  // A time with no zone is taken to be in UTC, whichever kind of timestamp it is for.
  const parsed = isTimestamp(type) ? { ...type, kind: 'TIMESTAMP' as const } : type;
  const parse = scalarParser({ path, type: parsed, spellings: SPELLINGS, warn: context.warn });
  return (drawn) => {
    const value = parse(String(drawn));
    if (!(value instanceof Unreadable)) return value;
    const declared = formatType(type, { nullability: false });
    throw dataError(
      `'fields.${path}.expression' gave '${drawn}', which is not a valid ${declared}.`,
      {
        hint: 'Change the expression, or the type of the column.',
      },
    );
  };
}

/** Numbers that suit the column as they are skip the way through text. */
function fromDrawn(plan: FieldPlan, context: MakerContext): (drawn: Drawn) => Value {
  const { type } = plan;
  const parse = fromText(plan, context);
  if (type.kind === 'DOUBLE') return (drawn) => (typeof drawn === 'number' ? drawn : parse(drawn));
  if (!isInteger(type)) return parse;
  const limit = INTEGER_LIMITS[type.kind];
  return (drawn) => {
    if (!Number.isInteger(drawn) || Math.abs(drawn as number) >= limit) return parse(drawn);
    return type.kind === 'BIGINT' ? BigInt(drawn) : drawn;
  };
}

function choiceMaker(type: DataType, values: readonly Value[], random: Random): ColumnMaker {
  const builder = createColumnBuilder(type);
  for (const value of values) builder.append(value);
  const choices = builder.finish();
  return ({ count }) => {
    const rows = new Int32Array(count);
    for (let i = 0; i < count; i++) rows[i] = random.below(values.length);
    return gatherColumn(choices, rows, count);
  };
}

function scalarMaker(
  plan: FieldPlan,
  source: ValueSource,
  surroundings: Surroundings,
  context: MakerContext,
): ColumnMaker {
  const { type } = plan;
  const convert = fromDrawn(plan, context);
  if (source.choices) return choiceMaker(type, source.choices.map(convert), surroundings.random);
  const isInstants = source.numbers === 'instants';
  const ofInstant = isInstants ? fromInstant(type) : undefined;
  const needsText = isText(type) || (isInstants && !ofInstant);
  const draw = (needsText ? asText(source) : source).open(surroundings);
  if (ofInstant) return boxedMaker(type, () => ofInstant(draw() as number));
  return boxedMaker(type, isText(type) ? draw : () => convert(draw()));
}

/** Gives what makes the columns of these plans from a stream of random numbers. */
export async function loadMakers(
  plans: readonly FieldPlan[],
  context: MakerContext,
): Promise<(random: Random) => ColumnMaker[]> {
  const makeLibrary = plans.some(usesLibrary) ? await loadLibrary() : undefined;

  function presentMaker(plan: FieldPlan, random: Random): ColumnMaker {
    const { type, source } = plan;
    if (source) {
      const library = (): Faker => (makeLibrary as LibraryMaker)(random);
      return scalarMaker(plan, source, { random, now: context.now, library }, context);
    }
    const parts = plan.parts.map((part) => makerOf(part, random));
    if (type.kind === 'ARRAY' || type.kind === 'MAP' || type.kind === 'MULTISET') {
      return collectionMaker(type, plan.length, parts);
    }
    return (rows) => ({ layout: 'struct', nulls: null, fields: parts.map((make) => make(rows)) });
  }

  function makerOf(plan: FieldPlan, parent: Random): ColumnMaker {
    const random = parent.fork(plan.path);
    return withNulls(presentMaker(plan, random), plan.nullRate, random.fork('null'));
  }

  return (random) => plans.map((plan) => makerOf(plan, random));
}
