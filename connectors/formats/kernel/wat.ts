/**
 * Phrases of WebAssembly text. In every function of a kernel, `$p` is the place in the input, and a
 * function that reads something gives the place after it, or 0 to decline.
 */

export const P = '(local.get $p)';

export function int(value: number): string {
  return `(i32.const ${value})`;
}

export function char(character: string): string {
  return int(character.charCodeAt(0));
}

export function byteAt(offset = 0): string {
  return `(i32.load8_u offset=${offset} ${P})`;
}

export function byteIs(character: string, offset = 0): string {
  return `(i32.eq ${byteAt(offset)} ${char(character)})`;
}

export function byteIsNot(character: string, offset = 0): string {
  return `(i32.ne ${byteAt(offset)} ${char(character)})`;
}

export function plus(a: string, b: string | number): string {
  return `(i32.add ${a} ${typeof b === 'number' ? int(b) : b})`;
}

export function advance(count: string | number, local = '$p'): string {
  return `(local.set ${local} ${plus(`(local.get ${local})`, count)})`;
}

export function declineIf(condition: string): string {
  return `(if ${condition} (then (return ${int(0)})))`;
}

/** Whether the input starts with `text`, compared eight bytes at a time. Text enters as numbers. */
export function startsWith(text: string): string {
  const bytes = Buffer.from(text);
  const differences: string[] = [];
  for (let at = 0; at < bytes.length; at += 8) {
    const word = Buffer.alloc(8);
    const length = bytes.copy(word, 0, at);
    const difference = `(i64.xor (i64.load offset=${at} ${P}) (i64.const ${word.readBigInt64LE()}))`;
    differences.push(`(i64.shl ${difference} (i64.const ${64 - 8 * length}))`);
  }
  return `(i64.eqz ${differences.reduce((a, b) => `(i64.or ${a} ${b})`)})`;
}

/** Tables in the kernel's memory. Vectors are here too, since V8 builds a constant one slowly. */
export class Constants {
  private readonly addresses = new Map<string, number>();

  constructor(
    private next: number,
    private readonly limit: number,
  ) {}

  addressOf(table: ArrayBufferView): number {
    const hex = Buffer.from(table.buffer, table.byteOffset, table.byteLength).toString('hex');
    const address = this.addresses.get(hex) ?? this.next;
    if (address === this.next) this.next += 16 * Math.ceil(table.byteLength / 16);
    if (this.next > this.limit) throw new RangeError("A kernel's tables overflow their room.");
    this.addresses.set(hex, address);
    return address;
  }

  /** Sixteen bytes, or one byte sixteen times. */
  vector(bytes: Uint8Array | number): string {
    const lanes = Buffer.alloc(16, bytes);
    return `(v128.load offset=${this.addressOf(lanes)} ${int(0)})`;
  }

  copyTo(memory: Buffer): void {
    for (const [hex, address] of this.addresses) memory.write(hex, address, 'hex');
  }
}
