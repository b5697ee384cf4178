// Checks every decimal instruction that a program executes against the software library.
//
// The source registers and DFSR before each instruction make a request for the adapter of `verify`,
// which serves the C runtime on a simulator of its own. Its answer says what the destination, DFSR
// and FSR must hold afterwards. Requests are served in batches, and nothing on the way allocates.

import { hex } from '../../diagnostics/wording.ts';
import {
  type GuestFault,
  GuestKilled,
  signalName,
  signalNumber,
} from '../../simulator/machine/fault.ts';
import type { Machine } from '../../simulator/machine/machine.ts';
import type { DecimalMonitor, Fault } from '../../simulator/types.ts';
import type { Domain } from '../vectors/domains.ts';
import { type Operation, operationNamed, operations } from '../vectors/operations.ts';
import { answerSize, requestSize } from '../verify/software.ts';
import {
  dfsrAfter,
  dfsrIndex,
  flagsOf,
  fsrAfter,
  fsrIndex,
  operandsOf,
  registerNames,
  reservedRounding,
  roundingOf,
  trapsOf,
  withoutTrapType,
} from './decimal-state.ts';
import type { LibraryAnswers } from './library-answers.ts';
import {
  type Datum,
  type Divergence,
  decimalDatum,
  flagsInWords,
  type Observation,
  roundingInWords,
} from './operation.ts';

/** Small enough to stay in the processor's cache. */
const batchSize = 2 ** 12;

/** Byte offsets in a request and in an answer. */
const field = { code: 4, rounding: 12, operands: 16, flags: 20 };

/**
 * Byte offsets in the record of an instruction's effect, which starts with the destination, as an
 * answer does. `stray` is the index of a word that changed and had no reason to, or else zero.
 */
const effect = { dfsr: 16, fsr: 20, signal: 24, stray: 28, dfsrBefore: 32, fsrBefore: 36 };
const effectSize = 40;

const [illegalInstruction, arithmeticTrap] = ['SIGILL', 'SIGFPE'].map(signalNumber);
const registers = Int32Array.from(registerNames.keys());
const resultBytes = operations.map(({ output }) => output.width / 8);

/** The library has nothing to say of an extension. The program's results are still compared. */
const isChecked = (mnemonic: string) => operationNamed(mnemonic)?.set !== 'extension';

export interface Mismatch {
  /** How many instructions had been checked before it. */
  readonly index: number;
  readonly request: DataView;
  readonly found: DataView;
  /** Missing if the library did not come back. */
  readonly expected: DataView | undefined;
}

/** A copy, since the buffers are used again. */
function recordAt({ buffer, byteOffset }: DataView, index: number, size: number): DataView {
  const start = byteOffset + index * size;
  return new DataView(buffer.slice(start, start + size));
}

/** Zero if the two are equal at every index. */
function lastChanged(indexes: Int32Array, before: Int32Array, after: Int32Array): number {
  for (let at = indexes.length - 1; at >= 0; at--) {
    const index = indexes[at];
    if (before[index] !== after[index]) return index;
  }
  return 0;
}

/** One instruction of the program. */
interface Watched {
  readonly words: Int32Array;
  readonly destination: readonly number[];
}

export class InstructionCheck implements DecimalMonitor {
  private readonly library: LibraryAnswers;
  private readonly requests = new DataView(new ArrayBuffer(batchSize * requestSize));
  private readonly effects = new DataView(new ArrayBuffer(batchSize * effectSize));
  private readonly expected = new DataView(new ArrayBuffer(effectSize));
  /** The machine's words before the running instruction, as far as the last of `registers`. */
  private readonly before = new Int32Array(Math.max(...registers) + 1);
  private running: Watched | undefined;
  private waiting = 0;
  private checked = 0;
  private unchecked = 0;
  private mismatch: Mismatch | undefined;

  constructor(library: LibraryAnswers) {
    this.library = library;
  }

  watch({ words }: Machine, mnemonic: string, word: number): () => void {
    const { requests, effects, before } = this;
    if (!isChecked(mnemonic)) return () => this.unchecked++;
    const operation = operationNamed(mnemonic) as Operation;
    const { sources, destination } = operandsOf(operation, word);
    const watched = { words, destination };
    const state = words.subarray(0, before.length);
    return () => {
      const request = this.waiting * requestSize;
      const rounding = roundingOf(words[dfsrIndex]);
      requests.setInt32(request + field.code, operation.code);
      requests.setInt32(request + field.rounding, rounding === reservedRounding ? 0 : rounding);
      for (let operand = 0; operand < sources.length; operand++) {
        const source = sources[operand];
        const start = request + field.operands + 16 * operand;
        for (let at = 0; at < source.length; at++) {
          requests.setInt32(start + 4 * at, words[source[at]]);
        }
      }
      effects.setInt32(this.waiting * effectSize + effect.dfsrBefore, words[dfsrIndex]);
      effects.setInt32(this.waiting * effectSize + effect.fsrBefore, words[fsrIndex]);
      before.set(state);
      this.running = watched;
    };
  }

  settle(fault?: GuestFault): void {
    if (!this.running) return;
    const { effects, before } = this;
    const { words, destination } = this.running;
    const record = this.waiting * effectSize;
    this.running = undefined;
    // A condition code is one word in the machine, and a doubleword in an answer.
    const start = destination.length === 1 ? record + 4 : record;
    effects.setInt32(record, 0);
    for (let at = 0; at < destination.length; at++) {
      const index = destination[at];
      effects.setInt32(start + 4 * at, words[index]);
      if (!fault) before[index] = words[index];
    }
    const stray = lastChanged(registers, before, words);
    const fsr = words[fsrIndex];
    const signal = fault?.signal ?? 0;
    effects.setInt32(record + effect.dfsr, words[dfsrIndex]);
    effects.setInt32(record + effect.fsr, signal === arithmeticTrap ? fsr : withoutTrapType(fsr));
    effects.setInt32(record + effect.signal, signal);
    effects.setInt32(record + effect.stray, stray);
    if (++this.waiting === batchSize) this.serve();
  }

  /** The check ends at the first mismatch. */
  finish(): { checked: number; unchecked: number; mismatch: Mismatch | undefined } {
    this.serve();
    return { checked: this.checked, unchecked: this.unchecked, mismatch: this.mismatch };
  }

  private serve(): void {
    const count = this.waiting;
    this.waiting = 0;
    if (count === 0 || this.mismatch) return;
    const words = new Int32Array(this.requests.buffer);
    const numbers = this.library.ask(words, count);
    const answered = numbers.length;
    let index = 0;
    while (index < answered && this.agrees(index, numbers[index] * answerSize)) index++;
    this.checked += index;
    if (index === count) {
      // An operand that was left over would make equal requests look different.
      words.fill(0, 0, (count * requestSize) / 4);
      return;
    }
    this.mismatch = {
      index: this.checked++,
      request: recordAt(this.requests, index, requestSize),
      found: recordAt(this.effects, index, effectSize),
      expected: index < answered ? recordAt(this.expected, 0, effectSize) : undefined,
    };
  }

  /** Leaves in `expected` the effect that the instruction should have had. */
  private agrees(index: number, answer: number): boolean {
    const { effects, expected } = this;
    const { answers } = this.library;
    const record = index * effectSize;
    const dfsr = effects.getInt32(record + effect.dfsrBefore);
    const fsr = effects.getInt32(record + effect.fsrBefore);
    const flags = answers.getInt32(answer + field.flags);
    const isIllegal = roundingOf(dfsr) === reservedRounding;
    const signal = isIllegal ? illegalInstruction : trapsOf(fsr, flags) ? arithmeticTrap : 0;
    expected.setInt32(effect.dfsr, isIllegal ? dfsr : dfsrAfter(dfsr, flags));
    expected.setInt32(effect.fsr, isIllegal ? withoutTrapType(fsr) : fsrAfter(fsr, flags));
    expected.setInt32(effect.signal, signal);
    // After a trap there is no result, and a change to the destination counts as stray.
    const length = signal
      ? 0
      : resultBytes[this.requests.getInt32(index * requestSize + field.code)];
    let differing = 0;
    for (let at = 0; at < length; at += 4) {
      expected.setInt32(at, answers.getInt32(answer + at));
      differing |= expected.getInt32(at) ^ effects.getInt32(record + at);
    }
    for (let at = effect.dfsr; at <= effect.stray; at += 4) {
      differing |= expected.getInt32(at) ^ effects.getInt32(record + at);
    }
    return differing === 0;
  }
}

/** A monitor that ends the run at the mismatch, so that the backtrace shows where it was. */
export function stoppingAt({ index }: Mismatch): DecimalMonitor {
  let executed = 0;
  const count = () => {
    if (executed++ === index) throw new GuestKilled('SIGTRAP', 'the mismatch');
  };
  return { watch: (_, mnemonic) => (isChecked(mnemonic) ? count : () => {}), settle() {} };
}

const orders = ['equal', 'less', 'greater', 'unordered'];

function datumAt(view: DataView, at: number, { type, width }: Domain): Datum {
  let bits = view.getBigUint64(at);
  if (width === 128) bits = (bits << 64n) | view.getBigUint64(at + 8);
  if (type.kind === 'decimal') return decimalDatum(bits, type.format.width, 'dpd');
  const number = (type.kind === 'code' && orders[Number(bits)]) || String(BigInt.asIntN(64, bits));
  return { number, bits: hex(bits, 64) };
}

function resultOf(record: DataView | undefined, operation: Operation): Datum {
  if (!record) return { number: 'no answer', bits: '' };
  const signal = record.getInt32(effect.signal);
  if (signal) return { number: signalName(signal), bits: '' };
  return datumAt(record, 0, operation.output);
}

/** What the result and DFSR's flags do not show of the difference between two effects. */
function stateOf(record: DataView | undefined, other: DataView | undefined): string[] | undefined {
  if (!record || !other) return undefined;
  const change = (at: number) => record.getInt32(at) ^ other.getInt32(at);
  const shown = (at: number, width: number) => hex(BigInt(record.getUint32(at)), width);
  const stray = registerNames.get(change(effect.stray));
  const lines = [
    change(effect.dfsr) !== flagsOf(change(effect.dfsr)) && `DFSR: ${shown(effect.dfsr, 8)}`,
    change(effect.fsr) && !flagsOf(change(effect.dfsr)) && `FSR: ${shown(effect.fsr, 32)}`,
    stray && `${stray}: ${record.getInt32(effect.stray) ? 'changed' : 'unchanged'}`,
  ].filter((line) => typeof line === 'string');
  return lines.length > 0 ? lines : undefined;
}

export function describeMismatch(mismatch: Mismatch, build: string, stop?: Fault): Divergence {
  const { request, index, found, expected } = mismatch;
  const operation = operations[request.getInt32(field.code)];
  const [innermost] = stop?.backtrace ?? [];
  const common = {
    operation: operation.mnemonic,
    place: stop?.backtrace.find(({ source }) => source)?.source,
    within: innermost?.source ? undefined : innermost?.function,
    operands: Array.from({ length: operation.arity }, (_, at) =>
      datumAt(request, field.operands + 16 * at, operation.inputs[at]),
    ),
    rounding: roundingInWords(roundingOf(found.getInt32(effect.dfsrBefore))),
  };
  const observation = (by: string, record?: DataView, other?: DataView): Observation => ({
    by,
    ...common,
    result: resultOf(record, operation),
    flags: flagsInWords(flagsOf(record?.getInt32(effect.dfsr) ?? 0)),
    state: stateOf(record, other),
  });
  const observations = [
    observation(build, found, expected),
    observation('software library', expected, found),
  ];
  return { in: 'result', after: index, observations };
}
