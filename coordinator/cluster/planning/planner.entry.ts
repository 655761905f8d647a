/** The script of a planning thread. It answers one script at a time. */
import { parentPort } from 'node:worker_threads';
import { type ErrorReport, reportOf } from '../../../core/errors/freshet-error.ts';
import type { JobGraph } from '../../../proto/job-graph.ts';
import type { JobScript } from '../../jobs/job-record.ts';
import { compileJob } from '../../session/compile-job.ts';

export type Planned = Readonly<{ graph: JobGraph } | { report: ErrorReport }>;

function answer(planned: Planned): void {
  parentPort?.postMessage(planned);
}

parentPort?.on('message', (script: JobScript) => {
  compileJob(script)
    .then((graph) => answer({ graph }))
    .catch((error: unknown) => answer({ report: reportOf(error) }));
});
