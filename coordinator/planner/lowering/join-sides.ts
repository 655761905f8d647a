/** Prepares the two inputs of a join of any kind: key columns of equal types, and what is left. */
import type { Expr } from '../../../core/expressions/expr.ts';
import { castTo } from '../../../core/functions/casts/cast-to.ts';
import { widestType } from '../../../core/functions/casts/common-type.ts';
import { layoutOf } from '../../../core/batch/layout.ts';
import { isText, isTimestamp } from '../../../core/types/families.ts';
import { renameIn } from '../../plan/column-references.ts';
import type { KeyPair } from '../../plan/join-keys.ts';
import type { Join, TemporalJoin } from '../../plan/logical-plan.ts';
import { idsOf } from '../../plan/plan-columns.ts';
import { allOf, isLiteral } from '../../plan/predicates.ts';
import { byExactKeys, carryHashing, type Operator } from '../operator.ts';
import { withColumns } from './calc.ts';
import { outputFields, Positions } from './lowering.ts';

export class JoinSides {
  readonly left: Operator;
  readonly right: Operator;
  readonly leftKeys: readonly number[];
  readonly rightKeys: readonly number[];
  readonly nullSafe: readonly boolean[];

  constructor(
    private readonly join: Join | TemporalJoin,
    inputs: readonly [Operator, Operator],
    pairs: readonly KeyPair[],
  ) {
    const keys = pairs.map(inOneType);
    const [left, right] = [join.left, join.right].map((side, i) =>
      withColumns(inputs[i], keys.map((pair) => pair[i]).map(Positions.in(side).expr)),
    );
    [this.left, this.leftKeys] = [left.operator, left.positions];
    [this.right, this.rightKeys] = [right.operator, right.positions];
    this.nullSafe = pairs.map(({ nullSafe }) => nullSafe);
  }

  /** Among the left columns, then the right ones, and last the mark. */
  readonly positionOf = (id: number): number => {
    const [left, right] = [this.join.left, this.join.right].map((side) => idsOf(side).indexOf(id));
    if (left >= 0) return left;
    return this.left.output.length + (right >= 0 ? right : this.right.output.length);
  };

  condition(conjuncts: readonly Expr[]): Expr | null {
    const condition = allOf(conjuncts);
    return isLiteral(condition, true) ? null : renameIn(condition, this.positionOf);
  }

  get emitted(): number[] {
    return idsOf(this.join).map(this.positionOf);
  }

  /** The parts of a spec that all joins in time have. */
  timeSpec(rest: readonly Expr[]): Readonly<{
    leftKeys: readonly number[];
    rightKeys: readonly number[];
    nullSafe: readonly boolean[];
    condition: Expr | null;
    emitted: readonly number[];
  }> {
    const { leftKeys, rightKeys, nullSafe, emitted } = this;
    return { leftKeys, rightKeys, nullSafe, emitted, condition: this.condition(rest) };
  }

  /** The operator but for its spec and changelog, with both sides hashed by their keys. */
  hashed(): Pick<Operator, 'inputs' | 'output' | 'hashedBy' | 'span'> {
    const { type, span } = this.join;
    // A padded row is in the slice of the key that it lacks, not in that of NULL.
    const whole = this.leftKeys.length === 0;
    const hashedBy = [
      ...this.outputHashing(
        'left',
        whole || (type !== 'right' && type !== 'full') ? [this.leftKeys] : [],
      ),
      ...this.outputHashing('right', type === 'inner' || type === 'right' ? [this.rightKeys] : []),
    ];
    const inputs = [byExactKeys(this.left, this.leftKeys), byExactKeys(this.right, this.rightKeys)];
    return { inputs, output: outputFields(this.join), hashedBy, span };
  }

  outputHashing(side: 'left' | 'right', hashedBy: Operator['hashedBy']): number[][] {
    const first = side === 'left' ? 0 : this.left.output.length;
    const { emitted } = this;
    return carryHashing(hashedBy, (column) => emitted.indexOf(first + column));
  }
}

/** Keys are compared by their bytes, which lengths and precisions of one layout do not change. */
function inOneType({ left, right }: KeyPair): readonly [Expr, Expr] {
  const alike =
    (isText(left.type) && isText(right.type)) ||
    (isTimestamp(left.type) &&
      left.type.kind === right.type.kind &&
      layoutOf(left.type) === layoutOf(right.type));
  const type = alike ? undefined : widestType([left.type, right.type]);
  return type ? [castTo(left, type), castTo(right, type)] : [left, right];
}
