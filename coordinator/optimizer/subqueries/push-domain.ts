/**
 * Unnests any subquery, after Neumann and Kemper, "Unnesting Arbitrary Queries". The domain is the
 * set of values that the outer columns take. A subquery is rewritten to give its answers for all of
 * them at once, each row tagged with the values that it answers for.
 */
import { resolveCall } from '../../../core/functions/resolve-call.ts';
import { type Expr, literal, mapColumns } from '../../../core/expressions/expr.ts';
import { nullable } from '../../../core/types/data-type.ts';
import { isNumeric, isText, sameType } from '../../../core/types/families.ts';
import { distinct, extended, filtered, joined, picked, projected } from '../../plan/build-plan.ts';
import { copyPlan, outerColumnsOf } from '../../plan/column-references.ts';
import { keyPairOf } from '../../plan/join-keys.ts';
import type {
  Aggregate,
  Aggregated,
  Computed,
  Join,
  Plan,
  PlanColumn,
  SetOperation,
  Sort,
} from '../../plan/logical-plan.ts';
import { mapOwnParts } from '../../plan/node-parts.ts';
import { columnOf, idsOf, outputOf, passOn, refTo } from '../../plan/plan-columns.ts';
import type { PlanContext } from '../../plan/plan-context.ts';
import { inputsOf, mapInputs } from '../../plan/plan-tree.ts';
import { allOf, notDistinct, predicate } from '../../plan/predicates.ts';
import { covers } from '../../plan/properties/unique-keys.ts';
import { liftFilters } from './lift-filters.ts';

/** `plan` has the subquery's columns and the tags, `columns`: one for each outer column. */
export type Tagged = Readonly<{ plan: Plan; columns: readonly PlanColumn[] }>;

export class Domain {
  private readonly ids: readonly number[];

  constructor(
    private readonly outerPlan: Plan,
    private readonly outer: readonly PlanColumn[],
    private readonly context: PlanContext,
  ) {
    this.ids = outer.map(({ id }) => id);
  }

  matching(ours: readonly PlanColumn[], theirs: readonly PlanColumn[]): Expr[] {
    return ours.map((column, i) => notDistinct(refTo(column), refTo(theirs[i])));
  }

  pushInto(plan: Plan): Tagged {
    const lifted = liftFilters(plan, this.ids);
    if (!this.isCorrelated(lifted.plan)) return this.tag(lifted.plan, lifted.filters);
    switch (plan.kind) {
      case 'join':
        return this.intoJoin(plan);
      case 'setOperation':
        return this.intoUnion(plan);
      case 'values': {
        const { plan: input, columns } = this.values();
        return { plan: this.readingTags({ ...plan, kind: 'expand', input }, columns), columns };
      }
      default: {
        if (plan.kind === 'aggregate' && plan.keys.length === 0) {
          const { plan: values, columns } = this.values();
          return { plan: this.aggregateFor(values, columns, plan), columns };
        }
        const { plan: input, columns } = this.pushInto(inputsOf(plan)[0]);
        const node = mapInputs(this.readingTags(plan, columns), (other, i) =>
          i === 0 ? input : other,
        );
        return { plan: apartByTags(node, columns), columns };
      }
    }
  }

  /** Adds to each of `rows` the one row of an aggregate, which it has even for no input. */
  aggregateFor(rows: Plan, tags: readonly PlanColumn[], aggregate: Aggregate): Plan {
    const { plan: input, columns } = this.pushInto(aggregate.input);
    const calls = this.readingTags(aggregate, columns).calls.map(({ column, call }) => ({
      column: this.context.newColumn(column.name, column.type),
      call,
    }));
    const groups = { ...aggregate, input, keys: columns.map(({ id }) => id), calls };
    const join = {
      ...joined('left', rows, groups, this.matching(tags, columns)),
      span: aggregate.span,
    };
    const results = calls.map((item, i) => ({
      column: aggregate.calls[i].column,
      expr: orEmptyResult(item),
    }));
    return projected(join, [...outputOf(rows).map(passOn), ...results]);
  }

  private isCorrelated(plan: Plan): boolean {
    return this.ids.some((id) => outerColumnsOf(plan).has(id));
  }

  private values(): Tagged {
    const { copy, rename } = copyPlan(originOf(this.outerPlan, this.ids), this.context);
    const ids = this.ids.map(rename);
    return { plan: distinct(copy, ids), columns: ids.map((id) => columnOf(copy, id)) };
  }

  private readingTags<P extends Plan>(plan: P, tags: readonly PlanColumn[]): P {
    const replace = (expr: Expr): Expr =>
      mapColumns(expr, (ref) => {
        const tag = tags[this.ids.indexOf(ref.index)];
        return tag ? { ...ref, index: tag.id } : ref;
      });
    return mapOwnParts(plan, { expr: replace });
  }

  /** Where filters equate every outer column with an inner value, that value can be the tag. */
  private tag(plan: Plan, filters: readonly Expr[]): Tagged {
    const pairs = filters.flatMap((filter) => keyPairOf(filter, this.ids, idsOf(plan)) ?? []);
    const equal = this.ids.flatMap(
      (id) =>
        pairs.find(
          ({ left, right }) => left.kind === 'column' && left.index === id && areAlike(left, right),
        ) ?? [],
    );
    if (equal.length < this.ids.length) {
      const { plan: values, columns } = this.values();
      return { plan: this.readingTags(joined('inner', plan, values, filters), columns), columns };
    }
    const items = equal.map(({ right }, i) => ({
      column: this.context.newColumn(this.outer[i].name, right.type),
      expr: right,
    }));
    const notNulls = equal
      .filter((pair) => !pair.nullSafe)
      .map(({ right }) => predicate('IS NOT NULL', right));
    const others = filters.filter((filter) => !equal.some(({ conjunct }) => conjunct === filter));
    // A tag that cannot be NULL says so, and is then matched by a plain equality.
    const columns = items.map(({ column }, i) => ({
      ...column,
      type: { ...column.type, nullable: equal[i].nullSafe && column.type.nullable },
    }));
    const tagged = extended(filtered(plan, notNulls), items);
    const condition = allOf(others);
    return {
      plan: this.readingTags({ kind: 'filter', input: tagged, condition }, columns),
      columns,
    };
  }

  private intoJoin(join: Join): Tagged {
    const keepsRight = join.type === 'right' || join.type === 'full';
    const left = this.pushInto(join.left);
    if (!keepsRight && !this.isCorrelated(join.right)) {
      return {
        plan: { ...this.readingTags(join, left.columns), left: left.plan },
        columns: left.columns,
      };
    }
    const right = this.pushInto(join.right);
    const own = this.readingTags(join, left.columns);
    const condition = allOf([...this.matching(left.columns, right.columns), own.condition]);
    const plan = { ...own, left: left.plan, right: right.plan, condition };
    if (join.type !== 'full') return { plan, columns: (keepsRight ? right : left).columns };
    const items = this.newTags().map((column, i): Computed => {
      const sides = [left, right].map((side) => refTo(columnOf(plan, side.columns[i].id)));
      return { column, expr: resolveCall('COALESCE', sides) };
    });
    return { plan: extended(plan, items), columns: items.map(({ column }) => column) };
  }

  private intoUnion(union: SetOperation): Tagged {
    const inputs = union.inputs.map((input) => {
      const { plan, columns } = this.pushInto(input);
      return picked(plan, [...outputOf(input), ...columns]);
    });
    const columns = this.newTags();
    return { plan: { ...union, inputs, columns: [...union.columns, ...columns] }, columns };
  }

  private newTags(): PlanColumn[] {
    return this.outer.map(({ name, type }) => this.context.newColumn(name, nullable(type)));
  }
}

/**
 * The least part of `plan` that has the same values of `ids`. Were earlier subqueries copied too,
 * the plan would double with each one.
 */
function originOf(plan: Plan, ids: readonly number[]): Plan {
  const keepsEveryRow =
    plan.kind === 'project' ||
    plan.kind === 'over' ||
    (plan.kind === 'join' && ['left', 'single', 'mark'].includes(plan.type));
  const [input] = inputsOf(plan);
  return keepsEveryRow && covers(idsOf(input), ids) ? originOf(input, ids) : plan;
}

function areAlike(a: Expr, b: Expr): boolean {
  return sameType(a.type, b.type) || (isText(a.type) && isText(b.type));
}

/** Makes a node treat the rows of each tag by themselves, and pass the tags on. */
function apartByTags(node: Plan, tags: readonly PlanColumn[]): Plan {
  const ids = tags.map(({ id }) => id);
  switch (node.kind) {
    case 'project':
      return { ...node, items: [...node.items, ...tags.map(passOn)] };
    case 'aggregate':
    case 'deduplicate':
    case 'normalize':
      return { ...node, keys: [...node.keys, ...ids] };
    case 'over':
    case 'rank':
    case 'match':
    case 'window':
      return { ...node, partition: [...node.partition, ...ids] };
    case 'sort':
      return limitEach(node, ids);
    default:
      return node;
  }
}

function limitEach(
  { input, order, offset, limit, span }: Sort,
  partition: readonly number[],
): Plan {
  if (limit === 0) return { kind: 'values', columns: outputOf(input), rows: [] };
  const to = limit === null ? null : offset + limit;
  return {
    kind: 'rank',
    input,
    function: 'ROW_NUMBER',
    partition,
    order,
    from: offset + 1,
    to,
    rank: null,
    span,
  };
}

/** A call that is never NULL has a result for no rows too, such as the 0 of COUNT. */
function orEmptyResult({ column, call }: Aggregated): Expr {
  const padded = refTo({ ...column, type: nullable(column.type) });
  if (call.type.nullable) return padded;
  return resolveCall('COALESCE', [padded, literal(emptyResultOf(call), call.type)]);
}

function emptyResultOf({ name, type }: Aggregated['call']): bigint | number | string | [] {
  if (isNumeric(type)) return type.kind === 'BIGINT' || type.kind === 'DECIMAL' ? 0n : 0;
  if (isText(type)) return name.startsWith('JSON_OBJECTAGG') ? '{}' : '[]';
  return [];
}
