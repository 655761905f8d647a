/** The files that come with Freshet may only name settings and commands that exist. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse, parseAllDocuments } from 'yaml';
import { COMMANDS } from '../../cli/commands.ts';
import { variableOf } from '../../coordinator/cluster/configuration.ts';
import { parseFlatSettings } from '../../coordinator/cluster/settings-text.ts';
import { findSetting, KNOWN_SETTINGS } from '../../core/settings/known-settings.ts';

const read = (path: string) => readFileSync(path, 'utf8');
const compose = parse(read('deploy/compose.yaml'), { merge: true });

test('every setting in an example of configuration is known, and has a valid value', () => {
  const examples = [
    [...read('conf/config.yaml').matchAll(/^# ([a-z][\w.-]+: .*)$/gm)]
      .map(([, line]) => line)
      .join('\n'),
    read('deploy/kubernetes/config.yaml'),
    compose.services.worker.environment.FRESHET_PROPERTIES,
  ];
  for (const settings of examples.map((text) => parseFlatSettings(text, 'example'))) {
    expect(settings).not.toEqual({});
    for (const key of Object.keys(settings))
      expect(findSetting(key)?.read(settings), key).toBeDefined();
  }
});

test('every variable that a deployment sets is read', () => {
  const files = readdirSync('deploy', { recursive: true, withFileTypes: true }).filter((entry) =>
    entry.isFile(),
  );
  const named = files.flatMap(
    (file) => read(join(file.parentPath, file.name)).match(/FRESHET_\w+/g) ?? [],
  );
  const own = ['FRESHET_HOME', 'FRESHET_TOKEN', 'FRESHET_CONF_DIR', 'FRESHET_PROPERTIES'];
  expect([...own, ...KNOWN_SETTINGS.map(({ key }) => variableOf(key))]).toEqual(
    expect.arrayContaining(named),
  );
});

test.for(['coordinator', 'worker'])("the %s runs its command, on the image's ports", (role) => {
  const manifests = parseAllDocuments(read(`deploy/kubernetes/${role}.yaml`)).map((document) =>
    document.toJS(),
  );
  const [container] = manifests.find(({ kind }) => kind === 'Deployment').spec.template.spec
    .containers;
  expect(COMMANDS.map(({ name }) => name)).toContain(role);
  expect([container.args, compose.services[role].command]).toEqual([[role], [role]]);
  const exposed = /^EXPOSE (.*)/m.exec(read('deploy/Dockerfile'))![1].split(' ').map(Number);
  expect(exposed).toEqual(
    expect.arrayContaining(container.ports.map(({ containerPort }) => containerPort)),
  );
});
