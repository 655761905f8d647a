/** Adds the library's types to dist. They need TypeScript, which a first run does not install. */
import { fileURLToPath } from 'node:url';
import { writeLibraryTypes } from './library-types.ts';

writeLibraryTypes(fileURLToPath(new URL('../dist/types', import.meta.url)));
