// Checks every decimal instruction that a program executes against the software library.
//
// The unit is wrapped so that it notes each instruction as a request for the adapter of `verify`,
// which serves the C runtime on a simulator of its own. Requests are served in batches, and nothing
// on the way allocates.

import { hex } from '../../diagnostics/wording.ts';
import { GuestKilled } from '../../simulator/machine/fault.ts';
import { MemoryHost } from '../../simulator/memory-host.ts';
import { run } from '../../simulator/run.ts';
import type { Fault } from '../../simulator/types.ts';
import { type DecimalOperation, type DecimalUnit, port } from '../../simulator/units/unit.ts';
import { type Operation, operations, type ValueType, widthOf } from '../vectors/operations.ts';
import { adapterArguments, answerSize, requestSize } from '../verify/software.ts';
import {
  type Datum,
  type Divergence,
  decimalDatum,
  flagsInWords,
  type Observation,
  roundingInWords,
} from './operation.ts';

const batchSize = 2 ** 18;

/** Byte offsets in a request and in an answer. */
const field = { code: 4, rounding: 12, operands: 16, flags: 20 };

/** What the unit and the library answered to one instruction. */
export interface Mismatch {
  /** How many instructions the program had executed before it. */
  readonly index: number;
  readonly request: DataView;
  readonly unit: DataView;
  /** Missing if the library did not come back. */
  readonly library: DataView | undefined;
}

/** The same unit, with each of its operations changed. */
function wrapped(
  unit: DecimalUnit,
  wrap: (compute: DecimalOperation, operation: Operation) => DecimalOperation,
): DecimalUnit {
  const entries = operations.flatMap((operation) => {
    const compute = unit[operation.mnemonic];
    return compute ? [[operation.mnemonic, wrap(compute, operation)]] : [];
  });
  return Object.fromEntries(entries);
}

const resultBytes = operations.map(({ format, resultType }) => widthOf(format, resultType) / 8);

/** A copy, since the buffers are used again. */
function recordAt({ buffer, byteOffset }: DataView, index: number, size: number): DataView {
  const start = byteOffset + index * size;
  return new DataView(buffer.slice(start, start + size));
}

export class InstructionCheck {
  /** To run the program with. */
  readonly unit: DecimalUnit;
  private readonly adapter: () => Uint8Array;
  private readonly requests = new DataView(new ArrayBuffer(batchSize * requestSize));
  private readonly answers = new DataView(new ArrayBuffer(batchSize * answerSize));
  private waiting = 0;
  private checked = 0;
  private mismatch: Mismatch | undefined;

  /** `adapter` is not asked for unless there is an instruction to check. */
  constructor(unit: DecimalUnit, adapter: () => Uint8Array) {
    this.adapter = adapter;
    this.unit = wrapped(unit, (compute, operation) => this.noting(compute, operation));
  }

  /** The check ends at the first mismatch. */
  finish(): { checked: number; mismatch: Mismatch | undefined } {
    this.serve();
    return { checked: this.checked, mismatch: this.mismatch };
  }

  private noting(compute: DecimalOperation, { code, resultType }: Operation): DecimalOperation {
    const { requests, answers } = this;
    // A condition code is one word at the unit's port, and a doubleword in an answer.
    const [start, words] = resultType === 'order' ? [4, 1] : [0, resultBytes[code] / 4];
    return (ports, rounding) => {
      const request = this.waiting * requestSize;
      const answer = this.waiting * answerSize;
      requests.setInt32(request + field.code, code);
      requests.setInt32(request + field.rounding, rounding);
      for (let at = 0; at < port.result; at++) {
        requests.setInt32(request + field.operands + 4 * at, ports[at]);
      }
      const flags = compute(ports, rounding);
      answers.setInt32(answer, 0);
      for (let at = 0; at < words; at++) {
        answers.setInt32(answer + start + 4 * at, ports[port.result + at]);
      }
      answers.setInt32(answer + field.flags, flags);
      if (++this.waiting === batchSize) this.serve();
      return flags;
    };
  }

  private serve(): void {
    const count = this.waiting;
    this.waiting = 0;
    if (count === 0 || this.mismatch) return;
    const host = new MemoryHost({
      stdin: new Uint8Array(this.requests.buffer, 0, count * requestSize),
    });
    run(this.adapter(), { host, args: adapterArguments });
    const output = host.output();
    const library = new DataView(output.buffer, output.byteOffset, output.length);
    const answered = output.length / answerSize;
    let index = 0;
    while (index < answered && this.agrees(library, index)) index++;
    this.checked += index;
    if (index === count) return;
    this.mismatch = {
      index: this.checked++,
      request: recordAt(this.requests, index, requestSize),
      unit: recordAt(this.answers, index, answerSize),
      library: index < answered ? recordAt(library, index, answerSize) : undefined,
    };
  }

  private agrees(library: DataView, index: number): boolean {
    const { answers } = this;
    const start = index * answerSize;
    const end = start + resultBytes[this.requests.getInt32(index * requestSize + field.code)];
    for (let at = start; at < end; at += 4) {
      if (library.getInt32(at) !== answers.getInt32(at)) return false;
    }
    return library.getInt32(start + field.flags) === answers.getInt32(start + field.flags);
  }
}

/** An observer that ends the run at the mismatch, so that the backtrace shows where it was. */
export function stoppingAt({ index }: Mismatch): () => void {
  let executed = 0;
  return () => {
    if (executed++ === index) throw new GuestKilled('SIGTRAP', 'the mismatch');
  };
}

const orders = ['equal', 'less', 'greater', 'unordered'];

function datumAt(view: DataView, at: number, { format }: Operation, type: ValueType): Datum {
  let bits = view.getBigUint64(at);
  if (widthOf(format, type) === 128) bits = (bits << 64n) | view.getBigUint64(at + 8);
  if (type === 'decimal') return decimalDatum(bits, format.width, 'dpd');
  const number = (type === 'order' && orders[Number(bits)]) || String(BigInt.asIntN(64, bits));
  return { number, bits: hex(bits, 64) };
}

export function describeMismatch(mismatch: Mismatch, build: string, stop?: Fault): Divergence {
  const { request, index } = mismatch;
  const operation = operations[request.getInt32(field.code)];
  const [innermost] = stop?.backtrace ?? [];
  const common = {
    operation: operation.mnemonic,
    place: stop?.backtrace.find(({ source }) => source)?.source,
    within: innermost?.source ? undefined : innermost?.function,
    operands: Array.from({ length: operation.arity }, (_, at) =>
      datumAt(request, field.operands + 16 * at, operation, operation.operandType),
    ),
    rounding: roundingInWords(request.getInt32(field.rounding)),
  };
  const observation = (by: string, answer: DataView | undefined): Observation => ({
    by,
    ...common,
    result: answer
      ? datumAt(answer, 0, operation, operation.resultType)
      : { number: 'no answer', bits: '' },
    flags: flagsInWords(answer?.getInt32(field.flags) ?? 0),
  });
  const observations = [
    observation(build, mismatch.unit),
    observation('software library', mismatch.library),
  ];
  return { in: 'result', after: index, observations };
}
