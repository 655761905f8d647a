/** CREATE, ALTER and DROP. Each rule begins after that verb. */
import { userError } from '../../../core/errors/freshet-error.ts';
import type { Path, Property } from '../ast/node.ts';
import type {
  Alter,
  CatalogChange,
  Create,
  CreateTable,
  Drop,
  FunctionBody,
  FunctionScope,
  ViewChange,
} from '../ast/statement.ts';
import type { Unspanned } from './grammar.ts';
import { TableDefinitionGrammar } from './table-definitions.ts';

export abstract class DefinitionGrammar extends TableDefinitionGrammar {
  private scope(): FunctionScope {
    if (!this.accept('TEMPORARY')) return 'permanent';
    return this.at('SYSTEM FUNCTION') && this.accept('SYSTEM') ? 'temporarySystem' : 'temporary';
  }

  /** An alternative for a kind of object that only a plain CREATE, ALTER or DROP applies to. */
  private onlyIf<T>(
    allowed: boolean,
    phrase: string,
    rest: () => T,
  ): ReturnType<typeof this.on<T>> {
    return { GATE: () => allowed && this.at(phrase), ALT: this.on(phrase, rest).ALT };
  }

  protected create = this.RULE('create', (): Unspanned<Create> => {
    const orReplace = this.accept('OR REPLACE');
    const scope = this.scope();
    const temporary = scope !== 'permanent';
    const isPlain = !orReplace && !temporary;
    const ifNotExists = (): boolean => this.accept('IF NOT EXISTS');
    const described = (): { comment?: string; options: Property[] } => ({
      comment: this.comment(),
      options: this.withOptions(),
    });
    return this.OR<Unspanned<Create>>([
      this.on('TABLE', () =>
        this.sub(this.createTable, orReplace ? 'createOrReplace' : 'create', temporary),
      ),
      this.on('VIEW', () => ({
        kind: 'createView',
        temporary,
        orReplace,
        ifNotExists: ifNotExists(),
        path: this.sub(this.path),
        columns: this.optionalNameList(),
        comment: this.comment(),
        query: this.following('AS', () => this.sourced(this.query)),
      })),
      this.onlyIf(!orReplace, 'FUNCTION', () => ({
        kind: 'createFunction',
        scope,
        ifNotExists: ifNotExists(),
        path: this.sub(this.path),
        body: this.sub(this.functionBody),
      })),
      this.onlyIf(isPlain, 'DATABASE', () => ({
        kind: 'createDatabase',
        ifNotExists: ifNotExists(),
        path: this.sub(this.path),
        ...described(),
      })),
      this.onlyIf(!orReplace, 'CATALOG', () => ({
        kind: 'createCatalog',
        temporary,
        ifNotExists: ifNotExists(),
        name: this.sub(this.identifier),
        ...described(),
      })),
    ]);
  });

  protected createTable = this.RULE(
    'createTable',
    (mode: CreateTable['mode'], temporary: boolean): Unspanned<CreateTable> => {
      const ifNotExists = this.accept('IF NOT EXISTS');
      const path = this.sub(this.path);
      const definition = this.sub(this.tableDefinition);
      const query = this.when(
        () => !definition.like && (this.at('AS') || mode !== 'create'),
        () => this.following('AS', () => this.sub(this.query)),
      );
      const untyped = query ? undefined : definition.columnOrder?.[0];
      if (untyped) {
        throw userError(`The column ${untyped.name} has no type.`, {
          span: untyped.span,
          hint: 'Give each column a type, or add AS and a query.',
        });
      }
      return { kind: 'createTable', path, mode, temporary, ifNotExists, definition, query };
    },
  );

  private functionBody = this.RULE('functionBody', (): FunctionBody => {
    this.expect('AS');
    const implementation = this.sub(this.text);
    const language = this.after('LANGUAGE', () => this.sub(this.identifier))?.name.toUpperCase();
    const resources = this.after('USING', () => this.listOf(this.resource)) ?? [];
    return { implementation, language, resources, options: this.withOptions() };
  });

  private resource = this.RULE('resource', (): string => {
    this.oneOf(['JAR', 'ARTIFACT']);
    return this.sub(this.text);
  });

  protected alter = this.RULE('alter', (): Unspanned<Alter> => {
    const scope = this.scope();
    const isPlain = scope === 'permanent';
    return this.OR<Unspanned<Alter>>([
      this.onlyIf(isPlain, 'TABLE', () => ({
        kind: 'alterTable',
        ifExists: this.accept('IF EXISTS'),
        path: this.sub(this.path),
        change: this.sub(this.tableChange),
      })),
      this.onlyIf(isPlain, 'VIEW', () => ({
        kind: 'alterView',
        path: this.sub(this.path),
        change: this.sub(this.viewChange),
      })),
      this.onlyIf(isPlain, 'DATABASE', () => ({
        kind: 'alterDatabase',
        path: this.sub(this.path),
        options: this.following('SET', () => this.sub(this.properties)),
      })),
      this.onlyIf(isPlain, 'CATALOG', () => ({
        kind: 'alterCatalog',
        name: this.sub(this.identifier),
        change: this.sub(this.catalogChange),
      })),
      this.on('FUNCTION', () => ({
        kind: 'alterFunction',
        scope,
        ifExists: this.accept('IF EXISTS'),
        path: this.sub(this.path),
        body: this.sub(this.functionBody),
      })),
    ]);
  });

  private viewChange = this.RULE(
    'viewChange',
    (): ViewChange =>
      this.spannedChoice<ViewChange>([
        this.on('RENAME TO', () => ({ kind: 'rename', to: this.sub(this.path) })),
        this.on('AS', () => ({ kind: 'as', query: this.sourced(this.query) })),
      ]),
  );

  private catalogChange = this.RULE(
    'catalogChange',
    (): CatalogChange =>
      this.spannedChoice<CatalogChange>([
        this.on('SET', () => ({ kind: 'setOptions', options: this.sub(this.properties) })),
        this.on('RESET', () => ({ kind: 'resetOptions', keys: this.optionKeys() })),
        this.on('COMMENT', () => ({ kind: 'comment', comment: this.sub(this.text) })),
      ]),
  );

  protected drop = this.RULE('drop', (): Unspanned<Drop> => {
    const scope = this.scope();
    const temporary = scope !== 'permanent';
    const target = (): { ifExists: boolean; path: Path } => ({
      ifExists: this.accept('IF EXISTS'),
      path: this.sub(this.path),
    });
    return this.OR<Unspanned<Drop>>([
      this.on('TABLE', () => ({ kind: 'dropTable', temporary, ...target() })),
      this.on('VIEW', () => ({ kind: 'dropView', temporary, ...target() })),
      this.on('FUNCTION', () => ({ kind: 'dropFunction', scope, ...target() })),
      this.onlyIf(!temporary, 'DATABASE', () => ({
        kind: 'dropDatabase',
        ...target(),
        cascade: this.acceptOneOf(['RESTRICT', 'CASCADE']) === 'CASCADE',
      })),
      this.onlyIf(!temporary, 'CATALOG', () => ({
        kind: 'dropCatalog',
        ifExists: this.accept('IF EXISTS'),
        name: this.sub(this.identifier),
      })),
    ]);
  });
}
