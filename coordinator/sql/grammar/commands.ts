/** SHOW, DESCRIBE, and the statements that steer a session. */
import type { IOrAlt } from 'chevrotain';
import type { Path, Property } from '../ast/node.ts';
import type { Describe, NameFilter, SessionCommand, Show, ShowList } from '../ast/statement.ts';
import { DefinitionGrammar } from './definitions.ts';
import type { Unspanned } from './grammar.ts';

const FILTERS = ['LIKE', 'ILIKE', 'NOT LIKE', 'NOT ILIKE'];
const WITHIN = ['FROM', 'IN'];

export abstract class CommandGrammar extends DefinitionGrammar {
  protected show = this.RULE('show', (): Unspanned<Show> => {
    const list = (phrase: string, what: ShowList['what']): IOrAlt<Unspanned<Show>> =>
      this.on(phrase, () => ({
        kind: 'showList',
        what,
        within: this.when(
          () => what !== 'catalogs' && WITHIN.some((word) => this.at(word)),
          () => this.within(),
        ),
        filter: this.nameFilter(),
      }));
    return this.OR<Unspanned<Show>>([
      list('CATALOGS', 'catalogs'),
      list('DATABASES', 'databases'),
      list('TABLES', 'tables'),
      list('VIEWS', 'views'),
      list('FUNCTIONS', 'functions'),
      list('USER FUNCTIONS', 'userFunctions'),
      this.on('COLUMNS', () => ({
        kind: 'showColumns',
        path: this.within(),
        filter: this.nameFilter(),
      })),
      this.on('CREATE', () => ({
        kind: 'showCreate',
        what: lowerCase(this.oneOf(['TABLE', 'VIEW', 'CATALOG'])),
        path: this.sub(this.path),
      })),
      this.on('CURRENT', () => ({
        kind: 'showCurrent',
        what: lowerCase(this.oneOf(['CATALOG', 'DATABASE'])),
      })),
      this.on('PARTITIONS', () => ({
        kind: 'showPartitions',
        path: this.sub(this.path),
        partition: this.partition(),
      })),
      this.on('MODULES', () => ({ kind: 'showModules', full: false })),
      this.on('FULL MODULES', () => ({ kind: 'showModules', full: true })),
      this.on('JARS', () => ({ kind: 'showJars' })),
      this.on('JOBS', () => ({ kind: 'showJobs' })),
    ]);
  });

  private within(): Path {
    this.oneOf(WITHIN);
    return this.sub(this.path);
  }

  private nameFilter(): NameFilter | undefined {
    const start = this.start();
    const operator = this.acceptOneOf(FILTERS);
    const pattern = this.when(
      () => operator !== undefined,
      () => this.sub(this.text),
    );
    if (operator === undefined || pattern === undefined) return undefined;
    const [negated, ignoreCase] = [operator.startsWith('NOT'), operator.endsWith('ILIKE')];
    return { span: this.spanFrom(start), pattern, negated, ignoreCase };
  }

  /** A word such as CATALOG is a keyword only if a name follows it; else it is the name. */
  private keywordBeforeName<const Word extends string>(words: readonly Word[]): Word | undefined {
    return this.when(
      () => this.atName(2) && words.some((word) => this.at(word)),
      () => this.oneOf(words),
    );
  }

  protected describe = this.RULE('describe', (): Unspanned<Describe> => {
    const jobId = this.when(
      () => this.atText(2),
      () => this.following('JOB', () => this.sub(this.text)),
    );
    if (jobId !== undefined) return { kind: 'describeJob', jobId };
    this.accept('TABLE');
    const what = lowerCase(this.keywordBeforeName(['CATALOG', 'DATABASE', 'FUNCTION']) ?? 'TABLE');
    const extended = this.keywordBeforeName(['EXTENDED']) !== undefined;
    return { kind: 'describe', what, extended, path: this.sub(this.path) };
  });

  protected sessionAlternatives(): IOrAlt<Unspanned<SessionCommand>>[] {
    return [
      this.on('USE CATALOG', () => ({ kind: 'useCatalog', name: this.sub(this.identifier) })),
      this.on('USE MODULES', () => ({ kind: 'useModules', names: this.listOf(this.identifier) })),
      this.on('USE', () => ({ kind: 'useDatabase', path: this.sub(this.path) })),
      this.on('SET', () => ({ kind: 'set', property: this.setting() })),
      this.on('RESET', () => ({
        kind: 'reset',
        key: this.when(
          () => this.atText(),
          () => this.sub(this.text),
        ),
      })),
      this.on('LOAD MODULE', () => ({
        kind: 'loadModule',
        name: this.sub(this.identifier),
        options: this.withOptions(),
      })),
      this.on('UNLOAD MODULE', () => ({ kind: 'unloadModule', name: this.sub(this.identifier) })),
      this.on('ADD JAR', () => ({ kind: 'addJar', path: this.sub(this.text) })),
      this.on('REMOVE JAR', () => ({ kind: 'removeJar', path: this.sub(this.text) })),
      this.on('STOP JOB', () => ({
        kind: 'stopJob',
        jobId: this.sub(this.text),
        savepoint: this.accept('WITH SAVEPOINT'),
        drain: this.accept('WITH DRAIN'),
      })),
      this.on('BEGIN STATEMENT SET', () => ({ kind: 'beginStatementSet' })),
      this.on('END', () => ({ kind: 'endStatementSet' })),
    ];
  }

  private setting(): Property | undefined {
    return this.when(
      () => this.atText() || this.atName(),
      () => this.sub(this.property),
    );
  }
}

function lowerCase<Word extends string>(word: Word): NoInfer<Lowercase<Word>> {
  return word.toLowerCase() as Lowercase<Word>;
}
