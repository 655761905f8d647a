/**
 * Python and Java functions, in a child process that is handed whole batches. Both hosts answer the
 * same requests, named by the header's `op`; `id` counts the functions that were opened.
 *
 * | op       | Batches sent                                     | Batches answered            |
 * |----------|--------------------------------------------------|-----------------------------|
 * | describe | none                                             | none; `description`         |
 * | open     | none                                             | none                        |
 * | call     | arguments                                        | results                     |
 * | update   | accumulators; groups, signs, wanted, arguments   | accumulators; results       |
 * | results  | accumulators                                     | results                     |
 * | merge    | accumulators; groups and the other accumulators  | accumulators                |
 * | close    | none                                             | no answer: the process ends |
 *
 * An answer with a `failure` has no batches.
 */
import type { Batch, BytesColumn, Column } from '../../core/batch/batch.ts';
import { FreshetError, userError } from '../../core/errors/freshet-error.ts';
import { TIME_ZONE } from '../../core/settings/execution.ts';
import type {
  Accumulated,
  AggregateRows,
  AggregateRunner,
  FunctionRunner,
  Updated,
} from '../../core/user-functions/runners.ts';
import type {
  FunctionCode,
  FunctionDescription,
  JavaProgram,
  PythonProgram,
  UserCall,
} from '../../core/user-functions/user-function.ts';
import {
  type FunctionSite,
  functionFailure,
  MAX_TABLE_ROWS,
  type Thrown,
} from '../function-failure.ts';
import { launchJava } from '../java/launch-java.ts';
import { launchPython } from '../python/launch-python.ts';
import type { Runtime } from '../runtime.ts';
import { ChildChannel, ChildEnded, type Launch } from './child-channel.ts';
import type { Message } from './frames.ts';

type ProcessProgram = PythonProgram | JavaProgram;

interface Answer {
  /** `row` is that of the arguments, where one is to blame. */
  readonly failure?: Thrown & Readonly<{ row?: number }>;
  readonly description: FunctionDescription<string>;
}

const DESCRIBE_PATIENCE_MS = 120_000;

async function launchOf(program: ProcessProgram, briefly: boolean): Promise<Launch> {
  return program.language === 'python' ? launchPython(program) : launchJava(program, briefly);
}

export async function describeInProcess(
  program: ProcessProgram,
  { identifier, parameters }: FunctionCode,
): Promise<FunctionDescription<string>> {
  const child = new ChildChannel(await launchOf(program, true), () => undefined);
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_, reject) => {
    const error = userError(`${identifier} did not load in ${DESCRIBE_PATIENCE_MS / 1000} s.`);
    timer = setTimeout(reject, DESCRIBE_PATIENCE_MS, error);
  });
  try {
    const asked = child.request<Answer>({ op: 'describe', identifier, parameters });
    const { failure, description } = (await Promise.race([asked, late])).header;
    if (!failure) return description;
    const { reason, hint, stack } = failure;
    throw new FreshetError({ fault: 'user', message: reason, hint, stack });
  } finally {
    clearTimeout(timer);
    void child.close();
  }
}

export async function startProcessRuntime(
  program: ProcessProgram,
  site: FunctionSite,
): Promise<Runtime> {
  const child = new ChildChannel(await launchOf(program, false), (text) => site.print(text));
  let opened = 0;
  return {
    async open(call) {
      const fn = new ProcessFunction(child, opened++, call, site);
      await fn.open();
      return fn;
    },
    close: () => child.close(),
  };
}

function ints(values: Int32Array): Column {
  return { layout: 'i32', nulls: null, values };
}

function batchOf(length: number, ...columns: readonly Column[]): Batch {
  return { length, columns, kinds: null };
}

class ProcessFunction implements FunctionRunner, AggregateRunner {
  constructor(
    private readonly child: ChildChannel,
    private readonly id: number,
    private readonly use: UserCall,
    private readonly site: FunctionSite,
  ) {}

  async open(): Promise<void> {
    const { code, signature, argumentTypes, resultType } = this.use;
    const { parameters: jobParameters, slice, parallelism, settings } = this.site;
    const zone = TIME_ZONE.read(settings);
    const { identifier, parameters } = code;
    const context = { jobParameters, slice, parallelism, zone, maxRows: MAX_TABLE_ROWS };
    const header = { op: 'open', identifier, parameters, signature, argumentTypes, resultType };
    await this.ask({ ...header, ...context }, [], 'in open');
  }

  call(args: Batch): Column {
    return this.askNow({ op: 'call' }, [args], args)[0];
  }

  async callLater(args: Batch): Promise<Column> {
    return (await this.ask({ op: 'call' }, [args], args))[0];
  }

  update({ states, count }: Accumulated, { args, groups, signs, wanted }: AggregateRows): Updated {
    const rows = batchOf(args.length, ints(groups), ints(signs), ints(wanted), ...args.columns);
    const answer = this.askNow({ op: 'update' }, [batchOf(count, states), rows], args);
    return { states: answer[0] as BytesColumn, results: answer[1] };
  }

  results({ states, count }: Accumulated): Column {
    return this.askNow({ op: 'results' }, [batchOf(count, states)], 'to give its value')[0];
  }

  merge(before: Accumulated, others: Accumulated, groups: Int32Array): BytesColumn {
    const batches = [
      batchOf(before.count, before.states),
      batchOf(others.count, ints(groups), others.states),
    ];
    return this.askNow({ op: 'merge' }, batches, 'in merge')[0] as BytesColumn;
  }

  /** `about` is the arguments, or else words for what the function is doing. */
  private async ask(
    header: object,
    batches: readonly Batch[],
    about: Batch | string,
  ): Promise<Column[]> {
    try {
      return this.columnsOf(await this.child.request({ ...header, id: this.id }, batches), about);
    } catch (error) {
      throw this.naming(error);
    }
  }

  private askNow(header: object, batches: readonly Batch[], about: Batch | string): Column[] {
    try {
      return this.columnsOf(this.child.requestNow({ ...header, id: this.id }, batches), about);
    } catch (error) {
      throw this.naming(error);
    }
  }

  private columnsOf(
    { header: { failure }, batches }: Message<Answer>,
    about: Batch | string,
  ): Column[] {
    if (!failure) return batches.map(({ columns }) => columns[0]);
    const { row } = failure;
    if (typeof about === 'string') throw functionFailure(this.use, about, failure);
    const at =
      row === undefined ? 'on a batch of rows' : { args: about, row, settings: this.site.settings };
    throw functionFailure(this.use, at, failure);
  }

  private naming(error: unknown): unknown {
    if (!(error instanceof ChildEnded)) return error;
    const message = error.message.replace(/\.$/, ` while the function ${this.use.name} ran.`);
    return new FreshetError({ ...error.report, message });
  }
}
