import fc from 'fast-check';
import { expect, test } from 'vitest';
import { copyBytes, viewOf } from '../../core/batch/arrays.ts';

// Mostly the bytes that make a double a NaN, a signalling one or an infinity.
const byte = fc.oneof(fc.constantFrom(0xff, 0x7f, 0xf0, 0xf4, 0xf8, 0x00), fc.nat(255));

test('bytes are copied exactly, whatever doubles they look like', () => {
  const copies = fc.property(fc.array(byte, { size: 'medium' }), fc.nat(7), (bytes, at) => {
    const target = new Uint8Array(at + bytes.length + 8).fill(0x55);
    copyBytes(viewOf(Uint8Array.of(1, ...bytes)), 1, viewOf(target), at, bytes.length);
    expect([...target]).toEqual([...Array(at).fill(0x55), ...bytes, ...Array(8).fill(0x55)]);
  });
  fc.assert(copies, { seed: 1, numRuns: 500 });
});
