/** Session and job settings. They are kept as the text that SET gave, and parsed where read. */
import { type Option, type RawOptions, readOption } from '../options/option.ts';

export type Settings = RawOptions;

export interface Setting<T> {
  readonly key: string;
  readonly option: Option<T>;
  read(settings: Settings): T;
}

export function defineSetting<T>(key: string, option: Option<T>): Setting<T> {
  return { key, option, read: (settings) => readOption(key, option, settings) };
}
