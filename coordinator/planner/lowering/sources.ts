/** Makes one source for each table of a job, which reads what all the scans of that table need. */
import { userError } from '../../../core/errors/freshet-error.ts';
import { conjunctsOf } from '../../../core/expressions/conditions.ts';
import { isDeterministic } from '../../../core/expressions/determinism.ts';
import { callsUser, columnRef, type Expr } from '../../../core/expressions/expr.ts';
import { exprKey } from '../../../core/expressions/expr-key.ts';
import type { ScanRequest } from '../../../core/tables/connector-table.ts';
import type { Field } from '../../../core/types/data-type.ts';
import type { WatermarkSpec } from '../../../proto/operator-specs.ts';
import { simplifyCondition } from '../../optimizer/filters/simplify-logic.ts';
import { readsCurrentWatermark } from '../../optimizer/time/drop-unused-watermarks.ts';
import { renameIn } from '../../plan/column-references.ts';
import type { Plan, Scan } from '../../plan/logical-plan.ts';
import { idsOf } from '../../plan/plan-columns.ts';
import type { PlanContext } from '../../plan/plan-context.ts';
import { inputsOf, somePlan } from '../../plan/plan-tree.ts';
import { allOf, anyOf } from '../../plan/predicates.ts';
import { rowsOf } from '../../plan/properties/row-estimates.ts';
import { type TableRead, tableKeyOf, tableReadOf } from '../../plan/table-reads.ts';
import type { Operator } from '../operator.ts';
import { pick } from './calc.ts';
import { fieldsOf } from './lowering.ts';

/** `plan` is a scan, or the watermark over one. `filters` stand right above it. */
type Read = TableRead & Readonly<{ plan: Plan }>;

/** The operator for each scan, or for the watermark above it. */
export function planSources(plans: readonly Plan[], context: PlanContext): Map<Plan, Operator> {
  const byTable = new Map<string, Read[]>();
  for (const read of plans.flatMap((plan) => readsIn(plan, []))) {
    checkReadable(read.scan, context);
    const key = tableKeyOf(read.scan.table);
    byTable.set(key, [...(byTable.get(key) ?? []), read]);
  }
  const observed = plans.some((plan) => somePlan(plan, readsCurrentWatermark));
  return new Map([...byTable.values()].flatMap((reads) => shareSource(reads, observed)));
}

function readsIn(plan: Plan, filters: readonly Expr[]): Read[] {
  const read = plan.kind === 'scan' || plan.kind === 'watermark' ? tableReadOf(plan) : undefined;
  if (read) return [{ ...read, plan, filters }];
  const own =
    plan.kind === 'filter'
      ? conjunctsOf(plan.condition).filter((part) => isDeterministic(part) && !callsUser(part))
      : [];
  return inputsOf(plan).flatMap((input) => readsIn(input, own));
}

function checkReadable({ table, source, span }: Scan, { mode }: PlanContext): void {
  const { name } = table.name;
  if (source && !source.canScan) {
    throw userError(`The table ${name} can only be looked up, not read whole.`, {
      hint: `Join it with JOIN ${name} FOR SYSTEM_TIME AS OF a processing time.`,
      span,
    });
  }
  if (mode !== 'batch' || !source) return;
  const streaming = "Run SET 'execution.runtime-mode' = 'streaming'";
  if (!source.bounded) {
    throw userError(`The table ${name} has no end, so it cannot be read in batch mode.`, {
      hint: `${streaming}, or give the table an end in its options.`,
      span,
    });
  }
  if (source.changelog !== 'append') {
    throw userError(`The table ${name} holds updates and deletes, which batch mode cannot read.`, {
      hint: `${streaming}.`,
      span,
    });
  }
}

function shareSource(reads: readonly Read[], observed: boolean): [Plan, Operator][] {
  const { table, source, span } = reads[0].scan;
  const request = requestFor(reads.map(({ scan }) => scan));
  const stored: Field[] = [
    ...request.columns,
    ...request.metadata.map(({ key, type }) => ({ name: key, type })),
  ];
  const overStored = ({ scan }: Read, expr: Expr): Expr =>
    renameIn(expr, (id) => positionIn(request, scan, id));

  const output = [...stored];
  const exprs: Expr[] = stored.map(({ type }, i) => columnRef(i, type));
  const positions = reads.map((read) =>
    read.items.map(({ column, expr: own }) => {
      const expr = overStored(read, own);
      const known = exprs.findIndex((other) => exprKey(other) === exprKey(expr));
      // Two columns that both say RAND() are still two values.
      if (known >= 0 && (isDeterministic(expr) || output[known].name === column.name)) return known;
      output.push({ name: column.name, type: column.type });
      return exprs.push(expr) - 1;
    }),
  );

  const watermark = watermarkOf(reads, positions, observed);
  const changelog = source?.changelog ?? 'append';
  // A row that every scan drops may be skipped, unless it would have moved the watermark on.
  const wanted = anyOf(reads.map((read) => overStored(read, allOf(read.filters))));
  const filters = watermark || changelog !== 'append' ? [] : conjunctsOf(simplifyCondition(wanted));
  const computed = exprs.length > stored.length ? exprs : null;
  const operator: Operator = {
    spec: { kind: 'source', table, request: { ...request, filters }, computed, watermark },
    inputs: [],
    output,
    changelog,
    hashedBy: [],
    span,
    rows: rowsOf(reads[0].scan),
  };
  return reads.map(({ plan }, i) => [plan, pick(operator, positions[i])]);
}

export function requestFor(scans: readonly Scan[]): ScanRequest {
  const columns = scans.flatMap((scan) => scan.columns);
  const metadata = scans.flatMap((scan) => scan.metadata.map(({ field }) => field));
  return {
    columns: fieldsOf(
      scans[0].table.columns.flatMap(
        ({ name }) => columns.find((column) => column.name === name) ?? [],
      ),
    ),
    metadata: [...new Map(metadata.map((field) => [field.key, field])).values()],
    filters: [],
  };
}

/** Where a column of a scan stands in the batches that answer `request`. */
export function positionIn({ columns, metadata }: ScanRequest, scan: Scan, id: number): number {
  const physical = scan.columns.find((column) => column.id === id);
  if (physical) return columns.findIndex(({ name }) => name === physical.name);
  const field = scan.metadata.find(({ column }) => column.id === id)?.field;
  return columns.length + metadata.findIndex(({ key }) => key === field?.key);
}

function watermarkOf(
  reads: readonly Read[],
  positions: readonly number[][],
  observed: boolean,
): WatermarkSpec | null {
  for (const [i, { plan }] of reads.entries()) {
    if (plan.kind !== 'watermark') continue;
    const positionOf = (id: number): number => positions[i][idsOf(plan).indexOf(id)];
    return { rowtime: positionOf(plan.rowtime), expr: renameIn(plan.expr, positionOf), observed };
  }
  return null;
}
