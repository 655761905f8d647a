import { type Finding, findingKey, renderFinding } from '../../coordinator/diagnostics/finding.ts';
import type { Output } from './output.ts';

/** Says why one job gives no rows: on standard error, and once for each cause. */
export class Silence {
  private readonly said = new Set<string>();

  constructor(private readonly output: Output) {}

  explain(findings: readonly Finding[]): void {
    const finding = findings.find((found) => !this.said.has(findingKey(found)));
    if (!finding) return;
    this.said.add(findingKey(finding));
    if (finding.level === 'problem') this.output.warn(renderFinding(finding));
    else this.output.remark(renderFinding(finding));
  }
}
