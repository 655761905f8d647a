declare module 'seek-bzip' {
  interface ByteSink {
    writeByte(byte: number): void;
  }
  const bunzip: { decode(input: Uint8Array, output: ByteSink): void };
  export default bunzip;
}
