import { resolveSecrets } from '../../connectors/secret-references.ts';
import { userError } from '../../core/errors/freshet-error.ts';
import { didYouMean } from '../../core/errors/nearest.ts';
import {
  keysOf,
  option,
  type RawOptions,
  readOptions,
  refuseUnknownOptions,
} from '../../core/options/option.ts';
import { MemoryStore } from '../store/memory-store.ts';
import type { Catalog, CatalogHome, CatalogType } from './catalog.ts';
import { storedShelf, withBuiltIn } from './stored-shelf.ts';

const OPTIONS = {
  'default-database': option.string({ default: 'default', doc: 'Where USE CATALOG leads.' }),
  'property-version': option.string({
    doc: 'Accepted for the sake of older scripts, and ignored.',
  }),
};

function storedCatalog(
  name: string,
  options: RawOptions,
  { store, durable }: CatalogHome,
): Catalog {
  refuseUnknownOptions(options, keysOf(OPTIONS), 'this type of catalog');
  const defaultDatabase = readOptions(OPTIONS, options)['default-database'];
  return {
    defaultDatabase,
    durable,
    databases: withBuiltIn(storedShelf(store, ['databases', name]), defaultDatabase, {
      options: {},
    }),
    relations: (database) => storedShelf(store, ['relations', name, database]),
    functions: (database) => storedShelf(store, ['functions', name, database]),
  };
}

/** The type of the default catalog. */
export const STORED_TYPE = 'freshet';

const CATALOG_TYPES: readonly CatalogType[] = [
  { name: STORED_TYPE, open: async (name, options, home) => storedCatalog(name, options, home) },
  {
    name: 'generic_in_memory',
    open: async (name, options) =>
      storedCatalog(name, options, { store: new MemoryStore(), durable: false }),
  },
  {
    name: 'hive',
    open: async (name, options) =>
      (await import('./hive/hive-catalog.ts')).openHiveCatalog(name, options),
  },
];

export async function openCatalog(
  name: string,
  raw: RawOptions,
  home: CatalogHome,
): Promise<Catalog> {
  const { type, ...options } = raw;
  const found = CATALOG_TYPES.find((candidate) => candidate.name === type);
  if (found) return home.standIn?.(name, raw) ?? found.open(name, resolveSecrets(options), home);
  const known = CATALOG_TYPES.map((candidate) => candidate.name);
  const hint = `The types are: ${known.join(', ')}.`;
  if (type === undefined) throw userError("A catalog needs the option 'type'.", { hint });
  throw userError(`There is no type of catalog '${type}'.`, {
    hint: didYouMean(type, known) ?? hint,
  });
}
