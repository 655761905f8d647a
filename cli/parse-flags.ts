/** What every subcommand does with its arguments. */
import { type Command, CommanderError, InvalidArgumentError } from 'commander';
import type { Settings } from '../core/settings/setting.ts';

/** Gives the exit status if the arguments were wrong or asked for help, which it has then printed. */
export function parseFlags(command: Command, args: readonly string[]): number | undefined {
  try {
    command.exitOverride().parse(args, { from: 'user' });
    return undefined;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode;
    throw error;
  }
}

/** For a flag that takes `key=value` and may be repeated. */
export function collectSetting(pair: string, earlier: Settings = {}): Settings {
  const at = pair.indexOf('=');
  if (at < 1) throw new InvalidArgumentError('Write it as key=value.');
  return { ...earlier, [pair.slice(0, at)]: pair.slice(at + 1) };
}

export function positiveNumber(text: string): number {
  if (Number(text) > 0) return Number(text);
  throw new InvalidArgumentError('It must be a number above 0.');
}

export function wholeNumberFrom(least: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number, ${least} or more.`);
  };
}
