/** The entries of `functions`, as temporary system functions. */
import { resolve } from 'node:path';
import { quoteIdentifier, quoteString } from '../../../core/types/quoting.ts';
import { type Definition, withClause } from './definition.ts';
import type { YamlValue } from './yaml-value.ts';

type Parameter = Readonly<
  { type: string; value: string } | { class: string; constructor: readonly Parameter[] }
>;

const wholeNumber =
  (bits: number) =>
  (text: string): boolean =>
    /^[+-]?\d+$/.test(text) && BigInt.asIntN(bits, BigInt(text)) === BigInt(text);
const isNumber = (text: string): boolean => /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i.test(text);

/** Whether a text is a value of the type. */
const LITERAL_TYPES = {
  boolean: (text: string): boolean => text === 'true' || text === 'false',
  tinyint: wholeNumber(8),
  smallint: wholeNumber(16),
  int: wholeNumber(32),
  integer: wholeNumber(32),
  bigint: wholeNumber(64),
  decimal: isNumber,
  real: isNumber,
  float: isNumber,
  double: isNumber,
  varchar: (): boolean => true,
};
type LiteralType = keyof typeof LITERAL_TYPES;

const IMPLICIT_TYPES: readonly LiteralType[] = ['boolean', 'int', 'double'];
const SYNONYMS: Partial<Record<LiteralType, LiteralType>> = { integer: 'int', real: 'float' };

export function defineFunction(entry: YamlValue): Definition {
  const name = quoteIdentifier(entry.require('name').text());
  const [implementation, language] = implementationOf(entry);
  const parameters = entry.get('constructor')
    ? withClause({ constructor: JSON.stringify(parametersOf(entry)) })
    : '';
  return {
    sql: `CREATE TEMPORARY SYSTEM FUNCTION ${name} AS ${quoteString(implementation)} LANGUAGE ${language} ${parameters}`,
    source: entry,
  };
}

function implementationOf(entry: YamlValue): readonly [implementation: string, language: string] {
  switch (entry.require('from').oneOf('class', 'python', 'module')) {
    case 'class':
      entry.allow('name', 'from', 'class', 'constructor');
      return [entry.require('class').text(), 'JAVA'];
    case 'python':
      entry.allow('name', 'from', 'fully-qualified-name');
      return [entry.require('fully-qualified-name').text(), 'PYTHON'];
    case 'module': {
      entry.allow('name', 'from', 'module', 'export');
      const exported = (entry.get('export') ?? entry.require('name')).text();
      return [`${resolve(entry.require('module').text())}#${exported}`, 'TYPESCRIPT'];
    }
  }
}

function parametersOf(owner: YamlValue): Parameter[] {
  return owner.get('constructor')?.items().map(parameterOf) ?? [];
}

function parameterOf(item: YamlValue): Parameter {
  if (!item.isMapping) {
    const value = item.text();
    return {
      type: (IMPLICIT_TYPES.find((type) => LITERAL_TYPES[type](value)) ?? 'varchar').toUpperCase(),
      value,
    };
  }
  if (item.get('class')) {
    item.allow('class', 'constructor');
    return { class: item.require('class').text(), constructor: parametersOf(item) };
  }
  item.allow('type', 'value');
  const type = item.require('type').oneOf(...(Object.keys(LITERAL_TYPES) as LiteralType[]));
  const value = item.require('value');
  if (!LITERAL_TYPES[type](value.text()))
    throw value.fault(`'${value.text()}' is not a ${type.toUpperCase()}.`);
  return { type: (SYNONYMS[type] ?? type).toUpperCase(), value: value.text() };
}
