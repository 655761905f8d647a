/**
 * The metastore keeps only a class name and files for a function. Flink puts its language before the
 * name. A definition that says more than that goes there whole, as JSON.
 */
import type { HiveFunction } from '../../../connectors/hive/metastore/objects.ts';
import type { FunctionDefinition } from '../definition.ts';

const WHOLE = 'freshet:1:';
const FLINK_NAME = /^(?:flink:(?:(python|scala):)?)?(.*)$/s;
const PREFIXES: Readonly<Record<string, string>> = {
  JAVA: '',
  PYTHON: 'flink:python:',
  SCALA: 'flink:scala:',
};
/** The numbers of Hive's own enumerations. */
const Hive = { GROUP: 3, JAVA: 1, JAR: 1, FILE: 2 };

export function hiveFunctionOf(
  database: string,
  name: string,
  definition: FunctionDefinition,
): HiveFunction {
  const { identifier, language = 'JAVA', resources, temporalTable, options } = definition;
  const fits = language in PREFIXES && !temporalTable && Object.keys(options).length === 0;
  return {
    name,
    database,
    className: fits ? PREFIXES[language] + identifier : WHOLE + JSON.stringify(definition),
    ownerType: Hive.GROUP,
    createTime: Math.floor(Date.now() / 1000),
    functionType: Hive.JAVA,
    resources: resources.map((uri) => ({ type: uri.endsWith('.jar') ? Hive.JAR : Hive.FILE, uri })),
  };
}

export function functionOf({ className = '', resources = [] }: HiveFunction): FunctionDefinition {
  if (className.startsWith(WHOLE)) {
    return JSON.parse(className.slice(WHOLE.length)) as FunctionDefinition;
  }
  const [, language, identifier] = FLINK_NAME.exec(className) ?? [];
  return {
    kind: 'function',
    identifier,
    language: language?.toUpperCase(),
    resources: resources.map(({ uri = '' }) => uri),
    options: {},
  };
}
