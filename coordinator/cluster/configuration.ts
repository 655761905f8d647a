/** The settings that a process starts with: from files, then the environment, then `-D`. */
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { configureS3 } from '../../connectors/s3/s3-access.ts';
import { FreshetError, userError } from '../../core/errors/freshet-error.ts';
import { freshetHome } from '../../core/settings/home.ts';
import { findSetting, KNOWN_SETTINGS } from '../../core/settings/known-settings.ts';
import { PROCESS_KEY } from '../../core/settings/process-keys.ts';
import type { Settings } from '../../core/settings/setting.ts';
import { layered } from '../session/session-settings.ts';
import { readTextFile } from '../store/text-file.ts';
import { parseFlatSettings, parseYamlSettings } from './settings-text.ts';

const FILES = { 'config.yaml': parseYamlSettings, 'flink-conf.yaml': parseFlatSettings };

/** The part for S3 takes effect at once, in this thread and in those that it starts. */
export async function readConfiguration(flags: Settings = {}): Promise<Settings> {
  const layers: Settings[] = [];
  for (const folder of configurationFolders()) {
    for (const [name, parse] of Object.entries(FILES)) {
      const path = join(folder, name);
      if (existsSync(path)) layers.push(checked(await parse(readTextFile(path), path), path));
    }
  }
  const properties = parseFlatSettings(process.env.FRESHET_PROPERTIES ?? '', 'FRESHET_PROPERTIES');
  layers.push(checked(properties, 'FRESHET_PROPERTIES'), ...variables(), checked(flags, '-D'));
  const configuration = layers.reduce(layered);
  configureS3(configuration);
  return configuration;
}

/** Later ones win. */
export function configurationFolders(): string[] {
  const chosen = process.env.FRESHET_CONF_DIR;
  if (chosen) {
    if (existsSync(chosen)) return [resolve(chosen)];
    throw userError(`FRESHET_CONF_DIR names ${chosen}, and there is no such folder.`);
  }
  const installed = dirname(createRequire(import.meta.url).resolve('#root/package.json'));
  return [join(installed, 'conf'), join(freshetHome(), 'conf')];
}

/** The part of a configuration that lies beneath every session's own settings. */
export function sessionDefaults(configuration: Settings): Settings {
  return Object.fromEntries(
    Object.entries(configuration).filter(([key]) => !PROCESS_KEY.test(key)),
  );
}

/** `redis.url` is FRESHET_REDIS_URL. */
export function variableOf(key: string): string {
  return `FRESHET_${key.toUpperCase().replace(/\W/g, '_')}`;
}

function variables(): Settings[] {
  return KNOWN_SETTINGS.flatMap(({ key }) => {
    const name = variableOf(key);
    const value = process.env[name];
    return value ? [checked({ [key]: value }, name)] : [];
  });
}

function checked(settings: Settings, source: string): Settings {
  try {
    for (const [key, value] of Object.entries(settings)) findSetting(key)?.read({ [key]: value });
    return settings;
  } catch (error) {
    if (!(error instanceof FreshetError)) throw error;
    throw new FreshetError({ ...error.report, message: `${source}: ${error.message}` });
  }
}
