// Traps, barriers and the ancillary state registers.

import { stateRegisters } from '../../backend/isa/registers.ts';
import { state } from '../machine/layout.ts';
import type { Semantics } from '../translate/builder.ts';
import { type Code, i32, i64 } from '../wasm/code.ts';
import { getBits, setBits } from './codes.ts';
import { illegal, testCondition } from './control.ts';

/** The services that these instructions need from the engine and the operating system. */
export interface SystemHooks {
  /** Must advance pc. */
  trap(number: number): void;
  /** The guest has changed code. Must advance pc. */
  flush(): void;
  tick(): number;
}

/** State registers with no side effects. */
const plainRegisters = new Map<number, { offset: number; mask: number }>([
  [stateRegisters.y, { offset: state.y, mask: -1 }],
  [stateRegisters.asi, { offset: state.asi, mask: 0xff }],
  [stateRegisters.fprs, { offset: state.fprs, mask: 7 }],
  [stateRegisters.dfsr, { offset: state.dfsr, mask: 0xff }],
]);

const systemTick = 24;

export function systemSemantics(hooks: SystemHooks): Record<string, Semantics> {
  const read: Semantics = (builder) => {
    const { rs1, machine } = builder;
    const plain = plainRegisters.get(rs1);
    const give = (value: Code) => builder.set(builder.rd, value);
    if (plain) give(i64.load32U(plain.offset));
    else if (rs1 === stateRegisters.ccr) give(i64.extendU(getBits(builder)));
    else if (rs1 === stateRegisters.pc) give(builder.address());
    else if (rs1 === stateRegisters.gsr) give(i64.load(state.gsr));
    else if (rs1 === stateRegisters.tick || rs1 === systemTick) {
      const readClock = () => {
        machine.longs[state.operands / 8] = BigInt(hooks.tick());
      };
      builder.probe?.showClock();
      give([builder.callOut(readClock), i64.load(state.operands)]);
    } else illegal(builder);
  };

  const write: Semantics = (builder) => {
    const { rd, machine } = builder;
    const plain = plainRegisters.get(rd);
    const value = i64.xor(builder.first(), builder.second());
    const masked = (mask: number) => i32.and(i32.wrap(value), i32.const(mask));
    if (plain) builder.emit(i32.store(plain.offset, masked(plain.mask)));
    else if (rd === stateRegisters.ccr) setBits(builder, masked(0xff));
    else if (rd === stateRegisters.gsr) {
      builder.emit(
        i64.store(state.gsr, value),
        builder.callOut(() => machine.noteFloatMode()),
      );
    } else illegal(builder);
  };

  return {
    rd: read,
    wr: write,
    stbar: () => {},
    membar: () => {},
    tcc: (builder, row) => {
      const { words } = builder.machine;
      builder.emit(i64.store(state.operands, builder.sum()));
      builder.synchronise();
      const trap = () => hooks.trap(words[state.operands / 4] & 0x7f);
      builder.finale = builder.exitIf(testCondition(builder, row), trap);
    },
    flush: (builder) => {
      builder.synchronise();
      builder.finale = builder.exitIf(i32.const(1), hooks.flush);
    },
  };
}
