/** Durations and sizes, in the spellings that Flink's configuration takes. */

type Units = ReadonlyMap<string, number>;

function units(spellings: Readonly<Record<string, number>>): Units {
  return new Map(
    Object.entries(spellings).flatMap(([names, size]) =>
      names.split(' ').map((name) => [name, size] as const),
    ),
  );
}

const MILLISECONDS = units({
  'ns nano nanos nanosecond nanoseconds': 1e-6,
  'µs micro micros microsecond microseconds': 1e-3,
  'ms milli millis millisecond milliseconds': 1,
  's sec secs second seconds': 1000,
  'm min mins minute minutes': 60_000,
  'h hour hours': 3_600_000,
  'd day days': 86_400_000,
});

const BYTES = units({
  'b bytes': 1,
  'k kb kibibytes': 2 ** 10,
  'm mb mebibytes': 2 ** 20,
  'g gb gibibytes': 2 ** 30,
  't tb tebibytes': 2 ** 40,
});

const ISO_DURATION = /^P(?=.*\d)(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?$/i;

/** A bare number counts the unit of size 1. */
function parseQuantity(text: string, known: Units): number | undefined {
  const match = /^(\d+)\s*(\S*)$/.exec(text.trim().toLowerCase());
  if (!match) return undefined;
  const size = match[2] === '' ? 1 : known.get(match[2]);
  return size === undefined ? undefined : Number(match[1]) * size;
}

export function parseDuration(text: string): number | undefined {
  const iso = ISO_DURATION.exec(text.trim());
  if (!iso) return parseQuantity(text, MILLISECONDS);
  const [days, hours, minutes, seconds] = iso.slice(1).map((part) => Number(part ?? 0));
  return (((days * 24 + hours) * 60 + minutes) * 60 + seconds) * 1000;
}

export function parseMemorySize(text: string): number | undefined {
  return parseQuantity(text, BYTES);
}
