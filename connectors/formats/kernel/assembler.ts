/**
 * Turns functions in folded WebAssembly text into a module. It knows only what kernels use, since
 * it runs while a query waits: a general assembler takes ten times as long to load and warm up.
 * WebAssembly itself validates what comes out.
 */
import { OPCODES, TYPE_CODES } from './opcodes.ts';

type Form = (string | Form)[];

const MAGIC = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const SECTION = { type: 1, import: 2, function: 3, memory: 5, export: 7, code: 10 };
const KIND = { function: 0, memory: 2 };
const FUNCTION_TYPE = 0x60;
const NO_RESULT = 0x40;
const DECLARATIONS = new Set(['import', 'export', 'param', 'result', 'local']);

function parse(text: string): Form[] {
  const open: Form[] = [];
  let form: Form = [];
  for (const token of text.replace(/;;.*/g, '').match(/[()]|[^\s()]+/g) ?? []) {
    if (token === '(') {
      open.push(form);
      form.push((form = []));
    } else if (token === ')') form = found(open.pop(), 'an opening bracket');
    else form.push(token);
  }
  return form as Form[];
}

function found<T>(value: T | undefined, what: string): T {
  if (value === undefined || value === -1) throw new Error(`The kernel's text lacks ${what}.`);
  return value;
}

function unsigned(value: number, out: number[] = []): number[] {
  let rest = value;
  for (; rest >= 0x80; rest >>>= 7) out.push((rest & 0x7f) | 0x80);
  out.push(rest);
  return out;
}

function signed(value: bigint, out: number[]): void {
  let rest = value;
  for (; rest >= 64n || rest < -64n; rest >>= 7n) out.push(Number(rest & 0x7fn) | 0x80);
  out.push(Number(rest & 0x7fn));
}

function sized(bytes: readonly number[]): number[] {
  return unsigned(bytes.length).concat(bytes);
}

function section(id: number, entries: readonly number[][]): number[] {
  return [id].concat(sized(unsigned(entries.length).concat(...entries)));
}

function name(text: string): number[] {
  return sized([...Buffer.from(text.replaceAll('"', ''))]);
}

function typeCode(type: string): number {
  return found(TYPE_CODES.get(type), `the type ${type}`);
}

/** What follows the keyword, in each of a function's declarations of one kind. */
function declared(func: Form, keyword: string): string[][] {
  return func.filter((part) => part[0] === keyword).map((part) => part.slice(1) as string[]);
}

class Body {
  readonly bytes: number[] = [];
  private readonly locals: readonly string[];
  /** Of the enclosing blocks, the innermost first. */
  private readonly labels: string[] = [];

  constructor(
    func: Form,
    private readonly functions: readonly string[],
  ) {
    const locals = declared(func, 'local');
    this.locals = [...declared(func, 'param'), ...locals].map(([local]) => local);
    unsigned(locals.length, this.bytes);
    for (const [, type] of locals) this.bytes.push(1, typeCode(type));
    this.operands(func.filter((part) => !DECLARATIONS.has(part[0] as string)));
    this.opcode('end');
  }

  private opcode(instruction: string): void {
    for (const byte of found(OPCODES.get(instruction), instruction)) this.bytes.push(byte);
  }

  private operands(form: Form): void {
    for (const part of form) if (typeof part !== 'string') this.instruction(part);
  }

  private instruction(form: Form): void {
    const head = form[0] as string;
    if (head === 'if') return this.conditional(form as Form[]);
    const immediate = typeof form[1] === 'string' ? form[1] : '';
    if (head === 'block' || head === 'loop') return this.block(head, immediate, NO_RESULT, form);
    this.operands(form);
    this.opcode(head);
    if (immediate.startsWith('$')) {
      const names =
        head === 'call' ? this.functions : head.startsWith('br') ? this.labels : this.locals;
      unsigned(found(names.indexOf(immediate), immediate), this.bytes);
    } else if (head.endsWith('const')) {
      signed(BigInt(immediate), this.bytes);
    } else if (head.includes('load') || head.includes('store')) {
      this.bytes.push(0); // No alignment is promised.
      unsigned(Number(immediate.slice('offset='.length)), this.bytes);
    }
  }

  private conditional(form: Form[]): void {
    const result = form[1][0] === 'result' ? (form[1][1] as string) : undefined;
    const [condition, then, otherwise] = form.slice(result ? 2 : 1);
    this.instruction(condition);
    this.block('if', '', result ? typeCode(result) : NO_RESULT, then, otherwise);
  }

  private block(head: string, label: string, type: number, body: Form, otherwise?: Form): void {
    this.opcode(head);
    this.bytes.push(type);
    this.labels.unshift(label);
    this.operands(body);
    if (otherwise) {
      this.opcode('else');
      this.operands(otherwise);
    }
    this.labels.shift();
    this.opcode('end');
  }
}

/** `text` is a list of `func` forms, the imported ones first. The module exports its `memory`. */
export function assemble(text: string, memoryPages: number): Uint8Array {
  const functions = parse(text);
  const names = functions.map((func) => func[1] as string);
  const types = functions.map((func) => [
    FUNCTION_TYPE,
    ...sized(declared(func, 'param').map(([, type]) => typeCode(type))),
    ...sized(declared(func, 'result').flat().map(typeCode)),
  ]);
  // Each function has a type of its own, so one index serves for both.
  const linked = (keyword: string): number[][] =>
    functions.flatMap((func, index) =>
      declared(func, keyword).map((path) => [
        ...path.flatMap(name),
        KIND.function,
        ...unsigned(index),
      ]),
    );
  const imports = linked('import');
  const own = functions.slice(imports.length);
  return Uint8Array.from(
    MAGIC.concat(
      section(SECTION.type, types),
      section(SECTION.import, imports),
      section(
        SECTION.function,
        own.map((_, i) => unsigned(imports.length + i)),
      ),
      section(SECTION.memory, [[0, ...unsigned(memoryPages)]]),
      section(SECTION.export, [[...name('memory'), KIND.memory, 0], ...linked('export')]),
      section(
        SECTION.code,
        own.map((func) => sized(new Body(func, names).bytes)),
      ),
    ),
  );
}
