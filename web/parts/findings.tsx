import type { ReactNode } from 'react';
import { type Finding, findingKey } from '../../coordinator/diagnostics/finding.ts';
import { Notice } from './layout.tsx';

/** Why a job gives no rows, or drops some. */
export function Findings({ findings }: Readonly<{ findings: readonly Finding[] }>): ReactNode {
  return findings.map((finding) => (
    <Notice
      key={findingKey(finding)}
      tone={finding.level === 'problem' ? 'warn' : 'info'}
      hint={finding.hint}
    >
      {finding.message}
    </Notice>
  ));
}
