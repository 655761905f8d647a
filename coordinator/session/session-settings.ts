/** What SET and RESET change: the session's own values, over those that it was opened with. */
import { didYouMean } from '../../core/errors/nearest.ts';
import { findSetting, KNOWN_SETTINGS } from '../../core/settings/known-settings.ts';
import type { Settings } from '../../core/settings/setting.ts';

export class SessionSettings {
  /** Replaced and never changed, so that a job can keep it. */
  values: Settings;
  private readonly remarkedOn = new Set<string>();

  constructor(private readonly initial: Settings) {
    for (const [key, value] of Object.entries(initial)) findSetting(key)?.read({ [key]: value });
    this.values = initial;
  }

  /** Any key is kept, so that a script tuned for Flink runs. Gives a remark on one with no effect. */
  set(key: string, value: string): string | undefined {
    const setting = findSetting(key);
    setting?.read({ [key]: value });
    this.values = { ...withoutSpellingsOf(key, this.values), [key]: value };
    if (setting || this.remarkedOn.has(key)) return undefined;
    this.remarkedOn.add(key);
    const guess = didYouMean(key, KNOWN_SETTINGS.map((known) => known.key));
    return `The setting '${key}' is kept, but Freshet does not act on it. ${guess ?? ''}`.trim();
  }

  /** With no key, all of them. */
  reset(key?: string): void {
    if (key === undefined) {
      this.values = this.initial;
      return;
    }
    const restored = Object.entries(this.initial).filter(([name]) => spellingsOf(key).includes(name));
    this.values = { ...withoutSpellingsOf(key, this.values), ...Object.fromEntries(restored) };
  }
}

function spellingsOf(key: string): readonly string[] {
  const setting = findSetting(key);
  return setting ? [setting.key, ...setting.option.aliases] : [key];
}

/** The last SET wins, even if it uses an older spelling that the main one would beat. */
function withoutSpellingsOf(key: string, settings: Settings): Settings {
  const spellings = spellingsOf(key);
  return Object.fromEntries(Object.entries(settings).filter(([name]) => !spellings.includes(name)));
}
