// A quick allocator for unoptimised code, whose values are few and short-lived.
//
// Each virtual register keeps one physical register from its first instruction in the layout to its
// last. That covers its lifetime if every block has a predecessor above it, and no value is live at
// a block that has one below it. Physical registers are named only beside calls, returns and the
// entry, so a value that crosses no call may have any. Nothing is spilled: where these conditions
// fail or registers run out, the function is left to the full allocator.

import type { MachineFunction } from '../machine.ts';
import {
  callClobbers,
  firstVirtual,
  isPhysical,
  leafOrder,
  type Register,
  unitsOf,
  windowedOrder,
} from '../registers.ts';

/** Positions are those of `lifetimes.ts`. */
interface Span {
  readonly index: number;
  readonly start: number;
  end: number;
  lastDef: number;
  crossesCall: boolean;
  /** The other side of a move. */
  hint: Register | undefined;
  /** Where it is moved to `hint`, if that is a phi that an earlier block has written too. */
  movedAt: number;
}

const preserved = windowedOrder.integer.filter((register) => !((callClobbers >> register) & 1));

/** By virtual register, its physical one. */
export function scanLinearly(fn: MachineFunction): Register[] | undefined {
  const spans = fn.hasAssembly ? undefined : findSpans(fn);
  if (!spans) return undefined;
  const orders = fn.needsWindow ? windowedOrder : leafOrder;
  const homes = new Array<Register>(fn.registers.length);
  /** By register unit, the position from which it is free. */
  const freeFrom = new Array<number>(firstVirtual).fill(0);
  const isFree = (register: Register, units: number, start: number) => {
    for (let unit = 0; unit < units; unit++) if (freeFrom[register + unit] > start) return false;
    return true;
  };
  for (const { index, start, end, crossesCall, hint, movedAt } of spans) {
    const { kind } = fn.registers[index];
    if (crossesCall && kind !== 'integer') return undefined;
    const order = crossesCall ? preserved : orders[kind];
    const units = unitsOf(kind);
    let register = hint === undefined || hint < firstVirtual ? hint : homes[hint - firstVirtual];
    if (register !== undefined && !order.includes(register)) register = undefined;
    // A phi's register is reserved from its first move on, but is idle until this block's.
    const isBorrowed = register !== undefined && movedAt === end;
    for (let at = 0; register === undefined || !(isBorrowed || isFree(register, units, start)); ) {
      if (at === order.length) return undefined;
      register = order[at++];
    }
    homes[index] = register;
    if (!isBorrowed) for (let unit = 0; unit < units; unit++) freeFrom[register + unit] = end;
  }
  return homes;
}

/** In the order of their starts. */
function findSpans({ blocks, blockCount, registers }: MachineFunction): Span[] | undefined {
  const spans: Span[] = [];
  const byRegister = new Array<Span | undefined>(registers.length);
  const isAbove = new Array<boolean>(blockCount);
  let position = 0;
  let lastCall = -1;
  let lastLoop = 0;
  for (const { id, predecessors, instructions } of blocks) {
    let above = 0;
    for (const from of predecessors) if (isAbove[from.id]) above++;
    if (above === 0 && position > 0) return undefined;
    if (above < predecessors.length) lastLoop = position;
    isAbove[id] = true;
    const blockStart = position;
    for (const { kind, defs, uses } of instructions) {
      const isMoves = kind === 'moves';
      if (kind === 'call') lastCall = position;
      position++;
      for (let at = 0; at < uses.length; at++) {
        if (uses[at] < firstVirtual) continue;
        const span = byRegister[uses[at] - firstVirtual];
        if (!span || span.start < lastLoop) return undefined;
        span.end = position;
        if (span.lastDef < lastCall) span.crossesCall = true;
        if (!isMoves) continue;
        const to = defs[at];
        const phi = to < firstVirtual ? undefined : byRegister[to - firstVirtual];
        if (phi && phi.end <= blockStart && span.start > blockStart) {
          span.hint = to;
          span.movedAt = position;
        } else if (to < firstVirtual && !isPhysical(span.hint ?? -1)) span.hint = to;
      }
      for (let at = 0; at < defs.length; at++) {
        const index = defs[at] - firstVirtual;
        if (index < 0) continue;
        const known = byRegister[index];
        if (known) {
          known.end = position + 1;
          known.lastDef = position;
          continue;
        }
        const span: Span = {
          index,
          start: position,
          end: position + 1,
          lastDef: position,
          crossesCall: false,
          hint: isMoves ? uses[at] : undefined,
          movedAt: 0,
        };
        byRegister[index] = span;
        spans.push(span);
      }
      position++;
    }
  }
  return spans;
}
