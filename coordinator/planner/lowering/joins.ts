/** Joins: by window or by interval where the condition allows it, and otherwise regular ones. */
import { BROADCAST_ROWS } from '../../../core/settings/planning.ts';
import type { JoinSpec } from '../../../proto/operator-specs.ts';
import { renameIn } from '../../plan/column-references.ts';
import { splitCondition } from '../../plan/join-keys.ts';
import type { Join } from '../../plan/logical-plan.ts';
import { joinTimingOf } from '../../plan/properties/derive-facts.ts';
import type { JoinTiming } from '../../plan/properties/join-timing.ts';
import { rowsOf } from '../../plan/properties/row-estimates.ts';
import { forward, type Input, type Operator } from '../operator.ts';
import { JoinSides } from './join-sides.ts';
import { changelogOf, type Lowering, Positions, ttlOf } from './lowering.ts';

export function lowerJoin(join: Join, lowering: Lowering): Operator {
  const timing = lowering.mode === 'streaming' ? joinTimingOf(join) : undefined;
  const { pairs, rest } = splitCondition({ ...join, condition: timing?.rest ?? join.condition });
  const inputs = [
    lowering.lower(join.left, 'retractions'),
    lowering.lower(join.right, 'retractions'),
  ] as const;
  const sides = new JoinSides(join, inputs, pairs);
  if (timing)
    return {
      ...sides.hashed(),
      spec: timedSpec(join, timing, sides.timeSpec(rest)),
      changelog: 'append',
    };

  const spec: JoinSpec = {
    kind: 'join',
    type: join.type,
    left: { keys: sides.leftKeys, ttl: ttlOf(lowering, join.stateTtl?.[0]) },
    right: { keys: sides.rightKeys, ttl: ttlOf(lowering, join.stateTtl?.[1]) },
    nullSafe: sides.nullSafe,
    condition: sides.condition(rest),
    test: join.test ? renameIn(join.test, sides.positionOf) : null,
    build: lowering.mode === 'batch' ? buildSideOf(join) : 'right',
    emitted: sides.emitted,
  };
  const operator = { ...sides.hashed(), spec, changelog: changelogOf(join, lowering) };
  return broadcasts(join, spec, lowering)
    ? { ...operator, ...broadcasting(sides, spec.build) }
    : operator;
}

function timedSpec(
  join: Join,
  timing: JoinTiming,
  common: ReturnType<JoinSides['timeSpec']>,
): Operator['spec'] {
  const { type } = join;
  const left = Positions.in(join.left).time(timing.left.id, timing.left.clock);
  const right = Positions.in(join.right).time(timing.right.id, timing.right.clock);
  if (type !== 'single' && type !== 'mark') {
    if (timing.kind === 'window')
      return { kind: 'windowJoin', type, ...common, leftEnd: left, rightEnd: right };
    const { lower, upper } = timing;
    if (type !== 'semi' && type !== 'anti') {
      return {
        kind: 'intervalJoin',
        type,
        ...common,
        leftTime: left,
        rightTime: right,
        lower,
        upper,
      };
    }
  }
  throw new Error(`There is no ${type} join by ${timing.kind}.`);
}

function buildSideOf(join: Join): 'left' | 'right' {
  if (join.type === 'single' || join.type === 'mark') return 'right';
  return join.buildSide ?? (rowsOf(join.left) < rowsOf(join.right) ? 'left' : 'right');
}

/** A side can be copied to every slot only if the join never emits a row of it without a partner. */
function broadcasts(
  join: Join,
  { type, build, left }: JoinSpec,
  { mode, settings }: Lowering,
): boolean {
  if (mode !== 'batch' || type === 'full') return false;
  if (type !== 'inner' && (type === 'right') !== (build === 'left')) return false;
  return left.keys.length === 0 || rowsOf(join[build]) <= BROADCAST_ROWS.read(settings);
}

function broadcasting(
  sides: JoinSides,
  build: 'left' | 'right',
): Pick<Operator, 'inputs' | 'hashedBy'> {
  const probe = build === 'left' ? 'right' : 'left';
  const inputOf = (side: 'left' | 'right'): Input =>
    side === build
      ? { from: sides[side], partitioning: { kind: 'broadcast' } }
      : forward(sides[side]);
  return {
    inputs: [inputOf('left'), inputOf('right')],
    hashedBy: sides.outputHashing(probe, sides[probe].hashedBy),
  };
}
