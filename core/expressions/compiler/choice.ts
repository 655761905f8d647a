import { layoutOf } from '../../batch/layout.ts';
import type { DataType } from '../../types/data-type.ts';
import type { Emitter } from './emitter.ts';
import { EMPTY_BYTES, type Operand, placeholderOf, type RangeCode } from './operand.ts';

/** A result that one of several branches sets. It is NULL if none does. */
export class Choice {
  private readonly isNull: string;
  private readonly value?: string;
  private readonly range?: RangeCode;
  private readonly sources: RangeCode[] = [];

  constructor(
    private readonly type: DataType,
    private readonly out: Emitter,
  ) {
    this.isNull = out.variable('true');
    if (layoutOf(type) === 'bytes') {
      const [data, start, end] = [EMPTY_BYTES, '0', '0'].map((initial) => out.variable(initial));
      this.range = { data, start, end, shared: false };
    } else {
      this.value = out.variable(placeholderOf(type));
    }
  }

  set(operand: Operand): void {
    if (operand.isNull === 'true') return;
    const { out, range } = this;
    if (range) {
      const source = out.rangeOf(operand);
      this.sources.push(source);
      out.line(`${range.data} = ${source.data};`);
      out.line(`${range.start} = ${source.start}; ${range.end} = ${source.end};`);
    } else {
      out.line(`${this.value} = ${out.valueOf(operand)};`);
    }
    out.line(`${this.isNull} = ${operand.isNull};`);
  }

  /** Once every branch is written. */
  result(): Operand {
    const { type, isNull, value, range, sources } = this;
    if (!range) return { type, isNull, value };
    const oneBuffer =
      sources.length > 0 && sources.every(({ data, shared }) => shared && data === sources[0].data);
    return {
      type,
      isNull,
      range: oneBuffer ? { ...range, data: sources[0].data, shared: true } : range,
    };
  }
}
