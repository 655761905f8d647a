/** Declares a format. Its options are checked, typed and documented from one schema. */
import {
  keysOf,
  type OptionSchema,
  type OptionValues,
  type RawOptions,
  readOptions,
} from '../../core/options/option.ts';
import type { Field } from '../../core/types/data-type.ts';
import type {
  Decoder,
  Decoding,
  Encoder,
  Encoding,
  FileHead,
  MessageDecoder,
  MessageEncoder,
  StoredFile,
} from './format.ts';

/** `prefix` is what stands before the format's keys, such as `json.`, for use in hints. */
interface Declaration<Schema extends OptionSchema, D, E> {
  readonly name: string;
  readonly options: Schema;
  readonly decoding: (
    options: OptionValues<Schema>,
    columns: readonly Field[],
    prefix: string,
  ) => Decoding<D>;
  readonly encoding: (
    options: OptionValues<Schema>,
    columns: readonly Field[],
    prefix: string,
  ) => Encoding<E>;
  readonly inference?: (options: OptionValues<Schema>, prefix: string) => Inference;
}

/** Finds the columns of a table that was declared with none. */
export interface Inference {
  /** As for a Decoder. */
  readonly charset?: string;
  infer(file: StoredFile & Readonly<{ head: FileHead }>): Promise<Inferred>;
}

export interface Inferred {
  /** One that has shown no value has the type NULL. */
  readonly columns: readonly Field[];
  /** Those that make the format read the file as it was seen. */
  readonly options?: RawOptions;
}

/** A format with a table's options for it. */
export interface ConfiguredFormat<D = MessageDecoder, E = MessageEncoder> {
  /** Every key that it knows, in full. */
  readonly keys: readonly string[];
  decoding(columns: readonly Field[]): Decoding<D>;
  encoding(columns: readonly Field[]): Encoding<E>;
  readonly inference?: Inference;
}

export interface Format<D = Decoder, E = Encoder> {
  readonly name: string;
  readonly options: OptionSchema;
  configure(raw: RawOptions, prefix: string): ConfiguredFormat<D, E>;
}

export function defineFormat<Schema extends OptionSchema, D, E>(
  declaration: Declaration<Schema, D, E>,
): Format<D, E> {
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
