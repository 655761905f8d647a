/** Declares a format. Its options are checked, typed and documented from one schema. */
import {
  keysOf,
  type OptionSchema,
  type OptionValues,
  type RawOptions,
  readOptions,
} from '../../core/options/option.ts';
import type { Field } from '../../core/types/data-type.ts';
import type { Decoding, Encoding, FileHead } from './format.ts';

/** `prefix` is what stands before the format's keys, such as `json.`, for use in hints. */
interface Declaration<Schema extends OptionSchema> {
  readonly name: string;
  readonly options: Schema;
  readonly decoding: (
    options: OptionValues<Schema>,
    columns: readonly Field[],
    prefix: string,
  ) => Decoding;
  readonly encoding: (
    options: OptionValues<Schema>,
    columns: readonly Field[],
    prefix: string,
  ) => Encoding;
  readonly inference?: (options: OptionValues<Schema>, prefix: string) => Inference;
}

/** Finds the columns of a table that was declared with none. */
export interface Inference {
  /** As for a Decoder. */
  readonly charset?: string;
  columnsOf(heads: readonly FileHead[]): Promise<readonly Field[]>;
}

/** A format with a table's options for it. */
export interface ConfiguredFormat {
  /** Every key that it knows, in full. */
  readonly keys: readonly string[];
  decoding(columns: readonly Field[]): Decoding;
  encoding(columns: readonly Field[]): Encoding;
  readonly inference?: Inference;
}

export interface Format {
  readonly name: string;
  readonly options: OptionSchema;
  configure(raw: RawOptions, prefix: string): ConfiguredFormat;
}

export function defineFormat<Schema extends OptionSchema>(
  declaration: Declaration<Schema>,
): Format {
  return {
    name: declaration.name,
    options: declaration.options,
    configure(raw, prefix) {
      const options = readOptions(declaration.options, raw, prefix);
      return {
        keys: keysOf(declaration.options, prefix),
        decoding: (columns) => declaration.decoding(options, columns, prefix),
        encoding: (columns) => declaration.encoding(options, columns, prefix),
        inference: declaration.inference?.(options, prefix),
      };
    },
  };
}
