import type { RawOptions } from '../../../core/options/option.ts';
import type { Catalog, Shelf } from '../../catalog/catalog.ts';
import type { DatabaseDefinition } from '../../catalog/definition.ts';
import { storedShelf } from '../../catalog/stored-shelf.ts';
import type { Store } from '../../store/store.ts';

/**
 * Takes the place of a catalog that it would take a connection to read. It has every database, holds
 * what the script puts in it, and calls `onMiss` when it is asked for anything else.
 */
export function standInCatalog(
  name: string,
  options: RawOptions,
  store: Store,
  onMiss: () => void,
): Catalog {
  const shelf = <T>(fallback: () => T | undefined, ...path: string[]): Shelf<T> => {
    const own = storedShelf<T>(store, ['stand-ins', name, ...path]);
    return { ...own, get: async (key) => (await own.get(key)) ?? fallback() };
  };
  const miss = (): undefined => {
    onMiss();
  };
  return {
    defaultDatabase: options['default-database'] ?? 'default',
    durable: true,
    databases: shelf<DatabaseDefinition>(() => ({ options: {} }), 'databases'),
    relations: (database) => shelf<never>(miss, 'relations', database),
    functions: (database) => shelf<never>(miss, 'functions', database),
  };
}
