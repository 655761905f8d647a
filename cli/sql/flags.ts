/** The SQL client's command line. */
import { Argument, Command, Option } from 'commander';
import type { Settings } from '../../core/settings/setting.ts';
import { collectSetting, parseFlags } from '../parse-flags.ts';
import { PIPE_FORMATS, type PipeFormat } from './results/print-for-pipe.ts';

export interface ClientFlags {
  readonly endpoint?: string;
  readonly defaults?: string;
  readonly environment?: string;
  readonly init: readonly string[];
  readonly file?: string;
  readonly update?: string;
  readonly history?: string;
  readonly session: string;
  readonly output?: PipeFormat;
  /** Those of `-D`, and what the flags for jars and Python stand for. */
  readonly settings: Settings;
}

/** Flink's short flags of several letters, which commander cannot declare. */
const LONG_FORMS: Readonly<Record<string, string>> = {
  '-hist': '--history',
  '-pyarch': '--pyArchives',
  '-pyexec': '--pyExecutable',
  '-pyfs': '--pyFiles',
  '-pyreq': '--pyRequirements',
};

const PYTHON_KEYS = {
  pyArchives: 'python.archives',
  pyExecutable: 'python.executable',
  pyFiles: 'python.files',
  pyRequirements: 'python.requirements',
};

type Parsed = Omit<ClientFlags, 'settings' | 'init'> &
  Partial<
    Record<keyof typeof PYTHON_KEYS, string> & Record<'jar' | 'library' | 'init', string[]>
  > & { D?: Settings };

const SUMMARY = `Runs Flink SQL: at a prompt, from a file, or from standard input.

Mode "embedded", the default, uses the cluster that is configured or started, and otherwise runs
jobs in this process. Mode "gateway" uses the SQL Gateway at --endpoint, Freshet's or Flink's.`;

function repeated(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

function clientCommand(isGateway: boolean): Command {
  const endpoint = `${isGateway ? '-e, ' : ''}--endpoint <url>`;
  const environment = `${isGateway ? '' : '-e, '}--environment <file>`;
  return new Command('freshet sql')
    .description(SUMMARY)
    .addArgument(new Argument('[mode]').choices(['embedded', 'gateway']))
    .option('-f, --file <file>', 'run this script, and stop at its first error')
    .option('-i, --init <file>', 'first run this script of definitions and settings', repeated)
    .addOption(new Option('-u, --update <statement>', 'run this one INSERT').conflicts('file'))
    .addOption(
      new Option('--output <format>', 'put only rows on standard output').choices(PIPE_FORMATS),
    )
    .option('-D <key=value>', 'a setting of the session', collectSetting)
    .option('-d, --defaults <file>', 'the environment file that every session starts from')
    .option(environment, "this session's environment file, over the defaults")
    .option(endpoint, 'the SQL Gateway, in mode "gateway"')
    .option('-s, --session <name>', 'the name of the session', 'default')
    .option('--history <file>', "where the prompt's history is kept")
    .option(
      '-j, --jar <file>',
      'a jar or a module with functions or connectors; may be repeated',
      repeated,
    )
    .option('-l, --library <folder>', 'a folder of those; may be repeated', repeated)
    .option(
      '--pyFiles <paths>',
      'Python files, archives or folders to import from, with commas between',
    )
    .option(
      '--pyArchives <paths>',
      'zip files to unpack beside Python functions, each as PATH or PATH#FOLDER',
    )
    .option('--pyExecutable <path>', 'the Python interpreter')
    .option(
      '--pyRequirements <path>',
      'a requirements.txt to install, as PATH or PATH#FOLDER_OF_PACKAGES',
    )
    .configureHelp({
      optionTerm({ flags, long }) {
        const short = Object.keys(LONG_FORMS).find((name) => LONG_FORMS[name] === long);
        return short ? `${short}, ${flags}` : flags;
      },
    });
}

/** Gives the exit status if the arguments were wrong or asked for help, which it has then printed. */
export function readFlags(args: readonly string[]): ClientFlags | number {
  const isGateway = args[0] === 'gateway';
  const command = clientCommand(isGateway).action(
    (mode: string | undefined, { endpoint }: Parsed) => {
      if (mode === 'gateway' && endpoint === undefined)
        command.error('error: mode "gateway" needs --endpoint URL');
      if (mode === 'embedded' && endpoint !== undefined)
        command.error('error: --endpoint is for mode "gateway"');
    },
  );
  const status = parseFlags(
    command,
    args.map((arg) => arg.replace(/^-\w+(?==|$)/, (flag) => LONG_FORMS[flag] ?? flag)),
  );
  if (status !== undefined) return status;

  const parsed = command.opts<Parsed>();
  const settings = { ...parsed.D };
  const jars = [...(parsed.jar ?? []), ...(parsed.library ?? [])];
  if (jars.length > 0)
    settings['pipeline.jars'] = [settings['pipeline.jars'] ?? [], jars].flat().join(';');
  for (const [flag, key] of Object.entries(PYTHON_KEYS)) {
    const value = parsed[flag as keyof typeof PYTHON_KEYS];
    if (value !== undefined) settings[key] = value;
  }
  return { ...parsed, init: parsed.init ?? [], settings };
}
