/** What binding one statement carries from clause to clause. */
import { userError } from '../../core/errors/freshet-error.ts';
import type { Settings } from '../../core/settings/setting.ts';
import type { DataType } from '../../core/types/data-type.ts';
import type { Namespace } from '../catalog/definition.ts';
import type { Definitions } from '../catalog/definitions.ts';
import type { Plan, PlanColumn } from '../plan/logical-plan.ts';
import type { Query } from '../sql/ast/query.ts';
import type { Scope } from './names/scope.ts';

/** What the session knows when it hands a statement over. */
export interface BindingScope {
  readonly definitions: Definitions;
  readonly settings: Settings;
}

export interface Context extends BindingScope {
  /** Completes partial names: the session's, or inside a view the view's own. */
  readonly namespace: Namespace;
  readonly columns: ColumnFactory;
  /** The WITH queries in sight. Each call binds one anew, with fresh column ids. */
  readonly commonTables: ReadonlyMap<string, () => Plan>;
  /** The views being expanded, outermost first. */
  readonly openViews: readonly string[];
  /**
   * Binds a query within the statement, which may read the columns of `outer`. Queries and
   * expressions hold each other; handing this down keeps their modules from importing each other.
   */
  readonly bindSubquery: (query: Query, context: Context, outer: Scope | undefined) => Plan;
}

/** Views that each read the one before twice double at every step, and must not hang a session. */
const MAX_COLUMNS = 100_000;
const MAX_READS = 5000;
const TOO_LARGE = 'Store an intermediate result in a table, and go on from there.';

export class ColumnFactory {
  nextId = 0;
  private reads = 0;

  /** A table, a view or a WITH query is named in FROM. */
  countRead(): void {
    if (++this.reads <= MAX_READS) return;
    throw userError(`The statement reads over ${MAX_READS} tables with its views written out.`, {
      hint: TOO_LARGE,
    });
  }

  create(name: string, type: DataType): PlanColumn {
    if (this.nextId === MAX_COLUMNS) {
      throw userError(`The statement has over ${MAX_COLUMNS} columns with its views written out.`, {
        hint: TOO_LARGE,
      });
    }
    return { id: this.nextId++, name, type };
  }
}
