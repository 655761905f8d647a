/**
 * Writes the code for one row. A kernel has three levels: what is made once, what is `hoist`ed to
 * the start of each batch, and the lines that run for each row. Whatever has been computed is
 * remembered until its block ends, so a repeated subexpression is evaluated once.
 */
import { getInt128 } from '../../batch/int128.ts';
import { layoutOf } from '../../batch/layout.ts';
import { readValue } from '../../batch/read-values.ts';
import type { DataType } from '../../types/data-type.ts';
import { isText } from '../../types/families.ts';
import { asBuffer, NO_BYTES, ScratchRange } from '../../values/bytes.ts';
import { exprKey } from '../expr-key.ts';
import type { CallExpr, ColumnExpr, Expr, LiteralExpr } from '../expr.ts';
import { GeneratedCode } from '../generated-code.ts';
import {
  anyOf,
  type CellCode,
  EMPTY_BYTES,
  EMPTY_LIST,
  NEVER,
  type Operand,
  placeholderOf,
  type RangeCode,
} from './operand.ts';

/** What differs between kernels, and what only the function registry knows. */
export interface EmitterHost {
  readColumn(column: ColumnExpr, out: Emitter): Operand;
  /** The test for NULL in a cell. */
  testNull(cell: CellCode, out: Emitter): string;
  emitCall(call: CallExpr, out: Emitter): Operand;
  isDeterministic(expr: Expr): boolean;
}

/** All text and binary literals lie in one buffer, so a CASE among them copies no bytes. */
const LITERALS = 'literals';

export class Emitter {
  private readonly code = new GeneratedCode();
  private readonly hoisted = new Map<string, string>();
  private readonly lines: string[] = [];
  private readonly scopes = [new Map<unknown, unknown>()];
  private readonly literals: Uint8Array[] = [];
  private literalBytes = 0;

  constructor(private readonly host: EmitterHost) {}

  /** The name of a constant that holds `value`: the only way in for what a user wrote. */
  bind(value: unknown): string {
    const name = this.code.bind(value);
    // V8 checks and unboxes a constant bigint on every use, but keeps this result in a register.
    const fits = typeof value === 'bigint' && BigInt.asIntN(64, value) === value;
    return fits ? this.hoist(`BigInt.asIntN(64, ${name})`) : name;
  }

  /** Source that calls one of our own functions. */
  call(callee: (...args: never[]) => unknown, ...args: (string | number)[]): string {
    return `${this.bind(callee)}(${args.join(', ')})`;
  }

  line(source: string): void {
    this.lines.push(source);
  }

  fresh(prefix?: string): string {
    return this.code.fresh(prefix);
  }

  /** Evaluates `source` here, and names the result. */
  define(source: string): string {
    if (/^[\w$]+$/.test(source)) return source;
    const name = this.fresh();
    this.line(`const ${name} = ${source};`);
    return name;
  }

  variable(initial: string): string {
    const name = this.fresh();
    this.line(`let ${name} = ${initial};`);
    return name;
  }

  /** Evaluates `source` once for each batch. */
  hoist(source: string): string {
    const name = this.hoisted.get(source) ?? this.fresh('h');
    this.hoisted.set(source, name);
    return name;
  }

  /** Writes `head { ... }`. */
  block(head: string, writeBody: () => void): void {
    this.line(`${head} {`);
    this.scopes.push(new Map());
    writeBody();
    this.scopes.pop();
    this.line('}');
  }

  evaluate(expr: Expr): Operand {
    if (!this.host.isDeterministic(expr)) return this.compute(expr);
    return this.remember(exprKey(expr), () => this.compute(expr));
  }

  /** The boxed value, with a placeholder under a NULL. */
  valueOf(operand: Operand): string {
    const { type, value, range, cell } = operand;
    if (value !== undefined) return value;
    return this.remember(range ?? cell, () => {
      if (range) {
        const { data, start, end } = range;
        // Bytes are copied, since a scratch range does not outlast its row.
        return this.define(
          isText(type)
            ? `${data}.toString('utf8', ${start}, ${end})`
            : `new Uint8Array(${data}.subarray(${start}, ${end}))`,
        );
      }
      const { column, row } = cell as CellCode;
      return this.define(`${this.call(readValue, column, this.bind(type), row)} ?? ${EMPTY_LIST}`);
    });
  }

  /** The boxed value, or null. */
  valueOrNull(operand: Operand): string {
    const value = this.valueOf(operand);
    return operand.isNull === NEVER ? value : `(${operand.isNull} ? null : ${value})`;
  }

  /** The bytes of a text or binary operand. */
  rangeOf(operand: Operand): RangeCode {
    if (operand.range) return operand.range;
    const value = this.valueOf(operand);
    return this.remember(`range of ${value}`, () => {
      if (isText(operand.type)) {
        return this.readRange(this.define(`${this.bind(new ScratchRange())}.setText(${value})`));
      }
      const data = this.define(this.call(asBuffer, value));
      return { data, start: '0', end: `${data}.length`, shared: false };
    });
  }

  /** Takes the present bounds of a ByteRange object. */
  readRange(object: string): RangeCode {
    const [data, start, end] = ['data', 'start', 'end'].map((f) => this.define(`${object}.${f}`));
    return { data, start, end, shared: false };
  }

  /** An operand from source that gives a boxed value, or null. */
  fromBoxed(source: string, type: DataType): Operand {
    const boxed = this.define(source);
    const value = this.define(`${boxed} ?? ${placeholderOf(type)}`);
    return { type, isNull: this.define(`${boxed} === null`), value };
  }

  /** Reads a row of a column whose name was hoisted. */
  fromCell(cell: CellCode, type: DataType): Operand {
    const isNull = this.define(this.host.testNull(cell, this));
    const array = (name: string): string => this.hoist(`${cell.column}.${name}`);
    const read = (name: string): string => `${array(name)}[${cell.row}]`;
    switch (layoutOf(type)) {
      case 'u8':
        return { type, isNull, value: this.define(`${read('values')} === 1`) };
      case 'i32':
      case 'f64':
      case 'i64':
        return { type, isNull, value: this.define(read('values')) };
      case 'i128':
        return {
          type,
          isNull,
          value: this.define(this.call(getInt128, array('values'), cell.row)),
        };
      case 'bytes': {
        const [start, end] = [this.define(read('starts')), this.define(read('ends'))];
        return { type, isNull, range: { data: array('data'), start, end, shared: true } };
      }
      case 'list':
      case 'struct':
        return { type, isNull, cell };
    }
  }

  fieldOf(whole: Operand, index: number, type: DataType): Operand {
    if (whole.cell) {
      const column = this.hoist(`${whole.cell.column}.fields[${index}]`);
      return this.fromCell({ column, row: whole.cell.row }, type);
    }
    const field = this.fromBoxed(`${this.valueOf(whole)}[${index}] ?? null`, type);
    return { ...field, isNull: anyOf([whole.isNull, field.isNull]) };
  }

  /** Compiles the function that `assemble` builds from the hoisted lines and those for a row. */
  finish<T>(label: string, assemble: (hoisted: string, row: string) => string): T {
    const hoisted = [...this.hoisted].map(([source, name]) => `const ${name} = ${source};`);
    return this.code.run<T>(
      label,
      `const ${LITERALS} = ${this.bind(Buffer.concat(this.literals))};
      const ${EMPTY_BYTES} = ${this.bind(NO_BYTES)};
      const ${EMPTY_LIST} = [];
      return ${assemble(hoisted.join('\n'), this.lines.join('\n'))};`,
    );
  }

  private remember<T>(key: unknown, make: () => T): T {
    for (const scope of this.scopes) if (scope.has(key)) return scope.get(key) as T;
    const made = make();
    this.scopes[this.scopes.length - 1].set(key, made);
    return made;
  }

  private compute(expr: Expr): Operand {
    switch (expr.kind) {
      case 'column':
        return this.host.readColumn(expr, this);
      case 'literal':
        return this.readLiteral(expr);
      case 'field':
        return this.fieldOf(this.evaluate(expr.row), expr.index, expr.type);
      case 'call':
        return this.host.emitCall(expr, this);
    }
  }

  private readLiteral({ type, value }: LiteralExpr): Operand {
    const operand =
      value === null
        ? { type, isNull: 'true', value: placeholderOf(type) }
        : { type, isNull: NEVER, value: this.bind(value) };
    if (layoutOf(type) !== 'bytes') return operand;
    const bytes = Buffer.from((value ?? '') as string);
    const start = String(this.literalBytes);
    this.literals.push(bytes);
    this.literalBytes += bytes.length;
    const range = { data: LITERALS, start, end: String(this.literalBytes), shared: true };
    return { ...operand, range };
  }
}
