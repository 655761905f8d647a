/** The `execution`, `configuration` and `deployment` sections, as settings. */
import { type Option, option } from '../../../core/options/option.ts';
import { findSetting } from '../../../core/settings/known-settings.ts';
import type { Settings } from '../../../core/settings/setting.ts';
import { layered, remarkOnUnused } from '../../../coordinator/session/session-settings.ts';
import type { YamlValue } from './yaml-value.ts';

type Warn = (message: string) => void;

/** Each is the setting `execution.KEY`. */
const EXECUTION_KEYS = [
  'type',
  'result-mode',
  'max-table-result-rows',
  'parallelism',
  'max-parallelism',
  'min-idle-state-retention',
  'restart-strategy.type',
  'restart-strategy.attempts',
  'restart-strategy.delay',
  'restart-strategy.max-failures-per-interval',
  'restart-strategy.failure-rate-interval',
];

/** These become USE statements. */
const NAMESPACE_KEYS = ['current-catalog', 'current-database'];

const DEPLOYMENT_KEYS: Readonly<Record<string, string>> = {
  jobmanager: 'cluster.url',
  m: 'cluster.url',
  target: 'execution.target',
  t: 'execution.target',
  parallelism: 'parallelism.default',
  p: 'parallelism.default',
  fromSavepoint: 'execution.state-recovery.path',
  s: 'execution.state-recovery.path',
};

type Ignored = Readonly<Record<string, Option<unknown>>>;

/** Keys with nothing to decide. A value other than the default draws the `doc` as a warning. */
const IGNORED_EXECUTION: Ignored = {
  planner: option.choice('blink', 'old')({ default: 'blink', doc: 'Freshet has one planner.' }),
  'time-characteristic': option.choice(
    'event-time',
    'processing-time',
  )({
    default: 'event-time',
    doc: 'Each query uses the time of the column that it names, rowtime or proctime.',
  }),
  'periodic-watermarks-interval': option.duration({
    default: '200',
    doc: 'Watermarks advance with every row.',
  }),
  'max-idle-state-retention': option.duration({
    default: '0',
    doc: 'State expires as soon as min-idle-state-retention has passed.',
  }),
};

const THROUGH_THE_GATEWAY = "Results come through the cluster's SQL Gateway.";

const IGNORED_DEPLOYMENT: Ignored = {
  'response-timeout': option.duration({
    default: '5000',
    doc: 'A cluster has 10 seconds to answer.',
  }),
  'gateway-address': option.string({ default: '', doc: THROUGH_THE_GATEWAY }),
  'gateway-port': option.count({ default: '0', doc: THROUGH_THE_GATEWAY }),
};

export function settingsOf(file: YamlValue, warn: Warn): Settings {
  const settings: Settings[] = [];
  for (const [key, value] of file.get('configuration')?.leaves() ?? []) {
    if (!findSetting(key)) warn(value.remark(remarkOnUnused(key)));
    settings.push(checked(key, value));
  }
  for (const [key, value] of file.get('deployment')?.leaves() ?? []) {
    if (!Object.hasOwn(DEPLOYMENT_KEYS, key))
      ignore(key, value, IGNORED_DEPLOYMENT, Object.keys(DEPLOYMENT_KEYS), warn);
    else if (DEPLOYMENT_KEYS[key] === 'cluster.url')
      settings.push({ 'cluster.url': value.text().replace(/^(?!\w+:\/\/)/, 'http://') });
    else settings.push(checked(DEPLOYMENT_KEYS[key], value));
  }
  for (const [key, value] of file.get('execution')?.leaves() ?? []) {
    if (EXECUTION_KEYS.includes(key)) settings.push(checked(`execution.${key}`, value));
    else if (!NAMESPACE_KEYS.includes(key))
      ignore(key, value, IGNORED_EXECUTION, [...EXECUTION_KEYS, ...NAMESPACE_KEYS], warn);
  }
  return settings.reduce(layered, {});
}

function checked(key: string, value: YamlValue): Settings {
  const declared = findSetting(key)?.option;
  if (declared && !value.isList) value.read(declared);
  return { [key]: value.optionText() };
}

function ignore(
  key: string,
  value: YamlValue,
  ignored: Ignored,
  others: readonly string[],
  warn: Warn,
): void {
  if (!Object.hasOwn(ignored, key))
    throw value.unknownKey(key, [...others, ...Object.keys(ignored)]);
  const declared = ignored[key];
  if (value.read(declared) !== declared.parse(declared.defaultText ?? ''))
    warn(value.remark(`It is ignored. ${declared.doc}`));
}
