/** The four -py flags. */
import AdmZip from 'adm-zip';
import { describe, expect, test } from 'vitest';
import { runFreshet, scratchFolder } from '../run-freshet.ts';
import { expectAnswers } from '../servers/expect-answers.ts';
import { run } from '../servers/obtain.ts';
import { python } from './samples.ts';

function zipOf(files: Record<string, string>) {
  const zip = new AdmZip();
  for (const [name, text] of Object.entries(files)) {
    zip.addFile(name, Buffer.from(text), '', text.startsWith('#!') ? 0o755 : 0o644);
  }
  return zip.toBuffer();
}

function script(body: string, imports = '') {
  return {
    'own.py': `${imports}\nfrom pyflink.table.udf import udf\nf = udf(lambda: ${body}, result_type="STRING")\n`,
    'job.sql': "CREATE TEMPORARY FUNCTION f AS 'own.f' LANGUAGE PYTHON; SELECT f();",
  };
}

const hasPip =
  python &&
  (await run(python, ['-c', 'import pip']).then(
    () => true,
    () => false,
  ));

describe.skipIf(!python)('Python', { timeout: 180_000 }, () => {
  test('-pyfs attaches modules, folders and zips; -pyarch unpacks data, and the interpreter of -pyexec', async () => {
    const cwd = scratchFolder({
      ...script(
        '" ".join([a.A, b.B, open("data/words.txt").read(), os.environ["VIA"]])',
        'import os, a\nfrom pack import b',
      ),
      'folder/a.py': 'A = "folder"',
      'library.zip': zipOf({ 'pack/__init__.py': '', 'pack/b.py': 'B = "zip"' }),
      'files.zip': zipOf({ 'words.txt': 'data' }),
      'env.zip': zipOf({ 'env/bin/python': `#!/bin/sh\nVIA=archive exec ${python} "$@"\n` }),
    });
    const flags = [
      '-pyfs',
      `own.py,folder,file://${cwd}/library.zip`,
      '-pyarch',
      'env.zip,files.zip#data',
    ];
    const { output } = await runFreshet(
      ['sql', ...flags, '-pyexec', 'env.zip/env/bin/python', '-f', 'job.sql'],
      { cwd },
    );
    expect(output).toContain('folder zip data archive');
  });

  test.skipIf(!hasPip)('-pyreq installs from a folder of packages', async () => {
    const cwd = scratchFolder({
      ...script('greeting.TEXT', 'import greeting'),
      'requirements.txt': 'greeting==1.0\n',
      'cached/greeting-1.0-py3-none-any.whl': zipOf({
        'greeting.py': 'TEXT = "from the wheel"',
        'greeting-1.0.dist-info/METADATA': 'Metadata-Version: 2.1\nName: greeting\nVersion: 1.0\n',
        'greeting-1.0.dist-info/WHEEL':
          'Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n',
        'greeting-1.0.dist-info/RECORD': '',
      }),
    });
    const { output } = await runFreshet(
      ['sql', '-pyfs', 'own.py', '-pyreq', 'requirements.txt#cached', '-f', 'job.sql'],
      { cwd },
    );
    expect(output).toContain('from the wheel');
  });

  test('mistakes name their cause', () =>
    expectAnswers(
      `-- case: mistakes
-- file: own.py
-- | from pyflink.table.udf import udf
-- | text = udf(lambda n: n, result_type="STRING")
-- | def bare(n): return n
-- file: needy.py
-- | import no_such_package
CREATE FUNCTION text AS 'own.text' LANGUAGE PYTHON;
-- must fail: its file is not attached
SELECT text(1);
--> error: There is no Python module 'own'.
SET 'python.files' = '$DIR';
-- must fail: it gives a number
SELECT text(1);
--> error: The function text(1) failed: its result 1 is not of the type that it declares
CREATE FUNCTION bare AS 'own.bare' LANGUAGE PYTHON;
-- must fail: it is not decorated
SELECT bare(1);
--> error: was not made by udf
CREATE FUNCTION needy AS 'needy.f' LANGUAGE PYTHON;
-- must fail: a package is missing
SELECT needy(1);
--> error: No module named 'no_such_package'
SET 'python.executable' = 'python0';
-- must fail: there is no such interpreter
SELECT text(1);
--> error: Python functions need 'python0', which was not found
SET 'python.archives' = '$DIR/own.py';
-- must fail: it is no archive
SELECT text(1);
--> error: own.py is not a zip file
`,
      {},
      '--timeout=120',
    ));
});
