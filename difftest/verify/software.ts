// The C runtime on the simulator, behind adapters/runtime.c. One run serves all the requests: the
// guest's standard input draws them as it reads, and its standard output delivers the answers.

import { decode, type Encoding, encode, type Format } from '../../runtime/decimal/core.ts';
import type { HostFile } from '../../simulator/host.ts';
import { MemoryHost } from '../../simulator/memory-host.ts';
import { run } from '../../simulator/run.ts';
import { operations, widthOf } from '../vectors/operations.ts';
import type { Outcome, Request } from '../vectors/vector.ts';
import { Breakdown, type Implementation } from './implementation.ts';

export const requestSize = 64;
export const answerSize = 32;
export const adapterArguments = ['runtime', ...operations.map(({ mnemonic }) => mnemonic)];

const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

function putRequest(view: DataView, at: number, request: Request, encoding: Encoding): void {
  const { format, operandType, code } = request.operation;
  view.setBigUint64(at, BigInt(code));
  view.setBigUint64(at + 8, BigInt(request.rounding));
  request.operands.forEach((dpd, place) => {
    const recodes = encoding === 'bid' && operandType === 'decimal';
    const bits = recodes ? encode(format, 'bid', decode(format, 'dpd', dpd)) : dpd;
    view.setBigUint64(at + 16 * place + 16, format.width === 128 ? bits >> 64n : bits);
    view.setBigUint64(at + 16 * place + 24, bits);
  });
}

/** A result that is not canonical stays in BID, so that it cannot pass for the right one. */
function fromBid(format: Format, bits: bigint): bigint {
  const x = decode(format, 'bid', bits);
  return encode(format, 'bid', x) === bits ? encode(format, 'dpd', x) : bits;
}

function getAnswer(
  view: DataView,
  at: number,
  { operation }: Request,
  encoding: Encoding,
): Outcome {
  const { format, resultType } = operation;
  let bits = view.getBigUint64(at);
  if (widthOf(format, resultType) === 128) bits = (bits << 64n) | view.getBigUint64(at + 8);
  if (encoding === 'bid' && resultType === 'decimal') bits = fromBid(format, bits);
  return { bits, flags: view.getUint32(at + 20) };
}

/** `describe` formats the error message, given what stopped the guest. */
export function softwareImplementation(
  executable: Uint8Array,
  encoding: Encoding,
  describe: (cause: string) => string,
): Implementation {
  return async <T extends Request>(
    requests: Iterable<T>,
    receive: (request: T, outcome: Outcome) => void,
  ) => {
    const source = requests[Symbol.iterator]();
    let batch: T[] = [];
    const stream: HostFile = {
      read(into) {
        const view = viewOf(into);
        while ((batch.length + 1) * requestSize <= into.length) {
          const next = source.next();
          if (next.done) break;
          putRequest(view, batch.length * requestSize, next.value, encoding);
          batch.push(next.value);
        }
        return batch.length * requestSize;
      },
      write(bytes) {
        const view = viewOf(bytes);
        for (const [place, request] of batch.entries()) {
          receive(request, getAnswer(view, place * answerSize, request, encoding));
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
