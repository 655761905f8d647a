/** Makes the connectors of a user's module known to the registry of this thread. */
import { addModuleConnectors } from '../../connectors/registry.ts';
import type { CodeFile } from '../../core/user-functions/user-function.ts';
import { connectorsIn } from './inspect-exports.ts';
import { loadModule } from './load-module.ts';

/** The module must be in the cache. */
export async function loadConnectorModule(module: CodeFile): Promise<void> {
  addModuleConnectors(module, connectorsIn(await loadModule(module)));
}
