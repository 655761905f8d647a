/**
 * The names that one session sees (FLIP-64). A name is completed to three parts first, and then
 * looked up among the temporary objects, and then in its catalog. A temporary object belongs to no
 * catalog: its database need not exist, and may be dropped beneath it.
 */
import { FreshetError, type Span, userError } from '../../core/errors/freshet-error.ts';
import { didYouMean } from '../../core/errors/nearest.ts';
import type { ObjectName } from '../../core/tables/object-name.ts';
import type { Path } from '../sql/ast/node.ts';
import type { Catalogs } from './catalogs.ts';
import type { FunctionDefinition, Namespace, RelationDefinition } from './definition.ts';
import type { Named } from './definitions.ts';
import {
  displayName,
  displayPath,
  foldFunctionName,
  qualify,
  quoteName,
  sameNamespace,
} from './names.ts';

export class TemporaryObjects<Definition> {
  private readonly objects = new Map<string, Named<Definition>>();

  get(name: ObjectName): Named<Definition> | undefined {
    return this.objects.get(quoteName(name));
  }

  set(name: ObjectName, definition: Definition): void {
    this.objects.set(quoteName(name), { name, temporary: true, definition });
  }

  delete(name: ObjectName): boolean {
    return this.objects.delete(quoteName(name));
  }

  all(): Named<Definition>[] {
    return [...this.objects.values()];
  }

  namesIn(namespace: Namespace): string[] {
    return this.all().flatMap(({ name }) => (sameNamespace(name, namespace) ? [name.name] : []));
  }
}

export class NameScope {
  readonly temporaryRelations = new TemporaryObjects<RelationDefinition>();
  /** Under folded names. */
  readonly temporaryFunctions = new TemporaryObjects<FunctionDefinition>();
  /** By name in lower case. */
  readonly systemFunctions = new Map<string, FunctionDefinition>();
  current: Namespace;

  constructor(public catalogs: Catalogs) {
    this.current = catalogs.builtIn;
  }

  /** Takes the temporary objects and the current database of another scope. */
  takeOver(other: NameScope): void {
    for (const { name, definition } of other.temporaryRelations.all())
      this.temporaryRelations.set(name, definition);
    for (const { name, definition } of other.temporaryFunctions.all())
      this.temporaryFunctions.set(name, definition);
    for (const [name, definition] of other.systemFunctions)
      this.systemFunctions.set(name, definition);
    this.current = other.current;
  }

  qualify({ parts, span }: Path): ObjectName {
    return qualify(parts, this.current, span);
  }

  /** With no path, the current database. */
  qualifyDatabase(path?: Path): Namespace {
    if (!path) return this.current;
    if (path.parts.length > 2) {
      throw userError(`The name ${displayPath(path.parts)} has too many parts for a database.`, {
        hint: 'Write database, or catalog.database.',
        span: path.span,
      });
    }
    const [database, catalog = this.current.catalog] = path.parts.toReversed();
    return { catalog, database };
  }

  async findRelation(name: ObjectName): Promise<Named<RelationDefinition> | undefined> {
    return this.temporaryRelations.get(name) ?? this.findPermanentRelation(name);
  }

  async findPermanentRelation(name: ObjectName): Promise<Named<RelationDefinition> | undefined> {
    const catalog = await this.catalogs.find(name.catalog);
    const definition = await catalog?.relations(name.database).get(name.name);
    return definition && { name, temporary: false, definition };
  }

  async requireRelation(path: Path): Promise<Named<RelationDefinition>> {
    const name = this.qualify(path);
    const found = await this.findRelation(name);
    if (found) return found;
    throw await this.missingRelation(name, 'table or view', path.span);
  }

  async missingRelation(name: ObjectName, noun: string, span?: Span): Promise<Error> {
    const hint = await this.hintForMissing(name);
    return userError(`There is no ${noun} ${displayName(name)}.`, { hint, span });
  }

  async findFunction(written: ObjectName): Promise<Named<FunctionDefinition> | undefined> {
    const name = foldFunctionName(written);
    const temporary = this.temporaryFunctions.get(name);
    if (temporary) return temporary;
    const catalog = await this.catalogs.find(name.catalog);
    const definition = await catalog?.functions(name.database).get(name.name);
    return definition && { name, temporary: false, definition };
  }

  /** Of tables and views, temporary or not, in order. */
  async relationNames(namespace: Namespace): Promise<string[]> {
    const catalog = await this.catalogs.find(namespace.catalog);
    const permanent = (await catalog?.relations(namespace.database).names()) ?? [];
    return [...new Set([...permanent, ...this.temporaryRelations.namesIn(namespace)])].sort();
  }

  /** The likeliest reason that a table or view was not found. */
  async hintForMissing(name: ObjectName): Promise<string> {
    const guess = didYouMean(name.name, await this.relationNames(name));
    if (guess) return guess;
    const elsewhere = this.temporaryRelations.all().find((other) => other.name.name === name.name);
    if (elsewhere) return `Did you mean ${displayName(elsewhere.name)}?`;
    try {
      await this.catalogs.requireDatabase(name);
    } catch (error) {
      if (!(error instanceof FreshetError)) throw error;
      return `${error.message} ${error.report.hint ?? ''}`;
    }
    return 'SHOW TABLES lists the tables and views. A temporary one ends with the session that made it.';
  }
}
