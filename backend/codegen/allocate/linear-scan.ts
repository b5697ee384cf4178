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
  isConstant,
  leafOrder,
  type Register,
  unitsOf,
  windowedOrder,
} from '../registers.ts';
import { countUpTo } from './ranges.ts';

/** Positions are those of `lifetimes.ts`. */
interface Span {
  readonly index: number;
  readonly start: number;
  end: number;
  lastDef: number;
  crossesCall: boolean;
  /** For a phi, where later blocks write it. It is idle from one of its moves to the next. */
  joins: number[] | undefined;
  /** A physical and a virtual register that it is moved to or from. */
  hint: Register | undefined;
  partner: Span | undefined;
}

const preserved = windowedOrder.integer.filter((register) => !((callClobbers >> register) & 1));
/** How many moves are followed in search of a register that would make them needless. */
const mostPartners = 4;

/** By virtual register, its physical one. */
export function scanLinearly(fn: MachineFunction): Register[] | undefined {
  const spans = fn.hasAssembly ? undefined : findSpans(fn);
  if (!spans) return undefined;
  const orders = fn.needsWindow ? windowedOrder : leafOrder;
  const homes = new Array<Register>(fn.registers.length);
  const holders = new Holders();
  for (const span of spans) {
    const { kind } = fn.registers[span.index];
    if (span.crossesCall && kind !== 'integer') return undefined;
    const order = span.crossesCall ? preserved : orders[kind];
    const units = unitsOf(kind);
    let register = wantedBy(span, homes);
    if (register !== undefined && !order.includes(register)) register = undefined;
    for (let at = 0; register === undefined || !holders.admit(span, register, units); at++) {
      if (at === order.length) return undefined;
      register = order[at];
    }
    homes[span.index] = register;
  }
  return homes;
}

function wantedBy(first: Span, homes: readonly (Register | undefined)[]): Register | undefined {
  let span: Span | undefined = first;
  for (let count = 0; span && count < mostPartners; count++) {
    const wanted = homes[span.index] ?? span.hint;
    if (wanted !== undefined) return wanted;
    span = span.partner;
  }
  return undefined;
}

/** Spans come in the order of their starts. */
class Holders {
  /** By register unit: the latest span that it was given to, and before that the idle phis. */
  private readonly stacks = new Array<Span[] | undefined>(firstVirtual);

  /** Gives the register to the span, if it is free. */
  admit(span: Span, register: Register, units: number): boolean {
    for (let unit = register; unit < register + units; unit++) {
      if (!this.isFree(unit, span)) return false;
    }
    for (let unit = register; unit < register + units; unit++) {
      const stack = this.stacks[unit];
      if (stack) stack.push(span);
      else this.stacks[unit] = [span];
    }
    return true;
  }

  private isFree(unit: Register, { start, end }: Span): boolean {
    const stack = this.stacks[unit];
    if (!stack) return true;
    while (stack.length > 0 && stack[stack.length - 1].end <= start) stack.pop();
    if (stack.length === 0) return true;
    const { joins, start: first } = stack[stack.length - 1];
    if (!joins || first === start) return false;
    const next = countUpTo(joins, start - 1);
    return next < joins.length && end <= joins[next];
  }
}

/** In the order of their starts. */
function findSpans({ blocks, blockCount, registers }: MachineFunction): Span[] | undefined {
  const spans: Span[] = [];
  const byRegister = new Array<Span | undefined>(firstVirtual + registers.length);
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
      if (kind === 'call') lastCall = position;
      position++;
      for (const use of uses) {
        if (use < firstVirtual) continue;
        const span = byRegister[use];
        if (!span || span.start < lastLoop) return undefined;
        span.end = position;
        if (span.lastDef < lastCall) span.crossesCall = true;
      }
      for (const def of defs) {
        if (def < firstVirtual) continue;
        let span = byRegister[def];
        if (!span) {
          span = byRegister[def] = newSpan(def - firstVirtual, position);
          spans.push(span);
        } else if (span.end <= blockStart) {
          span.joins ??= [];
          span.joins.push(position);
        }
        span.end = position + 1;
        span.lastDef = position;
      }
      for (let at = 0; kind === 'moves' && at < defs.length; at++) {
        if (!isConstant(uses[at])) noteMove(uses[at], defs[at], byRegister);
      }
      position++;
    }
  }
  return spans;
}

function newSpan(index: number, start: number): Span {
  return {
    index,
    start,
    end: start,
    lastDef: start,
    crossesCall: false,
    joins: undefined,
    hint: undefined,
    partner: undefined,
  };
}

function noteMove(from: Register, to: Register, byRegister: readonly (Span | undefined)[]): void {
  const [source, target] = [byRegister[from], byRegister[to]];
  if (source && target) {
    source.partner = target;
    target.partner ??= source;
    target.hint ??= source.hint;
  } else if (source) source.hint = to;
  else if (target) target.hint = from;
}
