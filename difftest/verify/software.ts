// The C runtime on the simulator, behind adapters/runtime.c. One run serves all the requests: the
// guest's standard input draws them as it reads, and its standard output delivers the answers.

import type { HostFile } from '../../simulator/host.ts';
import { MemoryHost } from '../../simulator/memory-host.ts';
import { run } from '../../simulator/run.ts';
import { fromText, toText } from '../vectors/domains.ts';
import { operations } from '../vectors/operations.ts';
import type { OperationResult, Request } from '../vectors/vector.ts';
import { Breakdown, type Implementation } from './implementation.ts';

export const requestSize = 64;
export const answerSize = 32;
export const adapterArguments = ['runtime', ...operations.map(({ mnemonic }) => mnemonic)];

const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** A string is held in the records that follow a request's own, or an answer's. */
function recordCount({ operation: { inputs, output }, operands }: Request): number {
  if (output.width === 0) return 3;
  return inputs[0].width === 0 ? 2 + Math.floor(toText(operands[0]).length / requestSize) : 1;
}

function putRequest(view: DataView, at: number, request: Request, records: number): void {
  const { inputs, code } = request.operation;
  view.setInt32(at, records - 1);
  view.setInt32(at + 4, code);
  view.setInt32(at + 8, 0);
  view.setInt32(at + 12, request.rounding);
  request.operands.forEach((bits, place) => {
    const { width } = inputs[place];
    const start = at + 16 * place + 16;
    if (width === 0) {
      const text = `${toText(bits)}\0`;
      for (let n = 0; n < text.length; n++) view.setUint8(at + requestSize + n, text.charCodeAt(n));
    } else {
      view.setBigUint64(start, width === 64 ? bits : width === 32 ? bits << 32n : bits >> 64n);
      view.setBigUint64(start + 8, bits);
    }
  });
}

function getAnswer(
  view: DataView,
  at: number,
  { operation: { output } }: Request,
): OperationResult {
  const flags = view.getUint32(at + 20);
  if (output.width === 0) {
    const bytes = new Uint8Array(view.buffer, view.byteOffset + at + answerSize, 2 * answerSize);
    return { bits: fromText(String.fromCharCode(...bytes).split('\0')[0]), flags };
  }
  const first = view.getBigUint64(at);
  if (output.width === 128) return { bits: (first << 64n) | view.getBigUint64(at + 8), flags };
  return { bits: output.width === 32 ? first >> 32n : first, flags };
}

/** `describe` formats the error message, given what stopped the guest. */
export function softwareImplementation(
  executable: Uint8Array,
  describe: (cause: string) => string,
): Implementation {
  return async <T extends Request>(
    requests: Iterable<T>,
    receive: (request: T, outcome: OperationResult) => void,
  ) => {
    const source = requests[Symbol.iterator]();
    let next = source.next();
    let batch: T[] = [];
    const stream: HostFile = {
      read(into) {
        const view = viewOf(into);
        let size = 0;
        for (; !next.done; next = source.next()) {
          const records = recordCount(next.value);
          if (size + records * requestSize > into.length) break;
          putRequest(view, size, next.value, records);
          batch.push(next.value);
          size += records * requestSize;
        }
        return size;
      },
      write(bytes) {
        const view = viewOf(bytes);
        let at = 0;
        for (const request of batch) {
          receive(request, getAnswer(view, at, request));
          at += recordCount(request) * answerSize;
        }
        batch = [];
      },
      status: () => ({ kind: 'pipe', size: 0 }),
      close() {},
    };
    const host = Object.assign(new MemoryHost({}), { stdin: stream, stdout: stream });
    const { fault, status } = run(executable, { host, args: adapterArguments });
    if (status !== 0) {
      throw new Breakdown(describe(fault?.cause ?? `exit status ${status}`), batch);
    }
  };
}
