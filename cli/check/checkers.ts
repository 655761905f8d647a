/** The two places to check statements: here against the local catalog, or on the cluster against its. */
import { startLocalEngine } from '../../api/local-engine.ts';
import { userError } from '../../core/errors/freshet-error.ts';
import { placeOf } from '../../core/errors/render-error.ts';
import { CLIENT_FOLDER } from '../../core/settings/session.ts';
import type { Settings } from '../../core/settings/setting.ts';
import { sessionDefaults } from '../../coordinator/cluster/configuration.ts';
import {
  type Located,
  type Problem,
  ScriptChecker,
} from '../../coordinator/diagnostics/check/script-checker.ts';

/** On a line of its own, in case a statement ends in a comment. */
const BETWEEN_STATEMENTS = '\n;\n';

function settingsOf(configuration: Settings): Settings {
  return { [CLIENT_FOLDER.key]: process.cwd(), ...sessionDefaults(configuration) };
}

export async function checkHere(
  statements: readonly Located[],
  configuration: Settings,
): Promise<Problem[]> {
  const engine = await startLocalEngine();
  try {
    const checker = new ScriptChecker(engine.sql.openSession(settingsOf(configuration)).state);
    const problems: Problem[] = [];
    for (const statement of statements) problems.push(...(await checker.check(statement)));
    await checker.close();
    return problems;
  } finally {
    await engine.close();
  }
}

export async function checkOnCluster(
  statements: readonly Located[],
  configuration: Settings,
): Promise<Problem[]> {
  const [{ findCluster }, { GatewayApi }] = await Promise.all([
    import('../../api/connection/find-cluster.ts'),
    import('../../api/connection/gateway-api.ts'),
  ]);
  const cluster = await findCluster(configuration);
  if (!cluster) {
    throw userError('No cluster is started or configured.', {
      hint: 'Leave out --cluster to check here.',
    });
  }
  const api = new GatewayApi(cluster.gatewayUrl, cluster.settings);
  const { sessionHandle } = await api.json<{ sessionHandle: string }>('/v2/sessions', {
    method: 'POST',
    body: { properties: settingsOf(configuration) },
  });
  const session = `/v2/sessions/${sessionHandle}`;
  const script = statements.map(({ text }) => text).join(BETWEEN_STATEMENTS);
  const { problems } = await api
    .json<{ problems: Problem[] }>(`${session}/check`, { method: 'POST', body: { script } })
    .finally(() => api.notify('DELETE', session));
  return problems.map((problem) => inOwnFile(problem, statements));
}

/** Moves a problem from the joined statements back to where its statement was written. */
function inOwnFile(problem: Problem, statements: readonly Located[]): Problem {
  const { start, end } = problem.span ?? { start: 0, end: 0 };
  let from = 0;
  for (const { text, script, offset, file } of statements) {
    const span = { start: start - from + offset, end: end - from + offset };
    from += text.length + BETWEEN_STATEMENTS.length;
    if (start < from) return { ...problem, span, place: placeOf(script, span, file) };
  }
  return problem;
}
