/** Where users' functions and connectors come from, and what runs them. */
import { option } from '../options/option.ts';
import { defineSetting } from './setting.ts';

function commaList(text: string): string[] {
  return text
    .split(',')
    .map((item) => item.trim())
    .filter(Boolean);
}

function pairs(text: string): Record<string, string> | undefined {
  const entries = commaList(text.replace(/^\s*\{(.*)\}\s*$/s, '$1')).map((entry) =>
    /^([^:]+):(.*)$/s.exec(entry)?.slice(1),
  );
  if (!entries.every((entry) => entry !== undefined)) return undefined;
  const bare = (part: string): string => part.trim().replace(/^(['"])(.*)\1$/s, '$2');
  return Object.fromEntries(entries.map(([key, value]) => [bare(key), bare(value)]));
}

const paths = option.kind("a list separated by ','", commaList);

export const JARS = defineSetting(
  'pipeline.jars',
  option.list({
    default: '',
    doc: 'Jars, TypeScript or JavaScript modules, and folders of them, that every statement can use.',
  }),
);

export const JOB_PARAMETERS = defineSetting(
  'pipeline.global-job-parameters',
  option.kind(
    "pairs such as 'host:db1,port:5432'",
    pairs,
  )({
    default: '',
    doc: 'Values that functions can read as they open.',
  }),
);

export const PYTHON_FILES = defineSetting(
  'python.files',
  paths({ default: '', doc: 'Modules, zip, egg and wheel files, and folders, to import from.' }),
);

export const PYTHON_ARCHIVES = defineSetting(
  'python.archives',
  paths({
    default: '',
    doc: "Zip files to unpack in Python's working directory, each as `path` or `path#folder`.",
  }),
);

export const PYTHON_REQUIREMENTS = defineSetting(
  'python.requirements',
  option.string({
    doc: 'A requirements file to install with pip, as `path` or `path#folder of packages`.',
  }),
);

export const PYTHON_EXECUTABLE = defineSetting(
  'python.executable',
  option.string({
    doc: 'The interpreter, which may lie in an archive. By default `python3`, or else `python`.',
  }),
);

export const PYTHON_CLIENT_EXECUTABLE = defineSetting(
  'python.client.executable',
  option.string({
    doc: "The interpreter that reads a function's types for the planner, if that is another.",
  }),
);

export const PYTHON_PATH = defineSetting(
  'python.pythonpath',
  option.string({ doc: 'More folders to import from. They do not travel with the job.' }),
);

export const JAVA_HOME = defineSetting(
  'env.java.home',
  option.string({ doc: 'The Java that runs functions. By default JAVA_HOME, or else the PATH.' }),
);

export const JAVA_FLAGS = defineSetting(
  'env.java.opts.functions',
  option.string({ doc: "Flags for the JVM that runs functions, such as '-Xmx1g'." }),
);
