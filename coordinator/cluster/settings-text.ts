/** The two ways in which Flink's configuration is written. `source` names the text in errors. */
import { FreshetError } from '../../core/errors/freshet-error.ts';
import type { Settings } from '../../core/settings/setting.ts';

/** flink-conf.yaml is not YAML: each line is `key: value`, and the last of a key counts. */
export function parseFlatSettings(text: string, source: string): Settings {
  const settings: [string, string][] = [];
  let lastWasEmpty = false;
  for (const [index, line] of linesOf(text).entries()) {
    const content = withoutComment(line);
    if (content === '' || content === '---') continue;
    const [, key, value] = /^([^\s:]+)\s*:(?:\s+(.+))?$/.exec(content) ?? [];
    if (!key) throw faultAt(source, index + 1, 1, "This line is not of the form 'key: value'.");
    if (lastWasEmpty && /^\s/.test(line)) {
      throw faultAt(
        source,
        index + 1,
        1,
        'Keys can be nested only in config.yaml. Write this one whole, with dots.',
      );
    }
    lastWasEmpty = !value;
    if (value) settings.push([key, value.replace(/^(['"])(.*)\1$/, '$2')]);
  }
  return Object.fromEntries(settings);
}

/** Keys may be dotted, nested or both. Values stay the text that was written. */
export async function parseYamlSettings(text: string, source: string): Promise<Settings> {
  const lines = linesOf(text);
  // The file that comes with Freshet is all comments, and the parser is slow to load.
  if (lines.every((line) => withoutComment(line) === '')) return {};
  const { LineCounter, parseDocument } = await import('yaml');
  const lineCounter = new LineCounter();
  const options = { schema: 'failsafe', lineCounter, prettyErrors: false };
  const document = parseDocument(lines.join('\n'), options);
  const [error] = document.errors;
  if (error) {
    const { line, col } = lineCounter.linePos(error.pos[0]);
    throw faultAt(source, line, col, `This is not valid YAML: ${error.message}.`);
  }
  const tree: unknown = document.toJS() || {};
  if (isMapping(tree)) return Object.fromEntries(flatten(tree, ''));
  throw faultAt(
    source,
    1,
    1,
    "Settings are written as 'key: value', with a space after the colon.",
  );
}

function flatten(tree: object, prefix: string): [string, string][] {
  return Object.entries(tree).flatMap(([name, value]: [string, unknown]): [string, string][] => {
    if (isMapping(value)) return flatten(value, `${prefix}${name}.`);
    if (Array.isArray(value)) return [[prefix + name, value.join(';')]];
    return typeof value === 'string' && value !== '' ? [[prefix + name, value]] : [];
  });
}

function isMapping(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Text from a web page has no-break spaces where it is indented, and after its colons. */
function linesOf(text: string): string[] {
  return text
    .split(/\r\n?|\n/)
    .map((line) => line.replace(/^[^:]*:\s*/, (key) => key.replaceAll('\u00a0', ' ')));
}

function withoutComment(line: string): string {
  return line.replace(/(?:^|\s)#.*/, '').trim();
}

/** The line itself is not shown, since it may hold a password. */
function faultAt(source: string, line: number, column: number, message: string): FreshetError {
  return new FreshetError({ fault: 'user', message: `${source}:${line}:${column}: ${message}` });
}
