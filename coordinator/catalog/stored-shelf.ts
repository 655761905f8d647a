import { userError } from '../../core/errors/freshet-error.ts';
import { type Key, type Store, update } from '../store/store.ts';
import type { Shelf } from './catalog.ts';

/** The version of the shapes in definition.ts. */
const FORMAT = 1;

type Stored<Definition> = Readonly<{ format: number; definition: Definition }>;

/** A shelf whose definitions are the entries under one key of a store. */
export function storedShelf<Definition>(store: Store, parent: Key): Shelf<Definition> {
  const wrap = (definition: Definition): Stored<Definition> => ({ format: FORMAT, definition });
  const unwrap = (name: string, { format, definition }: Stored<Definition>): Definition => {
    if (format === FORMAT) return definition;
    throw userError(
      `'${name}' is stored in catalog format ${format}, which is newer than ${FORMAT}.`,
      {
        hint: 'Upgrade Freshet to read it.',
      },
    );
  };
  return {
    names: async () => (await store.list(parent)).map(({ key }) => key[parent.length]),
    async get(name) {
      const entry = await store.get<Stored<Definition>>([...parent, name]);
      return entry && unwrap(name, entry.value);
    },
    async create(name, definition) {
      return (await store.compareAndSet([...parent, name], null, wrap(definition))) !== undefined;
    },
    async alter(name, change) {
      const written = await update<Stored<Definition>>(
        store,
        [...parent, name],
        (current) => current && wrap(change(unwrap(name, current))),
      );
      return written !== undefined;
    },
    drop: (name) => store.delete([...parent, name]),
  };
}

/**
 * Adds a definition that exists without having been stored, so that opening a session writes
 * nothing. Once dropped it stays away for as long as this shelf lasts.
 */
export function withBuiltIn<Definition>(
  shelf: Shelf<Definition>,
  builtInName: string,
  builtIn: Definition,
): Shelf<Definition> {
  let present = true;
  const isBuiltIn = (name: string): boolean => present && name === builtInName;
  return {
    names: async () => [...new Set([...(await shelf.names()), ...(present ? [builtInName] : [])])],
    get: async (name) => (await shelf.get(name)) ?? (isBuiltIn(name) ? builtIn : undefined),
    create: async (name, definition) => !isBuiltIn(name) && shelf.create(name, definition),
    async alter(name, change) {
      if (isBuiltIn(name)) await shelf.create(name, builtIn);
      return shelf.alter(name, change);
    },
    async drop(name) {
      const dropped = (await shelf.drop(name)) || isBuiltIn(name);
      if (name === builtInName) present = false;
      return dropped;
    },
  };
}

/** What is on `over` hides what has its name on `under`. New definitions go on `under`. */
export function hiding<Definition>(
  over: Shelf<Definition>,
  under: Shelf<Definition>,
): Shelf<Definition> {
  return {
    names: async () => [...new Set([...(await under.names()), ...(await over.names())])],
    get: async (name) => (await over.get(name)) ?? under.get(name),
    create: async (name, definition) => !(await over.get(name)) && under.create(name, definition),
    alter: async (name, change) => (await over.alter(name, change)) || under.alter(name, change),
    drop: async (name) => (await over.drop(name)) || under.drop(name),
  };
}
