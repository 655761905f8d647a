/** What SET and RESET change: the session's own values, over those that it was opened with. */
import { didYouMean } from '../../core/errors/nearest.ts';
import { findSetting, KNOWN_SETTINGS } from '../../core/settings/known-settings.ts';
import { PROCESS_KEY } from '../../core/settings/process-keys.ts';
import type { Settings } from '../../core/settings/setting.ts';

export class SessionSettings {
  /** What holds for the running statement alone. */
  overrides: Settings = {};
  private own: Settings;
  private readonly remarkedOn = new Set<string>();

  constructor(private readonly initial: Settings) {
    for (const [key, value] of Object.entries(initial)) findSetting(key)?.read({ [key]: value });
    this.own = initial;
  }

  get values(): Settings {
    return layered(this.own, this.overrides);
  }

  /** Any key is kept, so that a script tuned for Flink runs. Gives a remark on one with no effect. */
  set(key: string, value: string): string | undefined {
    const setting = findSetting(key);
    setting?.read({ [key]: value });
    this.own = layered(this.own, { [key]: value });
    if ((setting && !PROCESS_KEY.test(key)) || this.remarkedOn.has(key)) return undefined;
    this.remarkedOn.add(key);
    if (!setting) return remarkOnUnused(key);
    return `The setting '${key}' is only read when a process starts. Put it in config.yaml, or give it with -D.`;
  }

  /** With no key, all of them. */
  reset(key?: string): void {
    if (key === undefined) {
      this.own = this.initial;
      return;
    }
    const restored = Object.entries(this.initial).filter(([name]) =>
      spellingsOf(key).includes(name),
    );
    this.own = { ...withoutSpellingsOf([key], this.own), ...Object.fromEntries(restored) };
  }
}

export function remarkOnUnused(key: string): string {
  const guess = didYouMean(
    key,
    KNOWN_SETTINGS.map((known) => known.key),
  );
  return `The setting '${key}' is kept, but Freshet does not act on it. ${guess ?? ''}`.trim();
}

function spellingsOf(key: string): readonly string[] {
  const setting = findSetting(key);
  return setting ? [setting.key, ...setting.option.aliases] : [key];
}

/** `over` wins, even where it uses an older spelling that the main one would beat. */
export function layered(under: Settings, over: Settings): Settings {
  return { ...withoutSpellingsOf(Object.keys(over), under), ...over };
}

function withoutSpellingsOf(keys: readonly string[], settings: Settings): Settings {
  const spellings = keys.flatMap(spellingsOf);
  return Object.fromEntries(Object.entries(settings).filter(([name]) => !spellings.includes(name)));
}
