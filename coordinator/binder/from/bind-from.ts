/** The FROM clause. */
import { userError } from '../../../core/errors/freshet-error.ts';
import { outputOf } from '../../plan/plan-columns.ts';
import type { DerivedTable, Join, TableSource } from '../../sql/ast/query.ts';
import { watched } from '../names/scope.ts';
import { ONE_ROW } from '../plan-builder.ts';
import { bindJoin } from './joins.ts';
import { bindMatchRecognize } from './match-recognize.ts';
import { bindNamedTable } from './named-tables.ts';
import { type FromSite, namingLoneColumn, type Relation, relationOf, scopeOf } from './relation.ts';
import { bindTableFunction } from './table-functions.ts';
import { bindTemporalFunctionJoin, bindTemporalJoin, temporalTableOf } from './temporal-joins.ts';
import { bindUnnest } from './unnest.ts';

export function bindFrom(source: TableSource | undefined, site: FromSite): Relation {
  if (!source) return { plan: ONE_ROW, tables: [], columns: [] };
  if ('asOf' in source && source.asOf) {
    throw userError('FOR SYSTEM_TIME AS OF belongs on the right side of a join.', {
      hint: "No catalog keeps a table's past. Join it as of a time attribute of the left side.",
      span: source.asOf.span,
    });
  }
  return bindSource(source, site);
}

function bindSource(source: TableSource, site: FromSite): Relation {
  switch (source.kind) {
    case 'table':
      return bindNamedTable(source, site.context);
    case 'derived':
      return bindDerivedTable(source, site);
    case 'function':
      return bindTableFunction(source, site);
    case 'unnest':
      return bindUnnest(source, site);
    case 'matchRecognize':
      return bindMatchRecognize(source, bindFrom(source.input, site), site.context);
    case 'join':
      return bindSides(source, site);
  }
}

function bindDerivedTable({ query, lateral, alias }: DerivedTable, site: FromSite): Relation {
  const plan = site.context.bindSubquery(query, site.context, lateral ? site.lateral : site.outer);
  const width = outputOf(plan).length;
  return relationOf(plan, query.kind === 'values' ? namingLoneColumn(alias, width) : alias);
}

function bindSides(join: Join, site: FromSite): Relation {
  const left = bindFrom(join.left, site);
  if (join.right.kind === 'function') {
    const temporalTable = temporalTableOf(join.right.call, site.context);
    if (temporalTable) return bindTemporalFunctionJoin(join, left, join.right, temporalTable, site);
  }
  if ('asOf' in join.right && join.right.asOf) {
    return bindTemporalJoin(join, left, bindSource(join.right, site), join.right.asOf, site);
  }
  const lateral = watched(scopeOf(left, site.lateral));
  const right = bindFrom(join.right, { ...site, lateral });
  return bindJoin(join, left, right, lateral.reads, site);
}
