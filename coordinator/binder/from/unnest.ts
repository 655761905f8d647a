import { userError } from '../../../core/errors/freshet-error.ts';
import {
  type DataType,
  type Field,
  INT,
  notNull,
  row,
  withNullable,
} from '../../../core/types/data-type.ts';
import { formatType } from '../../../core/types/format-type.ts';
import type { Plan } from '../../plan/logical-plan.ts';
import type { Unnest } from '../../sql/ast/query.ts';
import { bindExpression } from '../expressions/bind-expression.ts';
import { positionalName } from '../names/column-names.ts';
import { EMPTY_SCOPE } from '../names/scope.ts';
import { keepColumns, ONE_ROW, PlanBuilder } from '../plan-builder.ts';
import { type FromSite, type Relation, relationOf } from './relation.ts';

/** UNNEST sees the tables to its left, with or without LATERAL. */
export function bindUnnest({ values, ordinality, alias, span }: Unnest, site: FromSite): Relation {
  const { context } = site;
  if (values.length !== 1) {
    throw userError('UNNEST takes one collection.', {
      hint: 'Unnest one WITH ORDINALITY, and read the others at that position.',
      span,
    });
  }
  const rows = new PlanBuilder(ONE_ROW, context);
  const scope = { ...EMPTY_SCOPE, parent: site.lateral };
  const value = bindExpression(values[0], {
    context,
    scope,
    clause: 'UNNEST',
    attach: rows.attach,
  });
  const fields = fieldsOf(value.type);
  if (!fields) {
    throw userError(`UNNEST needs an ARRAY, a MAP or a MULTISET, not ${formatType(value.type)}.`, {
      hint: "To unnest the parts of a text, use SPLIT(text, ',').",
      span: values[0].span,
    });
  }
  if (alias && fields.length === 1) fields[0] = { ...fields[0], name: alias.name.name };
  const counter = ordinality ? [{ name: 'ORDINALITY', type: notNull(INT) }] : [];
  const columns = [...fields, ...counter].map(({ name, type }) =>
    context.columns.create(name, type),
  );
  const call = { kind: 'call', name: 'UNNEST', args: [value], type: row(fields) } as const;
  const input = rows.plan;
  const plan: Plan = { kind: 'flatMap', input, call, columns, ordinality, outer: false, span };
  return relationOf(input === ONE_ROW ? plan : keepColumns(plan, columns), alias);
}

/** An element that is a ROW gives a column for each field. */
function fieldsOf(collection: DataType): Field[] | undefined {
  if (collection.kind === 'MAP') {
    return [
      { name: 'KEY', type: collection.key },
      { name: 'VALUE', type: collection.value },
    ];
  }
  if (collection.kind !== 'ARRAY' && collection.kind !== 'MULTISET') return undefined;
  const { element } = collection;
  if (element.kind !== 'ROW') return [{ name: positionalName(0), type: element }];
  return element.fields.map((field) => ({
    name: field.name,
    type: withNullable(field.type, field.type.nullable || element.nullable),
  }));
}
