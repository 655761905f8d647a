/** Results in the XML that CI servers read: a suite for each file. */
import type { FileResult } from './run-files.ts';

function escape(text: string): string {
  // XML has no way to write most control characters, not even as references.
  return text
    .replace(/[^\P{Cc}\t\n]|[\p{Cs}\uFFFE\uFFFF]/gu, '\uFFFD')
    .replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function element(
  name: string,
  attributes: Readonly<Record<string, string | number>>,
  content = '',
): string {
  const pairs = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${escape(String(value))}"`,
  );
  return `<${name}${pairs.join('')}${content ? `>${content}</${name}>` : '/>'}\n`;
}

function suite({ path, cases, fault }: FileResult): string {
  const elements = cases.map(({ testCase, milliseconds, failure }) =>
    element(
      'testcase',
      {
        name: testCase.name,
        classname: path,
        file: path,
        line: testCase.line + 1,
        time: (milliseconds / 1000).toFixed(3),
      },
      failure && element('failure', { message: `${path}:${failure.line}` }, escape(failure.text)),
    ),
  );
  if (fault)
    elements.push(
      element('testcase', { name: path, classname: path }, element('error', {}, escape(fault))),
    );
  const failures = cases.filter(({ failure }) => failure).length;
  const counts = { tests: elements.length, failures, errors: fault ? 1 : 0 };
  return element('testsuite', { name: path, ...counts }, `\n${elements.join('')}`);
}

export function junitReport(files: readonly FileResult[]): string {
  const suites = element('testsuites', { name: 'freshet test' }, `\n${files.map(suite).join('')}`);
  return `<?xml version="1.0" encoding="UTF-8"?>\n${suites}`;
}
