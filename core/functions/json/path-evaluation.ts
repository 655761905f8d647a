/** Follows a JSON path through a document. */
import { formatDouble } from '../../values/floating-text.ts';
import { compileJavaRegex } from '../regex/java-regex.ts';
import { rememberCompiled } from '../remember-compiled.ts';
import { type Json, JsonNumber, jsonText } from './json-tree.ts';
import type { Condition, Operand, Step } from './path-parser.ts';

/** Whether the step can lead to several values, so that the path gives an array of them. */
function branches(step: Step): boolean {
  if (step.kind === 'indexes') return step.indexes.length > 1;
  return step.kind !== 'members' && step.kind !== 'function';
}

/**
 * What the path leads to, or undefined. Once a path has branched, branches that lead nowhere are
 * dropped; before that, a `lax` path that would have branched gives an empty array.
 */
export function followPath(
  steps: readonly Step[],
  start: Json,
  root: Json,
  lax = false,
): Json | undefined {
  let single: Json | undefined = start;
  let several: Json[] | undefined;
  for (const [i, step] of steps.entries()) {
    if (single === undefined) break;
    if (several && step.kind === 'function' && steps[0].kind === 'descendants') {
      [single, several] = [applyFunction(step.name, several), undefined];
    } else if (several) {
      const splits = step.kind === 'members' && step.names.length > 1 && i < steps.length - 1;
      several = several.flatMap((value) =>
        splits ? membersOf(value, step.names) : (select(step, value, root) ?? []),
      );
    } else if (branches(step)) {
      several = select(step, single, root);
      if (!several) single = undefined;
    } else {
      single = select(step, single, root)?.[0];
    }
  }
  return several ?? (single === undefined && lax && steps.some(branches) ? [] : single);
}

function membersOf(value: Json, names: readonly string[]): Json[] {
  if (!(value instanceof Map)) return [];
  return names.filter((name) => value.has(name)).map((name) => value.get(name) ?? null);
}

function childrenOf(value: Json): Json[] | undefined {
  if (value instanceof Map) return [...value.values()];
  return Array.isArray(value) ? value : undefined;
}

function containersIn(value: Json): Json[] {
  const children = childrenOf(value);
  return children ? [value, ...children.flatMap(containersIn)] : [];
}

/** Undefined where the step does not suit the value. */
function select(step: Step, value: Json, root: Json): Json[] | undefined {
  switch (step.kind) {
    case 'members': {
      if (!(value instanceof Map)) return undefined;
      if (step.names.length === 1) return membersOf(value, step.names);
      return [new Map([...value].filter(([name]) => step.names.includes(name)))];
    }
    case 'indexes':
      if (!Array.isArray(value)) return undefined;
      return step.indexes.map((index) => value.at(index)).filter((item) => item !== undefined);
    case 'slice':
      return Array.isArray(value) ? value.slice(step.from, step.to) : undefined;
    case 'wildcard':
      return childrenOf(value) ?? [];
    case 'descendants':
      return containersIn(value);
    case 'filter': {
      const candidates = value instanceof Map ? [value] : childrenOf(value);
      return candidates?.filter((candidate) => holds(step.condition, candidate, root));
    }
    case 'function': {
      const result = applyFunction(step.name, value);
      return result === undefined ? undefined : [result];
    }
  }
}

const sum = (numbers: number[]): number => numbers.reduce((a, b) => a + b, 0);
const mean = (numbers: number[]): number => sum(numbers) / numbers.length;

const STATISTICS = new Map<string, (numbers: number[]) => number>([
  ['sum', sum],
  ['avg', mean],
  ['min', (numbers) => numbers.reduce((a, b) => Math.min(a, b))],
  ['max', (numbers) => numbers.reduce((a, b) => Math.max(a, b))],
  ['stddev', (numbers) => Math.sqrt(mean(numbers.map((x) => x * x)) - mean(numbers) ** 2)],
]);

function applyFunction(name: string, value: Json): Json | undefined {
  const children = childrenOf(value);
  if (!children) return undefined;
  if (name === 'length' || name === 'size') return new JsonNumber(String(children.length));
  if (value instanceof Map) return name === 'keys' ? [...value.keys()] : undefined;
  if (name === 'first' || name === 'last') return children.at(name === 'first' ? 0 : -1);
  const numbers = children
    .filter((item) => item instanceof JsonNumber)
    .map(({ written }) => Number(written));
  const result = numbers.length > 0 ? STATISTICS.get(name)?.(numbers) : undefined;
  return result !== undefined && Number.isFinite(result)
    ? new JsonNumber(formatDouble(result))
    : undefined;
}

const regexOf = rememberCompiled(compileJavaRegex);

function holds(condition: Condition, current: Json, root: Json): boolean {
  const valueOf = (operand: Operand): Json | undefined => {
    if (operand.kind === 'path')
      return followPath(operand.steps, operand.from === '@' ? current : root, root);
    return operand.kind === 'value' ? operand.value : undefined;
  };
  switch (condition.kind) {
    case 'and':
      return condition.parts.every((part) => holds(part, current, root));
    case 'or':
      return condition.parts.some((part) => holds(part, current, root));
    case 'not':
      return !holds(condition.part, current, root);
    case 'exists':
      return valueOf(condition.operand) !== undefined;
    case 'compare': {
      const { operator, right } = condition;
      const left = valueOf(condition.left);
      if (right.kind !== 'regex') return compare(operator, left, valueOf(right));
      const [regex, text] = [
        regexOf(right.pattern),
        left instanceof JsonNumber ? left.written : left,
      ];
      return (
        typeof text === 'string' && !(regex instanceof SyntaxError) && regex.first(text) !== null
      );
    }
  }
}

/** A number equals a string that spells it. */
function equal(a: Json | undefined, b: Json | undefined): boolean {
  if (a === undefined || b === undefined) return false;
  if (!(a instanceof JsonNumber || b instanceof JsonNumber)) return jsonText(a) === jsonText(b);
  const [x, y] = [a, b].map((side) => (side instanceof JsonNumber ? side.written : side));
  return (
    typeof x === 'string' &&
    typeof y === 'string' &&
    x !== '' &&
    y !== '' &&
    Number(x) === Number(y)
  );
}

/** NaN, which fails every comparison, unless both are numbers or both are strings. */
function order(a: Json | undefined, b: Json | undefined): number {
  if (a instanceof JsonNumber && b instanceof JsonNumber)
    return Number(a.written) - Number(b.written);
  if (typeof a !== 'string' || typeof b !== 'string') return Number.NaN;
  return a < b ? -1 : Number(a > b);
}

function compare(operator: string, a: Json | undefined, b: Json | undefined): boolean {
  const inB = (item: Json | undefined): boolean =>
    Array.isArray(b) && b.some((each) => equal(item, each));
  const length = typeof a === 'string' || Array.isArray(a) ? a.length : undefined;
  switch (operator) {
    case '==':
    case '===':
      return equal(a, b);
    case '!=':
    case '!==':
      return !equal(a, b);
    case '<':
      return order(a, b) < 0;
    case '<=':
      return order(a, b) <= 0;
    case '>':
      return order(a, b) > 0;
    case '>=':
      return order(a, b) >= 0;
    case 'in':
      return inB(a);
    case 'nin':
      return !inB(a);
    case 'subsetof':
      return Array.isArray(a) && a.every(inB);
    case 'anyof':
      return Array.isArray(a) && a.some(inB);
    case 'noneof':
      return Array.isArray(a) && !a.some(inB);
    case 'contains':
      return typeof a === 'string' ? typeof b === 'string' && a.includes(b) : compare('in', b, a);
    case 'size':
      return b instanceof JsonNumber && length === Number(b.written);
    case 'empty':
      return length !== undefined && (length === 0) === b;
    default:
      return false;
  }
}
