/** Chooses the operators for each kind of plan node. The simple kinds are all here. */
import { userError } from '../../../core/errors/freshet-error.ts';
import { TRUE } from '../../../core/expressions/conditions.ts';
import { callsUser, columnRef, columnsOf, type Expr } from '../../../core/expressions/expr.ts';
import { givesUpserts } from '../../optimizer/time/normalize-changes.ts';
import type { Normalize } from '../../plan/derived-nodes.ts';
import type {
  Expand,
  Filter,
  FlatMap,
  FromChangelog,
  Plan,
  SetOperation,
  Values,
} from '../../plan/logical-plan.ts';
import type { PlanContext } from '../../plan/plan-context.ts';
import { isLiteral } from '../../plan/predicates.ts';
import { factsOf } from '../../plan/properties/derive-facts.ts';
import { rowsOf } from '../../plan/properties/row-estimates.ts';
import { covers, upsertKeysOf } from '../../plan/properties/unique-keys.ts';
import { byKeys, following, forward, type Operator } from '../operator.ts';
import { lowerAggregate } from './aggregates.ts';
import { calc, refsTo, withColumns } from './calc.ts';
import { lowerJoin } from './joins.ts';
import {
  asWanted,
  type Lowering,
  noRows,
  outputFields,
  Positions,
  ttlOf,
  type Wanted,
} from './lowering.ts';
import { lowerDeduplicate, lowerMatch, lowerOver, lowerRank, lowerSort } from './ordering.ts';
import { planSources } from './sources.ts';
import { lowerLookupJoin, lowerTemporalJoin } from './temporal-joins.ts';
import { lowerWindow } from './windows.ts';

/** `plans` are all that will be lowered, since they share their sources. */
export function startLowering(plans: readonly Plan[], context: PlanContext): Lowering {
  const sources = planSources(plans, context);
  const lowering: Lowering = {
    ...context,
    lower(plan, wanted) {
      const source = sources.get(plan);
      if (source) return asWanted(source, wanted);
      const operator = lowerNode(plan, wanted, lowering);
      return { ...operator, rows: rowsOf(plan) };
    },
  };
  return lowering;
}

function lowerNode(plan: Plan, wanted: Wanted, lowering: Lowering): Operator {
  switch (plan.kind) {
    case 'scan':
    case 'watermark':
      throw new Error(`A ${plan.kind} node has no source.`);
    case 'values':
      return lowerValues(plan);
    case 'project': {
      const projections = plan.items.map(({ expr }) => expr).map(Positions.in(plan.input).expr);
      return calc(lowering.lower(plan.input, wanted), TRUE, projections, outputFields(plan));
    }
    case 'filter':
      return lowerFilter(plan, wanted, lowering);
    case 'expand':
      return lowerExpand(plan, lowering.lower(plan.input, wanted));
    case 'flatMap':
      return lowerFlatMap(plan, lowering.lower(plan.input, 'retractions'));
    case 'setOperation':
      return lowerUnion(plan, wanted, lowering);
    case 'replicate': {
      const spec = { kind: 'replicate', times: Positions.in(plan.input).of(plan.times) } as const;
      return {
        ...following(lowering.lower(plan.input, 'retractions'), spec, outputFields(plan)),
        hashedBy: [],
      };
    }
    case 'toChangelog': {
      const input = lowering.lower(plan.input, 'retractions');
      return {
        ...following(input, { kind: 'toChangelog' }, outputFields(plan)),
        changelog: 'append',
      };
    }
    case 'fromChangelog':
      return lowerFromChangelog(plan, wanted, lowering);
    case 'normalize':
      return wanted === 'upserts'
        ? lowering.lower(plan.input, wanted)
        : lowerNormalize(plan, null, lowering);
    case 'aggregate':
      return lowerAggregate(plan, wanted, lowering);
    case 'window':
      return lowerWindow(plan, lowering);
    case 'join':
      return lowerJoin(plan, lowering);
    case 'temporalJoin':
      return lowerTemporalJoin(plan, lowering);
    case 'lookupJoin':
      return lowerLookupJoin(plan, lowering);
    case 'over':
      return lowerOver(plan, lowering);
    case 'sort':
      return lowerSort(plan, wanted, lowering);
    case 'rank':
      return lowerRank(plan, wanted, lowering);
    case 'deduplicate':
      return lowerDeduplicate(plan, wanted, lowering);
    case 'match':
      return lowerMatch(plan, lowering);
  }
}

function lowerValues(plan: Values): Operator {
  const output = outputFields(plan);
  const source = { inputs: [], changelog: 'append', hashedBy: [[]] } as const;
  if (plan.rows.every((row) => row.every((cell) => cell.kind === 'literal'))) {
    const rows = plan.rows.map((row) =>
      row.map((cell) => (cell.kind === 'literal' ? cell.value : null)),
    );
    return { ...source, spec: { kind: 'values', rows }, output };
  }
  const oneRow: Operator = { ...source, spec: { kind: 'values', rows: [[]] }, output: [] };
  if (plan.rows.length === 1) return calc(oneRow, TRUE, plan.rows[0], output);
  return following(oneRow, { kind: 'expand', projections: plan.rows }, output);
}

function lowerFilter(plan: Filter, wanted: Wanted, lowering: Lowering): Operator {
  if (isLiteral(plan.condition, false)) return noRows(plan);
  // When an update makes a row fail the filter, only its UPDATE_BEFORE says that the row is gone.
  const read = [...columnsOf(plan.condition)];
  const keepsWholeKeys =
    wanted === 'upserts' && upsertKeysOf(plan.input).some((key) => covers(key, read));
  const condition = Positions.in(plan.input).expr(plan.condition);
  if (plan.input.kind === 'normalize' && !keepsWholeKeys) {
    return asWanted(lowerNormalize(plan.input, condition, lowering), wanted);
  }
  const input = lowering.lower(plan.input, keepsWholeKeys ? 'upserts' : 'retractions');
  return calc(input, condition, refsTo(input), outputFields(plan));
}

function lowerExpand(plan: Expand, input: Operator): Operator {
  const { expr } = Positions.in(plan.input);
  const projections = plan.rows.map((row) => [...refsTo(input), ...row.map(expr)]);
  return following(input, { kind: 'expand', projections }, outputFields(plan));
}

function lowerFlatMap(plan: FlatMap, input: Operator): Operator {
  const { ordinality, outer } = plan;
  const call = { ...plan.call, args: plan.call.args.map(Positions.in(plan.input).expr) };
  const kept = [...input.output.keys()];
  const spec = { kind: 'flatMap', call, kept, ordinality, outer } as const;
  if (!callsUser(call)) return following(input, spec, outputFields(plan));
  // A calc can wait for a user's function, so one computes the arguments.
  const { operator, positions } = withColumns(input, call.args);
  const args = call.args.map(({ type }, i) => columnRef(positions[i], type));
  return following(operator, { ...spec, call: { ...call, args } }, outputFields(plan));
}

function lowerUnion(plan: SetOperation, wanted: Wanted, lowering: Lowering): Operator {
  const inputs = plan.inputs.map((input) => lowering.lower(input, wanted));
  const changelogs = inputs.map(({ changelog }) => changelog);
  return {
    spec: { kind: 'union' },
    inputs: inputs.map(forward),
    output: outputFields(plan),
    changelog:
      (['retract', 'upsert'] as const).find((kind) => changelogs.includes(kind)) ?? 'append',
    hashedBy: inputs[0].hashedBy.filter((keys) =>
      inputs.every(({ hashedBy }) => hashedBy.some((other) => other.join() === keys.join())),
    ),
  };
}

function lowerFromChangelog(plan: FromChangelog, wanted: Wanted, lowering: Lowering): Operator {
  const { span } = plan;
  const updates = factsOf(plan).updatedBy !== null;
  if (updates && lowering.mode === 'batch') {
    throw userError('FROM_CHANGELOG gives updates, which batch mode cannot process.', {
      hint: "Run SET 'execution.runtime-mode' = 'streaming'.",
      span,
    });
  }
  if (givesUpserts(plan) && wanted === 'retractions') {
    throw userError(
      'These changes have no UPDATE_BEFORE, and no key to tell which row they replace.',
      {
        hint: 'Add PARTITION BY the key to the input of FROM_CHANGELOG, or map a code to UPDATE_BEFORE.',
        span,
      },
    );
  }
  const column = Positions.in(plan.input).of(plan.column);
  const operator = following(lowering.lower(plan.input, 'retractions'), {
    kind: 'fromChangelog',
    column,
  });
  if (!updates) return operator;
  return { ...operator, changelog: givesUpserts(plan) ? 'upsert' : 'retract' };
}

function lowerNormalize(plan: Normalize, condition: Expr | null, lowering: Lowering): Operator {
  const input = lowering.lower(plan.input, 'upserts');
  const keys = plan.keys.map(Positions.in(plan.input).of);
  return {
    ...byKeys(input, keys),
    spec: { kind: 'normalize', keys, condition, ttl: ttlOf(lowering) },
    output: input.output,
    changelog: 'retract',
    span: plan.span,
  };
}
