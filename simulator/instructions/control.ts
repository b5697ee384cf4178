// Branches, conditional moves, calls and register windows. A transfer only settles `locals.taken`
// and `locals.pc` here; the region's layout acts on them after the delay slot.

import { registerIn } from '../../backend/isa/fields.ts';
import { o7, sp } from '../../backend/isa/registers.ts';
import type { Row } from '../../backend/isa/row.ts';
import {
  badJump,
  illegalInstruction,
  misalignedJump,
  stackOverflow,
} from '../../diagnostics/catalogue/simulator.ts';
import { GuestFault } from '../machine/fault.ts';
import { stackBias, state, topWindow, windowBytes } from '../machine/layout.ts';
import type { BlockBuilder, Semantics } from '../translate/builder.ts';
import { inRegisters, locals, windowRegisters } from '../translate/frame.ts';
import { type Code, either, i32, i64, likely, select, unlikely, when } from '../wasm/code.ts';
import { lookUp, testCodes } from './codes.ts';
import { clearExceptions, copyFloat } from './float-registers.ts';

const { offset, result, window } = locals;

export function faultIf(
  builder: BlockBuilder,
  condition: Code,
  signal: string,
  cause: () => string,
): void {
  builder.emit(
    builder.exitIf(condition, () => {
      throw new GuestFault(signal, cause());
    }),
  );
}

export function illegal(builder: BlockBuilder): void {
  faultIf(builder, i32.const(1), 'SIGILL', illegalInstruction);
}

/** For conditions 0 to 7, a bit for each of equal, less, greater and unordered. */
const floatTruthTables = [0b0000, 0b1110, 0b0110, 0b1010, 0b0010, 0b1100, 0b0100, 0b1000];

/** Whether a conditional instruction's condition holds. Its first operand is what it tests. */
export function testCondition(builder: BlockBuilder, row: Row): Code {
  const { condition = 0, slots } = row;
  const [subject] = slots;
  if (subject.kind === 'integer') {
    const test = [i64.eq, i64.leS, i64.ltS][(condition & 3) - 1](builder.first(), i64.const(0));
    return condition & 4 ? i32.eqz(test) : test;
  }
  const codes = subject.kind === 'displacement' ? 0 : registerIn(builder.word, subject);
  if (subject.kind === 'floatCodes' || row.reads.includes('fcc0')) {
    const table = floatTruthTables[condition & 7] ^ (condition & 8 ? 15 : 0);
    return lookUp(table, i32.load(state.floatCodes + 4 * codes));
  }
  return testCodes(builder, condition, codes === 0 ? 32 : 64);
}

const branch: Semantics = (builder, row) => {
  builder.emit(locals.taken.set(testCondition(builder, row)));
};

const move: Semantics = (builder, row) => {
  const value = builder.second(row.slots[1].bits);
  builder.set(builder.rd, select(testCondition(builder, row), value, builder.get(builder.rd)));
};

const moveFloat: Semantics = (builder, row) => {
  const copy = copyFloat(builder, row.slots[1], row.slots[2]);
  builder.emit(when(testCondition(builder, row), copy), clearExceptions);
};

/** One comparison finds both a misaligned target and one far outside the guest's memory. */
function jumpToSum(builder: BlockBuilder): void {
  const { machine } = builder;
  const { base } = machine.memory.plan;
  const inWords = i64.rotr(offset.tee(builder.sum(base)), i64.const(2));
  const refuse = () => {
    const target = BigInt.asUintN(64, machine.longs[state.offset / 8] + BigInt(base));
    const isMisaligned = machine.memory.allows('load', Number(target), 1) && target % 4n !== 0n;
    throw isMisaligned
      ? new GuestFault('SIGBUS', misalignedJump(target), target)
      : new GuestFault('SIGSEGV', badJump(target), target);
  };
  builder.emit(
    builder.exitIf(i64.geU(inWords, i64.const(2 ** 29)), refuse),
    locals.pc.set(i32.wrap(offset.get)),
  );
}

/**
 * Grows the stack if `next` is to replace %sp, or faults. No guard page could catch a large frame.
 * A program that runs on a stack of its own, or moves to one, is left alone.
 */
function checkStack(builder: BlockBuilder, next: Code): void {
  const { machine } = builder;
  const { stackBottom, stackTop } = machine.memory.plan;
  const grow = builder.callOut(() => {
    const frame = machine.numberAt(state.operands) + stackBias;
    if (frame < stackBottom) throw new GuestFault('SIGSEGV', stackOverflow(stackTop - stackBottom));
    machine.memory.growStack(frame);
  });
  const origin = builder.rs1 === sp ? builder.first() : next;
  const isOnStack = i64.geS(origin, i64.const(stackBottom - stackBias));
  const isTooLow = i64.ltS(next, i64.load(state.stackFloor));
  builder.emit(when(unlikely(isTooLow), when(isOnStack, [i64.store(state.operands, next), grow])));
}

/** Adds the check for stack overflow to an instruction that may move %sp. */
export function guardingStack(operation: typeof i64.add, semantics: Semantics): Semantics {
  return (builder, row) => {
    if (builder.rd === sp) checkStack(builder, operation(builder.first(), builder.second()));
    semantics(builder, row);
  };
}

function flushWindows(builder: BlockBuilder): Code {
  const { machine } = builder;
  return [builder.callOut(() => machine.flushWindows()), window.set(i32.const(topWindow))];
}

function save(builder: BlockBuilder): void {
  builder.emit(result.set(builder.sum()));
  if (builder.rd === sp) checkStack(builder, result.get);
  builder.moveWindow(windowRegisters, [
    when(unlikely(i32.eqz(window.get)), flushWindows(builder)),
    window.set(i32.sub(window.get, i32.const(windowBytes))),
  ]);
  builder.set(builder.rd, result.get);
}

function leaveWindow(builder: BlockBuilder): void {
  const { machine } = builder;
  builder.moveWindow(
    inRegisters,
    either(
      likely(i32.ne(window.get, i32.const(topWindow))),
      window.set(i32.add(window.get, i32.const(windowBytes))),
      builder.callOut(() => machine.restoreFromStack()),
    ),
  );
}

const family = (names: string, semantics: Semantics) =>
  Object.fromEntries(names.split(' ').map((name) => [name, semantics]));

export const controlSemantics: Record<string, Semantics> = {
  ...family('bpcc bicc bpr fbpfcc fbfcc', branch),
  ...family('movcc movfcc movr', move),
  ...family('fmovscc fmovdcc fmovqcc fmovsfcc fmovdfcc fmovqfcc fmovrs fmovrd fmovrq', moveFloat),
  call: (builder) => builder.set(o7, builder.address()),
  jmpl: (builder) => {
    jumpToSum(builder);
    builder.set(builder.rd, builder.address());
  },
  return: (builder) => {
    jumpToSum(builder);
    leaveWindow(builder);
  },
  save,
  restore: (builder) => {
    builder.emit(result.set(builder.sum()));
    leaveWindow(builder);
    builder.set(builder.rd, result.get);
  },
  flushw: (builder) => builder.moveWindow(windowRegisters, flushWindows(builder)),
  illtrap: illegal,
};
