/** The S3 settings of this process. Its threads inherit them, so no key travels with a job. */
import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';
import type { Settings } from '../../core/settings/setting.ts';

const KEY = 'freshet.s3';
const S3_URL = /^s3[anp]?:\/\//i;

export function isS3Url(path: string): boolean {
  return S3_URL.test(path);
}

/** Call it before any thread starts. */
export function configureS3(configuration: Settings): void {
  const own = Object.entries(configuration).filter(([key]) => /^(?:s3|fs\.s3a)\./.test(key));
  setEnvironmentData(KEY, Object.fromEntries(own));
}

export function s3Settings(): Settings {
  return (getEnvironmentData(KEY) as Settings | undefined) ?? {};
}
