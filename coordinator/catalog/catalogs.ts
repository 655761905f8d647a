/** The permanent side of a session's names: catalog definitions, and the catalogs opened so far. */
import { isDeepStrictEqual } from 'node:util';
import { type Span, userError } from '../../core/errors/freshet-error.ts';
import { didYouMean } from '../../core/errors/nearest.ts';
import type { RawOptions } from '../../core/options/option.ts';
import { openCatalog, STORED_TYPE } from './catalog-types.ts';
import type { Catalog, CatalogHome, Shelf } from './catalog.ts';
import type { CatalogDefinition, Namespace } from './definition.ts';
import { displayPath } from './names.ts';
import { hiding, storedShelf, withBuiltIn } from './stored-shelf.ts';

export class Catalogs {
  readonly definitions: Shelf<CatalogDefinition>;
  private readonly opened = new Map<string, { options: RawOptions; catalog: Promise<Catalog> }>();

  constructor(
    readonly home: CatalogHome,
    readonly builtIn: Namespace,
    /** The definitions that end with the session. */
    readonly temporary: Shelf<CatalogDefinition>,
  ) {
    const stored = withBuiltIn(
      storedShelf<CatalogDefinition>(home.store, ['catalogs']),
      builtIn.catalog,
      {
        options: { type: STORED_TYPE, 'default-database': builtIn.database },
      },
    );
    this.definitions = hiding(temporary, stored);
  }

  /** The definition is read each time, since another session may have altered or dropped it. */
  async find(name: string): Promise<Catalog | undefined> {
    const options = (await this.definitions.get(name))?.options;
    const known = this.opened.get(name);
    if (known && isDeepStrictEqual(known.options, options)) return known.catalog;
    const closing = this.release(name);
    if (!options) return closing.then(() => undefined);
    const catalog = closing.then(() => openCatalog(name, options, this.home));
    this.opened.set(name, { options, catalog });
    // A catalog that could not be opened is tried again at its next use.
    catalog.catch(() => this.opened.delete(name));
    return catalog;
  }

  async require(name: string, span?: Span): Promise<Catalog> {
    const catalog = await this.find(name);
    if (catalog) return catalog;
    throw await this.missingCatalog(name, span);
  }

  /** Gives the catalog that holds the database. */
  async requireDatabase({ catalog: name, database }: Namespace, span?: Span): Promise<Catalog> {
    const catalog = await this.require(name, span);
    if (await catalog.databases.get(database)) return catalog;
    const asCatalog = (await this.definitions.get(database))
      ? `${displayPath([database])} is a catalog, and USE CATALOG chooses it.`
      : undefined;
    throw userError(`There is no database ${displayPath([name, database])}.`, {
      hint: asCatalog ?? choices(database, await catalog.databases.names(), 'databases'),
      span,
    });
  }

  async missingCatalog(name: string, span?: Span): Promise<Error> {
    return userError(`There is no catalog ${displayPath([name])}.`, {
      hint: choices(name, await this.definitions.names(), 'catalogs'),
      span,
    });
  }

  isOpen(name: string): boolean {
    return this.opened.has(name);
  }

  /** Closes the catalog if it is open. What it held only in memory is gone. */
  async release(name: string): Promise<void> {
    const known = this.opened.get(name);
    this.opened.delete(name);
    await (await known?.catalog.catch(() => undefined))?.close?.();
  }

  async close(): Promise<void> {
    await Promise.all(Array.from(this.opened.keys(), (name) => this.release(name)));
  }
}

function choices(name: string, known: readonly string[], plural: string): string {
  return didYouMean(name, known) ?? `SHOW ${plural.toUpperCase()} lists the ${plural}.`;
}
