/** A value in a YAML file that knows its key and its place, so that a mistake can name both. */
import { isAlias, isMap, isScalar, isSeq, type Document, type Node, parseDocument } from 'yaml';
import { FreshetError, type Span } from '../../../core/errors/freshet-error.ts';
import { didYouMean } from '../../../core/errors/nearest.ts';
import { locate, placeOf } from '../../../core/errors/render-error.ts';
import type { Option } from '../../../core/options/option.ts';

type File = Readonly<{ path: string; text: string; document: Document }>;

/** Anchors can nest to any size, and can refer to themselves. */
const MAX_DEPTH = 32;
const MAX_VALUES = 200_000;

export function parseYaml(
  written: string,
  path: string,
  warn: (message: string) => void,
): YamlValue {
  // Text that was copied from a web page may have no-break spaces before and after its keys.
  const text = written
    .replace(/\r\n?/g, '\n')
    .replace(/^[- \u00a0]*(?:[\w.-]+:\u00a0+)?/gm, (start) => start.replaceAll('\u00a0', ' '));
  const document = parseDocument(text, { schema: 'failsafe', prettyErrors: false });
  const error = document.errors.find(({ code }) => code !== 'DUPLICATE_KEY');
  if (!error) {
    for (const { pos } of document.errors) {
      const { line } = placeOf(text, { start: pos[0], end: pos[1] });
      warn(`${path}:${line}: This key was given before, and only its last value counts.`);
    }
    return new YamlValue({ path, text, document }, document.contents);
  }
  const message = `This is not valid YAML: ${error.message.replace(/;.*/, '')}.`;
  const span = { start: error.pos[0], end: error.pos[1] };
  throw new FreshetError(locate({ fault: 'user', message, span }, text, path));
}

export class YamlValue {
  private readonly node: unknown;
  private readonly depth: number;
  private readonly made: { count: number };

  /** `key` is the whole way to it, such as `tables[0].connector.type`. */
  constructor(
    private readonly file: File,
    node: unknown,
    readonly key = '',
    private readonly span: Span = spanOf(node),
    parent?: YamlValue,
  ) {
    this.node = isAlias(node) ? node.resolve(file.document) : node;
    this.depth = (parent?.depth ?? 0) + 1;
    this.made = parent?.made ?? { count: 0 };
    if (this.node === undefined) throw this.fault('It refers to an anchor that is not defined.');
    if (this.depth > MAX_DEPTH || ++this.made.count > MAX_VALUES)
      throw this.fault('The file is nested too deeply, or too large.');
  }

  get isMapping(): boolean {
    return isMap(this.node);
  }

  get isList(): boolean {
    return isSeq(this.node);
  }

  /** A key with nothing after it counts as absent. */
  get isEmpty(): boolean {
    return (
      this.node === null ||
      (isScalar(this.node) && this.node.type === 'PLAIN' && /^~?$/.test(this.node.source ?? ''))
    );
  }

  fault(message: string, hint?: string): FreshetError {
    const named = this.key ? `${this.key}: ${message}` : message;
    return new FreshetError(
      locate(
        { fault: 'user', message: named, hint, span: this.span },
        this.file.text,
        this.file.path,
      ),
    );
  }

  /** A remark on one line, with the place. */
  remark(message: string): string {
    return `${this.file.path}:${placeOf(this.file.text, this.span).line}: ${this.key}: ${message}`;
  }

  /** Exactly as it was written: `1.20` is not 1.2. */
  text(): string {
    if (isScalar(this.node)) return String(this.node.value);
    throw this.fault('It must be a single value.');
  }

  read<T>({ parse, expects }: Option<T>): T {
    const value = parse(this.text());
    if (value !== undefined) return value;
    throw this.fault(`It must be ${expects}, not '${this.text()}'.`);
  }

  oneOf<const T extends string>(...choices: readonly T[]): T {
    const text = this.text();
    const chosen = choices.find((choice) => choice === text.toLowerCase());
    if (chosen !== undefined) return chosen;
    throw this.fault(
      `It must be one of ${choices.join(', ')}, not '${text}'.`,
      didYouMean(text, choices),
    );
  }

  items(): YamlValue[] {
    if (!isSeq(this.node))
      throw this.fault('It must be a list.', "Begin each of its entries with '- '.");
    return this.node.items.map(
      (item, i) => new YamlValue(this.file, item, `${this.key}[${i}]`, spanOf(item), this),
    );
  }

  /** Of two values for one key, the later counts. */
  entries(): Map<string, YamlValue> {
    if (this.isEmpty) return new Map();
    if (!isMap(this.node))
      throw this.fault(
        "It must hold lines of the form 'key: value'.",
        'A space must follow each colon.',
      );
    const entries = new Map<string, YamlValue>();
    for (const pair of this.node.items) {
      const name = String(pair.key);
      const key = name === '<<' ? this.key : [this.key, name].filter(Boolean).join('.');
      const value = new YamlValue(this.file, pair.value, key, spanOf(pair.key), this);
      if (name !== '<<') entries.set(name, value);
      else {
        for (const [other, merged] of (value.isList ? value.items() : [value]).flatMap((one) => [
          ...one.entries(),
        ])) {
          if (!entries.has(other)) entries.set(other, merged);
        }
      }
    }
    return entries;
  }

  get(name: string): YamlValue | undefined {
    const value = this.entries().get(name);
    return value?.isEmpty ? undefined : value;
  }

  require(name: string): YamlValue {
    const value = this.get(name);
    if (value) return value;
    throw this.fault(`The key '${name}' is missing.`);
  }

  /** Refuses every other key. */
  allow(...names: readonly string[]): void {
    for (const [name, value] of this.entries())
      if (!names.includes(name)) throw value.unknownKey(name, names);
  }

  unknownKey(name: string, known: readonly string[]): FreshetError {
    return this.fault(
      `There is no key '${name}' here.`,
      didYouMean(name, known) ?? `The keys are: ${known.join(', ')}.`,
    );
  }

  /** What is not itself a mapping, by its dotted key: nested and dotted keys mean the same. */
  leaves(): Map<string, YamlValue> {
    return new Map(
      [...this.entries()].flatMap(([name, value]): [string, YamlValue][] => {
        if (value.isMapping)
          return [...value.leaves()].map(([inner, leaf]) => [`${name}.${inner}`, leaf]);
        return value.isEmpty ? [] : [[name, value]];
      }),
    );
  }

  /** A list as options write one. */
  optionText(): string {
    return this.isList
      ? this.items()
          .map((item) => item.text())
          .join(';')
      : this.text();
  }
}

function spanOf(node: unknown): Span {
  const [start, end] = (node as Node | null)?.range ?? [0, 0];
  return { start, end };
}
