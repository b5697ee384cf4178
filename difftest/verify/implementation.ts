// What `verify` tests, and the two implementations that run in this process.

import { Flag } from '../../runtime/decimal/core.ts';
import { fromWords, storeWords } from '../../runtime/decimal/words.ts';
import { type DecimalUnit, port, portWords, type UnitBatch } from '../../simulator/units/unit.ts';
import { operations } from '../vectors/operations.ts';
import { type OperationResult, type Request, vectorOfBits } from '../vectors/vector.ts';

/**
 * Answers requests in their order. It may read far ahead of its answers, though not without
 * bound, and need not give the last answers until the requests have ended.
 */
export type Implementation = <T extends Request>(
  requests: Iterable<T>,
  receive: (request: T, outcome: OperationResult) => void,
) => Promise<void>;

/** The implementation stopped working. */
export class Breakdown extends Error {
  /** The requests that may have caused it, the earliest first. */
  readonly suspects: readonly Request[];

  constructor(message: string, suspects: readonly Request[] = []) {
    super(message);
    this.suspects = suspects;
  }
}

/**
 * The request that breaks the implementation by itself, or else the first suspect. One that
 * buffers its answers loses some when it stops, so the first without an answer may be innocent.
 */
export async function findBreakingRequest(
  suspects: readonly Request[],
  implementation: Implementation,
) {
  const breaks = (start: number, end: number) =>
    implementation(suspects.slice(start, end), () => {}).then(
      () => false,
      () => true,
    );
  if (suspects.length <= 1 || (await breaks(0, 1))) return suspects.at(0);
  let [start, end] = [1, suspects.length];
  while (end - start > 1) {
    const middle = (start + end) >> 1;
    if (await breaks(start, middle)) end = middle;
    else start = middle;
  }
  return (await breaks(start, end)) ? suspects[start] : suspects[0];
}

function oneByOne(answer: (request: Request) => OperationResult): Implementation {
  return async (requests, receive) => {
    for (const request of requests) receive(request, answer(request));
  };
}

const batchSize = 4096;

export function inBatches(answerAll: UnitBatch): Implementation {
  return async <T extends Request>(
    requests: Iterable<T>,
    receive: (x: T, y: OperationResult) => void,
  ) => {
    let batch: T[] = [];
    const flush = () => {
      for (const [at, outcome] of answerAll(batch).entries()) receive(batch[at], outcome);
      batch = [];
    };
    for (const request of requests) if (batch.push(request) === batchSize) flush();
    if (batch.length > 0) flush();
  };
}

export const reference = oneByOne((request) => vectorOfBits(request, 0).expected);

/**
 * Gives the reference's answer wherever the implementation's differs only in what IEEE 754 leaves
 * open: which quiet NaN results, whether `0 * Infinity + NaN` is invalid, and which integer an
 * invalid conversion gives.
 */
export function withAnyNan(implementation: Implementation): Implementation {
  const excused = (request: Request, outcome: OperationResult): OperationResult => {
    const { output, shape } = request.operation;
    const actual = output.decode(outcome.bits);
    const isInteger = output.type.kind === 'integer';
    const isCanonical = () =>
      output.type.kind !== 'decimal' || output.encode(actual) === outcome.bits;
    if (!isInteger && !(actual.kind === 'quiet' && isCanonical())) return outcome;
    const { expected, result, values } = vectorOfBits(request, 0);
    if (isInteger ? expected.flags !== Flag.invalid : result.kind !== 'quiet') return outcome;
    const mayBeQuiet =
      shape === 'fused' &&
      values[2].kind === 'quiet' &&
      values.every(({ kind }) => kind !== 'signalling');
    return mayBeQuiet && outcome.flags === 0 ? expected : { ...outcome, bits: expected.bits };
  };
  return (requests, receive) =>
    implementation(requests, (request, outcome) => receive(request, excused(request, outcome)));
}

/** The unit must have every operation that it is asked. */
export function unitImplementation(unit: DecimalUnit): Implementation {
  const words = new Int32Array(portWords);
  const byCode = operations.map(({ mnemonic }) => unit[mnemonic]);
  const ports = [port.a, port.b, port.c];
  const load = (at: number) => fromWords(words[at], words[at + 1]);
  return oneByOne((request) => {
    const { mnemonic, code, format, output } = request.operation;
    for (let place = 0; place < request.operands.length; place++) {
      const bits = request.operands[place];
      storeWords(words, ports[place], format.width === 128 ? bits >> 64n : bits);
      if (format.width === 128) storeWords(words, ports[place] + 2, bits);
    }
    const flags = byCode[code]?.(words, request.rounding);
    if (flags === undefined) throw new RangeError(`the unit lacks ${mnemonic}`);
    if (output.type.kind === 'code') return { bits: fromWords(0, words[port.result]), flags };
    const first = load(port.result);
    const isWide = output.width === 128;
    return { bits: isWide ? (first << 64n) | load(port.result + 2) : first, flags };
  });
}
