/** Rewrites what in docs/ is generated from declarations. */
import { readFileSync, writeFileSync } from 'node:fs';
import { functionReference } from './function-reference.ts';
import { docsPages, withOptionTables } from './option-tables.ts';

writeFileSync(new URL('../docs/functions.md', import.meta.url), functionReference());
for (const page of docsPages()) writeFileSync(page, withOptionTables(readFileSync(page, 'utf8')));
