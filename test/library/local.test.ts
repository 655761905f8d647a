import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, vi } from 'vitest';
import { libraryContract } from './library-contract.ts';

const home = mkdtempSync(join(tmpdir(), 'freshet-'));
beforeAll(() => void vi.stubEnv('FRESHET_HOME', home));
afterAll(() => {
  vi.unstubAllEnvs();
  rmSync(home, { recursive: true, force: true });
});

libraryContract();
