// The privileged state of a core with no operating system: its ring of register windows, its trap
// stack and its sets of globals. Translated code sees only the current window, which never moves.

import { controlRegisters, l0, o0, sp } from '../../backend/isa/registers.ts';
import {
  outsideTrap,
  trapsTooDeep,
  unmodelledRegister,
} from '../../diagnostics/catalogue/simulator.ts';
import { GuestFault } from '../machine/fault.ts';
import { areas, stackBias, state, topWindow, windowBytes } from '../machine/layout.ts';
import type { Machine } from '../machine/machine.ts';

const windowCount = 8;
const trapLevels = 6;
const globalLevels = 4;

export const trapTypes = { cleanWindow: 0x24, spill: 0x80, fill: 0xc0, software: 0x100 };

/** An instruction needs the program's own handler first. */
export class WindowTrap extends GuestFault {
  readonly type: number;
  /** The window that the handler starts in. */
  readonly window: number;

  constructor(type: number, window: number) {
    super('SIGILL', 'window trap');
    this.type = type;
    this.window = window;
  }
}

const { tpc, tnpc, tstate, tt, tba, pstate, tl, pil, cwp, gl } = controlRegisters.privileged;
const { cansave, canrestore, cleanwin, otherwin, wstate } = controlRegisters.privileged;

/** The bits of each small register. */
const masks: Readonly<Partial<Record<number, number>>> = {
  ...Object.fromEntries([cwp, cansave, canrestore, cleanwin, otherwin].map((name) => [name, 7])),
  ...{ [pstate]: 0x1fff, [tl]: 7, [pil]: 15, [wstate]: 63, [gl]: 7 },
};

/** Privileged, with the floating-point unit on and interrupts off. */
const handlerState = 0x14;

/** In doublewords. A window's outs, locals and ins lie in that order. */
const currentWindow = (areas.windows + topWindow) / 8;

const inRing = (window: number) => window & (windowCount - 1);

export class BareCore {
  private readonly machine: Machine;
  /** The small registers, by number. */
  private readonly control = new Array<number>(32).fill(0);
  /** %tpc, %tnpc, %tstate and %tt for each trap level. */
  private readonly trapStack = new BigUint64Array(4 * (trapLevels + 1));
  private trapBase = 0n;
  /** Each window's locals and ins. */
  private readonly ring = new BigUint64Array(16 * windowCount);
  private readonly globals = new BigUint64Array(8 * globalLevels);

  constructor(machine: Machine) {
    this.machine = machine;
    this.control[pstate] = handlerState;
    this.control[cansave] = windowCount - 2;
    this.control[cleanwin] = windowCount - 1;
  }

  read(register: number): bigint {
    if (register <= tt) return this.trapStack[this.inTrapStack(register)];
    if (register === tba) return this.trapBase;
    if (masks[register] === undefined) throw new GuestFault('SIGILL', unmodelledRegister(register));
    return BigInt(this.control[register]);
  }

  write(register: number, value: bigint): void {
    this.read(register);
    const small = Number(value & BigInt(masks[register] ?? 0));
    if (register <= tt) this.trapStack[this.inTrapStack(register)] = value;
    else if (register === tba) this.trapBase = value & ~0x7fffn;
    else if (register === cwp) this.enterWindow(small);
    else if (register === gl) this.enterGlobals(small);
    else this.control[register] = register === tl ? Math.min(small, trapLevels) : small;
  }

  save(): void {
    const { control } = this;
    if (control[cansave] === 0) throw this.spillTrap();
    if (control[cleanwin] === control[canrestore]) {
      throw new WindowTrap(trapTypes.cleanWindow, control[cwp] + 1);
    }
    this.count(-1, 1);
    this.enterWindow(control[cwp] + 1);
  }

  restore(): void {
    const { control } = this;
    if (control[canrestore] === 0) {
      throw new WindowTrap(trapTypes.fill + this.handlerOffset(), control[cwp] - 1);
    }
    this.count(1, -1);
    this.enterWindow(control[cwp] - 1);
  }

  flushw(): void {
    if (this.control[cansave] !== windowCount - 2) throw this.spillTrap();
  }

  saved(): void {
    this.count(1, 0);
    this.control[this.control[otherwin] > 0 ? otherwin : canrestore]--;
  }

  restored(): void {
    const { control } = this;
    this.count(0, 1);
    control[control[otherwin] > 0 ? otherwin : cansave]--;
    control[cleanwin] = Math.min(control[cleanwin] + 1, windowCount - 1);
  }

  /** pc stands at the instruction that traps. */
  enterTrap(type: number, window = this.control[cwp]): void {
    const { machine, control } = this;
    if (control[tl] === trapLevels) throw new GuestFault('SIGILL', trapsTooDeep(trapLevels));
    const high = (control[gl] << 8) | machine.ccr;
    const low = (machine.words[state.asi / 4] << 24) | (control[pstate] << 8) | control[cwp];
    const half = control[tl]++ > 0 ? 0x4000 : 0;
    const saved = [machine.pc, machine.npc, high * 2 ** 32 + (low >>> 0), type];
    this.trapStack.set(saved.map(BigInt), 4 * control[tl]);
    control[pstate] = handlerState;
    this.enterGlobals(control[gl] + 1);
    this.enterWindow(window);
    machine.jump(Number(this.trapBase) + half + 32 * type);
  }

  /** `retry` runs the instruction that trapped again, and `done` goes on after it. */
  leaveTrap(retries: boolean): void {
    const { machine, control } = this;
    const [pc, npc, saved] = [tpc, tnpc, tstate].map((register) => Number(this.read(register)));
    const high = Math.floor(saved / 2 ** 32);
    control[tl]--;
    control[pstate] = (saved >> 8) & 0x1fff;
    machine.words[state.asi / 4] = saved >>> 24;
    machine.ccr = high;
    this.enterGlobals(high >> 8);
    this.enterWindow(saved);
    if (retries) machine.jump(pc, npc);
    else machine.jump(npc);
  }

  /** Stores the callers' windows in their frames, where a backtrace looks for them. */
  storeWindows(): void {
    const { ring, control } = this;
    const { memory } = this.machine;
    for (let back = 1; back <= control[canrestore]; back++) {
      const window = control[cwp] - back;
      // A window's stack pointer is among the ins of the next.
      const pointer =
        back === 1 ? this.machine.get(sp + 16) : ring[16 * inRing(window + 1) + 8 + sp - o0];
      const frame = Number(pointer) + stackBias;
      if (frame % 8 !== 0 || !memory.allows('store', frame, windowBytes)) return;
      for (let at = 0; at < 16; at++)
        memory.setLong(frame + 8 * at, ring[16 * inRing(window) + at]);
    }
  }

  private inTrapStack(register: number): number {
    if (this.control[tl] === 0) throw new GuestFault('SIGILL', outsideTrap());
    return 4 * this.control[tl] + register;
  }

  private count(savable: number, restorable: number): void {
    this.control[cansave] += savable;
    this.control[canrestore] += restorable;
  }

  private spillTrap(): WindowTrap {
    const window = this.control[cwp] + this.control[cansave] + 2;
    return new WindowTrap(trapTypes.spill + this.handlerOffset(), window);
  }

  /** %wstate chooses among eight handlers for a program's own windows, and eight for others'. */
  private handlerOffset(): number {
    const { control } = this;
    return control[otherwin] > 0 ? 0x20 + 4 * (control[wstate] >> 3) : 4 * (control[wstate] & 7);
  }

  private enterWindow(window: number): void {
    const { ring, control } = this;
    const { longs } = this.machine;
    const place = (of: number, register: number) =>
      register < l0 ? 16 * inRing(of + 1) + register : 16 * inRing(of) + register - l0;
    for (let at = 0; at < 24; at++) ring[place(control[cwp], o0 + at)] = longs[currentWindow + at];
    control[cwp] = inRing(window);
    for (let at = 0; at < 24; at++) longs[currentWindow + at] = ring[place(window, o0 + at)];
  }

  private enterGlobals(level: number): void {
    const { globals, control } = this;
    const visible = this.machine.longs.subarray(state.globals / 8, state.globals / 8 + 8);
    globals.set(visible, 8 * control[gl]);
    control[gl] = Math.min(level, globalLevels - 1);
    visible.set(globals.subarray(8 * control[gl], 8 * control[gl] + 8));
  }
}
