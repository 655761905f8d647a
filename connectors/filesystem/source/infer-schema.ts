/** Finds the columns of a table that was declared with none, in its first files. */
import { userError } from '../../../core/errors/freshet-error.ts';
import type { RawOptions } from '../../../core/options/option.ts';
import { type Field, STRING } from '../../../core/types/data-type.ts';
import type { InferredSchema } from '../../define-connector.ts';
import type { Inference } from '../../formats/define-format.ts';
import { settledFields, widerFields } from '../../formats/inference/wider-type.ts';
import type { Location } from '../file-system.ts';
import type { FilesystemOptions } from '../filesystem-options.ts';
import { parseFolderName } from '../partition-paths.ts';
import { inFile, openContent, storedFile } from './file-content.ts';
import { listFiles } from './list-files.ts';

const SAMPLED_FILES = 8;

/** The keys of the `key=value` folders between the table and one of its files. */
function partitionKeysOf(table: string, file: string): string[] {
  const folders = file.slice(table.length).split('/').slice(1, -1);
  const keys = folders.map((name) => parseFolderName(name)?.[0]);
  return keys.every((key) => key !== undefined) ? keys : [];
}

export async function inferFromFiles(
  location: Location,
  options: FilesystemOptions,
  inference: Inference,
): Promise<InferredSchema> {
  const { fileSystem, path } = location;
  const all = await listFiles({ ...location, options, partitionColumns: [] });
  const files = all.filter(({ size }) => size > 0).slice(0, SAMPLED_FILES);
  let columns: Field[] = [];
  let found: RawOptions = {};
  for (const file of files) {
    const { head } = await openContent(fileSystem, file, inference.charset);
    const inferred = await inFile(file, () =>
      inference.infer({ ...storedFile(fileSystem, file), head }),
    );
    if (inferred.columns.length === 0) continue;
    const own = Object.entries(inferred.options ?? {});
    if (own.some(([key, value]) => (found[key] ?? value) !== value)) {
      throw userError(`${file.path} is laid out otherwise than the files before it.`, {
        hint: "Declare the table's columns.",
      });
    }
    found = { ...found, ...inferred.options };
    columns = widerFields(columns, inferred.columns);
  }
  if (columns.length === 0) {
    throw userError(`There are no rows at ${path} to take the table's columns from.`, {
      hint: 'Declare its columns.',
    });
  }
  const keys = partitionKeysOf(path, files[0].path);
  const partitionKeys = keys.some((key) => columns.some(({ name }) => name === key)) ? [] : keys;
  const ofFolders = partitionKeys.map((name) => ({ name, type: STRING }));
  return { columns: [...settledFields(columns), ...ofFolders], partitionKeys, options: found };
}
