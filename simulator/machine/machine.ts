// The registers, as TypeScript sees them while translated code is not holding them in locals.

import { fp, sp } from '../../backend/isa/registers.ts';
import { areas, stackBias, state, topWindow, windowBytes, windowOffset } from './layout.ts';
import type { GuestMemory } from './memory.ts';

/** The rounding mode, the trap enables, and the accrued and current exceptions. */
const writableFsr = 0xcf8003ff | 0;
const roundingAndTraps = 0xcf800000 | 0;
const gsrOverridesRounding = 1 << 27;

export class Machine {
  readonly memory: GuestMemory;
  readonly words: Int32Array;
  readonly longs: BigUint64Array;

  constructor(memory: GuestMemory) {
    this.memory = memory;
    this.words = memory.words;
    this.longs = memory.longs;
    this.window = topWindow;
  }

  get window(): number {
    return this.words[state.window / 4];
  }

  set window(offset: number) {
    this.words[state.window / 4] = offset;
  }

  /** The address of the next instruction. */
  get pc(): number {
    return this.memory.plan.base + (this.words[state.pc / 4] & ~3);
  }

  get npc(): number {
    const isStepping = this.words[state.pc / 4] & 1;
    return isStepping ? this.memory.plan.base + this.words[state.npc / 4] : this.pc + 4;
  }

  jump(pc: number, npc = pc + 4): void {
    const { base } = this.memory.plan;
    this.words[state.pc / 4] = (pc - base) | (npc === pc + 4 ? 0 : 1);
    this.words[state.npc / 4] = npc - base;
  }

  get(register: number): bigint {
    return this.longs[this.offsetOf(register) / 8];
  }

  set(register: number, value: bigint | number): void {
    if (register !== 0) this.longs[this.offsetOf(register) / 8] = BigInt(value);
  }

  /** A register as a signed number, which is exact for any address or size that can be valid. */
  number(register: number): number {
    return this.numberAt(this.offsetOf(register));
  }

  numberAt(offset: number): number {
    return this.words[offset / 4 + 1] * 2 ** 32 + (this.words[offset / 4] >>> 0);
  }

  get ccr(): number {
    const bits = this.words[state.codeBits / 4];
    if (bits >= 0) return bits;
    const left = this.longs[state.codeLeft / 8];
    const right = this.longs[state.codeRight / 8];
    return (differenceCodes(64, left, right) << 4) | differenceCodes(32, left, right);
  }

  set ccr(bits: number) {
    this.words[state.codeBits / 4] = bits & 0xff;
  }

  get fsr(): bigint {
    const [first, ...others] = this.words.subarray(state.floatCodes / 4, state.floatCodes / 4 + 4);
    const high = others.reduce((bits, code, index) => bits | (code << (2 * index)), 0);
    return (BigInt(high) << 32n) | BigInt((this.words[state.fsr / 4] | (first << 10)) >>> 0);
  }

  set fsr(value: bigint) {
    this.loadFsr(Number(value & 0xffffffffn), Number(value >> 32n));
  }

  /** Without the high word, the other three condition codes stay. */
  loadFsr(low: number, high: number | undefined): void {
    const { words } = this;
    const codes = state.floatCodes / 4;
    words[state.fsr / 4] = low & writableFsr;
    words[codes] = (low >> 10) & 3;
    if (high !== undefined) {
      for (let index = 0; index < 3; index++) words[codes + 1 + index] = (high >> (2 * index)) & 3;
    }
    this.noteFloatMode();
  }

  /** FSR's rounding mode, unless GSR overrides it. */
  get binaryRounding(): number {
    const gsr = this.words[state.gsr / 4];
    return gsr & gsrOverridesRounding ? (gsr >>> 25) & 3 : this.words[state.fsr / 4] >>> 30;
  }

  /** Must follow a change to the modes in FSR or GSR. */
  noteFloatMode(): void {
    const fsr = this.words[state.fsr / 4];
    this.words[state.unusualFloat / 4] = (fsr & roundingAndTraps) | this.binaryRounding;
  }

  /**
   * Stores every caller's window in its stack frame. The current one is then the only one, and
   * moves to the top, so that translated code can test for overflow and underflow with constants.
   */
  flushWindows(): void {
    const current = this.window;
    for (let window = current + windowBytes; window <= topWindow; window += windowBytes) {
      this.spill(window);
    }
    const from = (areas.windows + current) / 4;
    this.words.copyWithin((areas.windows + topWindow) / 4, from, from + 48);
    this.window = topWindow;
  }

  /** Stores a window's locals and ins at its stack pointer. */
  spill(window = this.window): void {
    const frame = this.numberAt(windowOffset(sp) + window) + stackBias;
    this.memory.check('store', frame, windowBytes, 8);
    const from = (windowOffset(16) + window) / 4;
    copyWords(this.words, this.memory.wordIndex(frame), from, 32);
  }

  /** Loads the current locals and ins from the stack pointer. */
  fill(): void {
    const frame = this.number(sp) + stackBias;
    this.memory.check('load', frame, windowBytes, 8);
    const from = this.memory.wordIndex(frame);
    copyWords(this.words, this.offsetOf(16) / 4, from, 32);
  }

  /** A `restore` with one window left, which loads the caller's from the stack. */
  restoreFromStack(): void {
    this.memory.check('load', this.number(fp) + stackBias, windowBytes, 8);
    copyWords(this.words, this.offsetOf(8) / 4, this.offsetOf(24) / 4, 16);
    this.fill();
  }

  private offsetOf(register: number): number {
    return register < 8 ? state.globals + 8 * register : windowOffset(register) + this.window;
  }
}

/** For so few words, a loop is quicker than `copyWithin`. */
function copyWords(words: Int32Array, to: number, from: number, count: number): void {
  for (let at = 0; at < count; at++) words[to + at] = words[from + at];
}

function differenceCodes(width: number, left: bigint, right: bigint): number {
  const exact = BigInt.asIntN(width, left) - BigInt.asIntN(width, right);
  const result = BigInt.asIntN(width, exact);
  const borrow = BigInt.asUintN(width, left) < BigInt.asUintN(width, right);
  return (+(result < 0n) << 3) | (+(result === 0n) << 2) | (+(result !== exact) << 1) | +borrow;
}
