/**
 * The rows, watermarks and clock steps of a case, as one timeline. Each query plays the timeline so
 * far from its start, through temporary tables that hide the real ones (FLIP-64).
 */
import type { FixtureRow, FixtureStep } from '../../connectors/fixture/fixture.ts';
import { ROW_KIND_SIGNS, RowKind } from '../../core/batch/batch.ts';
import { didYouMean } from '../../core/errors/nearest.ts';
import type { Settings } from '../../core/settings/setting.ts';
import type { ObjectName } from '../../core/tables/object-name.ts';
import { parseTimestamp } from '../../core/values/temporal-text.ts';
import { sessionZone } from '../../core/values/time-zone.ts';
import type { ColumnDefinition, TableDefinition } from '../../coordinator/catalog/definition.ts';
import type { Named } from '../../coordinator/catalog/definitions.ts';
import { displayName, qualify, quoteName } from '../../coordinator/catalog/names.ts';
import type { Session } from '../../coordinator/session/session.ts';
import { parseIdentifier, parseStatement } from '../../coordinator/sql/parse.ts';
import { type DirectiveStep, faultAt, type TestFile } from './test-file.ts';

/** `table` is the `quoteName` of the table that a row is for. Times are on the session's wall clock. */
type Event = Readonly<{ table?: string; row?: FixtureRow; watermark?: number; clock?: number }>;

export class Fixtures {
  private readonly hidden = new Map<string, Named<TableDefinition>>();
  /** The tables that a script writes to, while they show what it would write. */
  private readonly outputs = new Map<string, Named<TableDefinition>>();
  private readonly timeline: Event[] = [];

  constructor(
    private readonly session: Session,
    private readonly file: TestFile,
  ) {}

  /** What each statement runs with. */
  get settings(): Settings {
    const { timeline } = this;
    const firstClock = timeline.find(({ clock }) => clock !== undefined)?.clock;
    const steersTime =
      firstClock !== undefined || timeline.some(({ watermark }) => watermark !== undefined);
    return {
      ...(firstClock !== undefined && { 'debug.clock': String(this.instantOf(firstClock)) }),
      ...(steersTime && { 'debug.keep-time-at-end': 'true' }),
    };
  }

  get inUse(): boolean {
    return this.timeline.length > 0;
  }

  /** From the next `install` on, the table has only the rows that the case gives it. */
  hide(table: Named<TableDefinition>): void {
    this.hidden.set(quoteName(table.name), table);
  }

  /** Makes way for a view of what the script writes to the table. */
  markAsOutput(table: Named<TableDefinition>): void {
    this.hidden.delete(quoteName(table.name));
    this.outputs.set(quoteName(table.name), table);
  }

  /** Puts the fixtures, as they now stand, in front of their tables. */
  install(): void {
    for (const [key, { name, definition }] of this.hidden) {
      const options = {
        connector: 'fixture',
        steps: JSON.stringify(this.stepsOf(key, definition)),
      };
      const columns = definition.columns.map(asGiven);
      const table = { ...definition, columns, options };
      this.session.names.temporaryRelations.set(name, table);
    }
  }

  /** Shows the real tables again, so that a script can alter, copy or drop them. */
  uninstall(): void {
    const { temporaryRelations } = this.session.names;
    for (const { name, temporary, definition } of this.hidden.values()) {
      if (temporary) temporaryRelations.set(name, definition);
      else temporaryRelations.delete(name);
    }
    this.hidden.clear();
  }

  /** Lets a case hide a table of the script behind a temporary table or view of its own. */
  makeWayFor(sql: string): void {
    if (this.hidden.size === 0 || !/^\s*CREATE\s+TEMPORARY\s/i.test(sql)) return;
    const statement = parseStatement(sql);
    if (statement.kind !== 'createTable' && statement.kind !== 'createView') return;
    const { names } = this.session;
    const name = names.qualify(statement.path);
    if (this.hidden.delete(quoteName(name))) names.temporaryRelations.delete(name);
  }

  async addRows({ argument, line, rows }: DirectiveStep): Promise<void> {
    const { names } = this.session;
    const name = qualify(parseIdentifier(argument), names.current);
    const table = await this.tableOf(name);
    if (!table) {
      throw faultAt(
        this.file,
        line,
        `There is no table ${displayName(name)}.`,
        await names.hintForMissing(name),
      );
    }
    this.hide(table);
    for (const row of rows)
      this.timeline.push({ table: quoteName(name), row: this.rowOf(row, table.definition) });
    this.install();
  }

  advance({ kind, argument, line }: DirectiveStep): void {
    const time = parseTimestamp(argument, 3);
    if (time === undefined) {
      throw faultAt(
        this.file,
        line,
        `'${argument}' is not a time.`,
        "Write it like '2030-01-31 10:00:00'.",
      );
    }
    const key = kind === 'clock' ? 'clock' : 'watermark';
    if (this.timeline.some((event) => (event[key] ?? -Infinity) > time)) {
      throw faultAt(this.file, line, `The ${key} cannot go back.`);
    }
    this.timeline.push({ [key]: Number(time) });
    this.install();
  }

  private async tableOf(name: ObjectName): Promise<Named<TableDefinition> | undefined> {
    const key = quoteName(name);
    const found =
      this.hidden.get(key) ??
      this.outputs.get(key) ??
      (await this.session.names.findRelation(name));
    return found?.definition.kind === 'table'
      ? { ...found, definition: found.definition }
      : undefined;
  }

  private stepsOf(key: string, { columns, watermark: declared }: TableDefinition): FixtureStep[] {
    const rowtime = columns.find(({ name }) => name === declared?.column);
    return this.timeline.flatMap(({ table, row, watermark, clock }, order): FixtureStep[] => {
      if (row) return table === key ? [{ order, rows: [row] }] : [];
      if (clock !== undefined) return [{ order, rows: [], clock: this.instantOf(clock) }];
      if (!rowtime || watermark === undefined) return [];
      return [
        {
          order,
          rows: [],
          watermark: rowtime.type.kind === 'TIMESTAMP' ? watermark : this.instantOf(watermark),
        },
      ];
    });
  }

  private instantOf(wallClock: number): number {
    return sessionZone(this.session.settings.values).toInstant(wallClock);
  }

  /** The json format passes over unknown keys, but in a test one is surely a slip. */
  private rowOf(
    { line, text }: DirectiveStep['rows'][number],
    { columns }: TableDefinition,
  ): FixtureRow {
    const signed = ROW_KIND_SIGNS.findIndex((sign) => text.startsWith(`${sign} `));
    const json = text.slice(signed < 0 ? 0 : 3).trim();
    const keys = keysOf(json);
    if (!keys)
      throw faultAt(
        this.file,
        line,
        'This row is not a JSON object.',
        'Write it like {"id": 1, "name": "a"}.',
      );
    const given = columns.filter(({ kind }) => kind !== 'computed').map(({ name }) => name);
    const unknown = keys.find((key) => !given.includes(key));
    if (unknown !== undefined) {
      const hint = didYouMean(unknown, given) ?? `A row can give: ${given.join(', ')}.`;
      throw faultAt(this.file, line, `The table stores no column '${unknown}'.`, hint);
    }
    return {
      kind: signed < 0 ? RowKind.INSERT : (signed as RowKind),
      json,
      place: `${this.file.path}:${line + 1}`,
    };
  }
}

/** A fixture's rows give the metadata columns like any other. */
function asGiven(column: ColumnDefinition): ColumnDefinition {
  return column.kind === 'metadata'
    ? { kind: 'physical', name: column.name, type: column.type }
    : column;
}

function keysOf(json: string): string[] | undefined {
  try {
    return json.startsWith('{') ? Object.keys(JSON.parse(json) as object) : undefined;
  } catch {
    return undefined;
  }
}
