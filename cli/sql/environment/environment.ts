/** Environment files: settings to open a session with, and definitions that last as long as it. */
import { type Connection, executeOnly } from '../../../api/connection/connection.ts';
import { reportOf } from '../../../core/errors/freshet-error.ts';
import type { Settings } from '../../../core/settings/setting.ts';
import { quoteIdentifier } from '../../../core/types/quoting.ts';
import { layered } from '../../../coordinator/session/session-settings.ts';
import { ownKeys } from './connector-options.ts';
import { type Definition, withClause } from './definition.ts';
import { defineFunction } from './functions.ts';
import { settingsOf } from './session-settings.ts';
import { defineTable, inOrder, type Target } from './tables.ts';
import { parseYaml, type YamlValue } from './yaml-value.ts';

export type EnvironmentFile = Readonly<{ path: string; text: string }>;

export class Environment {
  readonly settings: Settings;
  private readonly files: readonly YamlValue[];

  /** Later files win: by key for settings, and by name for definitions. */
  constructor(files: readonly EnvironmentFile[], warn: (message: string) => void) {
    this.files = files.map(({ path, text }) => parseYaml(text, path, warn));
    for (const file of this.files)
      file.allow(
        'tables',
        'functions',
        'catalogs',
        'modules',
        'execution',
        'configuration',
        'deployment',
      );
    for (const module of this.named('modules')) module.require('type').oneOf('core');
    this.settings = this.files.map((file) => settingsOf(file, warn)).reduce(layered, {});
  }

  async define(connection: Connection): Promise<void> {
    const target = {
      isFreshet: connection.gateway?.isFreshet ?? true,
      hasJars: 'pipeline.jars' in (await connection.settings()),
    };
    for (const { sql, source } of this.definitions(target)) {
      await executeOnly(connection, sql).catch((error: unknown) => {
        const { message, hint } = reportOf(error);
        throw source.fault(message, hint);
      });
    }
  }

  private definitions(target: Target): Definition[] {
    const tables = inOrder(this.named('tables')).flatMap((entry) => defineTable(entry, target));
    const uses = [
      this.use('current-catalog', 'USE CATALOG'),
      this.use('current-database', 'USE'),
    ].flat();
    return [
      ...this.named('catalogs').map((entry) => defineCatalog(entry, target)),
      ...this.named('functions').map(defineFunction),
      ...tables,
      ...uses,
      // They are in the default database, as in Flink, and also where the session starts.
      ...(uses.length > 0 ? tables : []),
    ];
  }

  private named(section: string): YamlValue[] {
    const entries = new Map<string, YamlValue>();
    for (const file of this.files) {
      const names = new Set<string>();
      for (const entry of file.get(section)?.items() ?? []) {
        const name = entry.require('name');
        if (names.has(name.text()))
          throw name.fault(`'${name.text()}' is defined twice in this file.`);
        names.add(name.text());
        entries.set(name.text(), entry);
      }
    }
    return [...entries.values()];
  }

  private use(key: string, verb: string): Definition[] {
    const source = this.files.map((file) => file.get('execution')?.get(key)).findLast(Boolean);
    return source ? [{ sql: `${verb} ${quoteIdentifier(source.text())}`, source }] : [];
  }
}

/** Every catalog of Flink's is temporary, and it has no word for that. */
function defineCatalog(entry: YamlValue, { isFreshet }: Target): Definition {
  const own = [...ownKeys(entry)]
    .filter(([key]) => key !== 'name')
    .map(([key, value]) => [key, value.optionText()] as const);
  const options = withClause({ type: entry.require('type').text(), ...Object.fromEntries(own) });
  const name = quoteIdentifier(entry.require('name').text());
  return {
    sql: `CREATE ${isFreshet ? 'TEMPORARY ' : ''}CATALOG ${name} ${options}`,
    source: entry,
  };
}
