/** The rules that CREATE follows for every kind of object. */
import { isDeepStrictEqual } from 'node:util';
import { type Span, userError } from '../../../core/errors/freshet-error.ts';
import type { RawOptions } from '../../../core/options/option.ts';
import { MASK } from '../../../core/options/secrets.ts';
import type { Shelf } from '../../catalog/catalog.ts';
import { displayPath } from '../../catalog/names.ts';
import type { Property } from '../../sql/ast/node.ts';
import type { OptionChange } from '../../sql/ast/table-definition.ts';
import type { Session } from '../session.ts';

export interface Creation<Definition> {
  readonly noun: 'catalog' | 'database' | 'table' | 'view' | 'function';
  /** The full name. Its last part is the name on the shelf. */
  readonly path: readonly string[];
  readonly definition: Definition;
  readonly ifNotExists: boolean;
  /** Whether an earlier session can have left something of this name. */
  readonly durable: boolean;
  readonly span: Span;
}

/**
 * Flink's default catalog starts empty and Freshet's does not, yet a script must run twice. So a
 * session may repeat, once, the very definition that an earlier session stored.
 */
export async function define<Definition extends object>(
  session: Session,
  shelf: Shelf<Definition>,
  { noun, path, definition, ifNotExists, durable, span }: Creation<Definition>,
): Promise<void> {
  const name = path[path.length - 1];
  if (name.trim() === '') throw userError(`A ${noun} needs a name that is not blank.`, { span });
  const shown = displayPath(path);
  const label = `${noun} ${shown}`;
  let existing: Definition | undefined;
  while (!existing && !(await shelf.create(name, definition))) existing = await shelf.get(name);
  if (existing && !ifNotExists) {
    const otherNoun = 'kind' in existing ? String(existing.kind) : noun;
    const drop = `DROP ${otherNoun.toUpperCase()} ${shown}`;
    if (!durable || session.defined.has(`${otherNoun} ${shown}`)) {
      throw userError(`The ${otherNoun} ${shown} already exists.`, {
        hint: `Remove it first with ${drop}, or keep it with IF NOT EXISTS.`,
        span,
      });
    }
    if (!isDeepStrictEqual(asJson(existing), asJson(shelf.asStored?.(definition) ?? definition))) {
      throw userError(`Another session stored a different ${otherNoun} ${shown}.`, {
        hint: waysOut(noun, drop),
        span,
      });
    }
    session.notices.push(`The ${label} was already stored with this definition, and is kept.`);
  }
  session.defined.add(label);
}

function asJson(definition: object): unknown {
  return JSON.parse(JSON.stringify(definition));
}

function waysOut(noun: Creation<unknown>['noun'], drop: string): string {
  const canBeTemporary = noun !== 'catalog' && noun !== 'database';
  const hide = canBeTemporary ? ` hide it with CREATE TEMPORARY ${noun.toUpperCase()},` : '';
  return (
    `Remove it with ${drop}, keep it with IF NOT EXISTS,${hide} or begin the script with ` +
    "SET 'catalog.type' = 'memory' to start from an empty catalog as Flink does."
  );
}

/** Of two values for one key, the later counts. */
export function optionsOf(properties: readonly Property[]): RawOptions {
  const masked = properties.find(({ value }) => value === MASK);
  if (masked) {
    throw userError(
      `The option '${masked.key}' holds the mask that SHOW CREATE puts over a secret.`,
      {
        hint: 'Write the real value in its place.',
        span: masked.span,
      },
    );
  }
  return Object.fromEntries(properties.map(({ key, value }) => [key, value]));
}

/** `essential` is the key that says what the object is, and that cannot be removed. */
export function changeOptions(
  options: RawOptions,
  change: OptionChange,
  essential: string,
): RawOptions {
  if (change.kind === 'setOptions') return { ...options, ...optionsOf(change.options) };
  if (change.keys.includes(essential)) {
    throw userError(`The option '${essential}' cannot be reset.`, { span: change.span });
  }
  return Object.fromEntries(Object.entries(options).filter(([key]) => !change.keys.includes(key)));
}
