/**
 * A real cluster. Start one for a whole test file:
 *
 *   const cluster = await startTestCluster({ workers: 2 }); // Undefined if Redis cannot be had.
 *   afterAll(() => cluster?.stop());
 *
 * `runFreshet(args, { home: cluster.home })` then uses it.
 */
import { type ClusterShape, ScratchCluster } from '../../bench/scratch-cluster.ts';
import { obtainProgram } from './obtain.ts';

export type TestCluster = ScratchCluster;

export async function startTestCluster(shape?: ClusterShape) {
  return (await obtainProgram('redis-server')) ? ScratchCluster.start(shape) : undefined;
}
