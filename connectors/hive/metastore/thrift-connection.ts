/** Calls in Thrift's binary protocol, unframed, one at a time. */
import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import thrift, { type TProtocol, type TTransport } from 'thrift';
import { type Codec, struct, text } from './thrift-codec.ts';

const { MessageType } = thrift.Thrift;
const FAILURE = struct({ message: [1, text] });

export class ThriftConnection {
  private readonly socket: Socket;
  private onBytes?: (input: TTransport) => void;

  constructor(host: string, port: number) {
    this.socket = connect({ host, port, noDelay: true, keepAlive: true });
    this.socket.on('error', () => {}); // The call under way gets it too.
    this.socket.on('timeout', () => this.socket.destroy(new Error('It does not answer')));
    this.socket.on(
      'data',
      thrift.TBufferedTransport.receiver((input) => this.onBytes?.(input), 0),
    );
  }

  get isOpen(): boolean {
    return !this.socket.destroyed;
  }

  /** The socket keeps the process alive only while a call waits. */
  async call<Result>(
    method: string,
    writeArguments: (output: TProtocol) => void,
    result: Codec<Result>,
    timeout: number,
  ): Promise<Result> {
    const { socket } = this;
    const done = new AbortController();
    const answer = new Promise<Result>((resolve, reject) => {
      this.onBytes = (input) => {
        try {
          resolve(readAnswer(new thrift.TBinaryProtocol(input), result));
          input.commitPosition();
        } catch (error) {
          if ((error as Error).name === 'InputBufferUnderrunError') return input.rollbackPosition();
          reject(error);
          this.close();
        }
      };
    });
    const closed = once(socket, 'close', { signal: done.signal }).then(() => {
      throw new Error('It closed the connection');
    });
    const transport = new thrift.TBufferedTransport(
      undefined,
      (bytes) => bytes && socket.write(bytes),
    );
    const output = new thrift.TBinaryProtocol(transport);
    output.writeMessageBegin(method, MessageType.CALL, 0);
    writeArguments(output);
    output.flush();
    socket.ref().setTimeout(timeout);
    try {
      return await Promise.race([answer, closed]);
    } finally {
      done.abort();
      socket.unref().setTimeout(0);
    }
  }

  close(): void {
    this.socket.destroy();
  }
}

function readAnswer<Result>(input: TProtocol, result: Codec<Result>): Result {
  if (input.readMessageBegin().mtype !== MessageType.EXCEPTION) return result.read(input);
  throw new Error(FAILURE.read(input).message);
}
