// Which physical registers are live on entry to each block, as the masks of `dependence.ts`.

import { i0, i7, o0, o7, sp } from '../../isa/registers.ts';
import type { MachineBlock, MachineFunction } from '../machine.ts';
import { type RegisterUsage, usageOf } from './dependence.ts';

const globals = 0xff;
const callerSees = (mask: number) => (mask & globals) | ((mask >>> i0) << o0);

export class Liveness {
  /** By block id. */
  private readonly integers: Int32Array;
  private readonly floats: Int32Array;

  constructor({ blocks, blockCount }: MachineFunction) {
    const table = () => new Int32Array(blockCount);
    const [integers, floats, setIntegers, setFloats] = [table(), table(), table(), table()];
    const opensWindow = new Uint8Array(blockCount);
    this.integers = integers;
    this.floats = floats;
    for (const { id, instructions, isLeaf } of blocks) {
      integers[id] = (1 << sp) | (1 << (isLeaf ? o7 : i7));
      for (let at = instructions.length - 1; at >= 0; at--) {
        const { kind, opcode } = instructions[at];
        const usage = usageOf(instructions[at]);
        // Where the widths are not exact, a write may seem to cover more than it does.
        const written = kind === 'asm' || opcode.hasQuads ? 0 : usage.writesFloat;
        if (opcode.name === 'save') {
          integers[id] = callerSees(integers[id]);
          opensWindow[id] = 1;
        }
        integers[id] = (integers[id] & ~usage.writesInteger) | usage.readsInteger;
        floats[id] = (floats[id] & ~written) | usage.readsFloat;
        setIntegers[id] |= usage.writesInteger;
        setFloats[id] |= written;
      }
    }
    const pending = new Set(blocks.toReversed());
    for (const block of pending) {
      pending.delete(block);
      for (const from of block.predecessors) {
        const { id } = from;
        const live = integers[block.id];
        const integer = opensWindow[id] ? callerSees(live) : live & ~setIntegers[id];
        const float = floats[block.id] & ~setFloats[id];
        if (((integer & ~integers[id]) | (float & ~floats[id])) === 0) continue;
        integers[id] |= integer;
        floats[id] |= float;
        pending.add(from);
      }
    }
  }

  integersAt({ id }: MachineBlock): number {
    return this.integers[id];
  }

  /** Whether the instruction overwrites something that the block needs. */
  disturbs({ writesInteger, writesFloat }: RegisterUsage, { id }: MachineBlock): boolean {
    return ((writesInteger & this.integers[id]) | (writesFloat & this.floats[id])) !== 0;
  }

  /** Records that an instruction of the block now runs before it. */
  addResult({ writesInteger, writesFloat }: RegisterUsage, { id }: MachineBlock): void {
    this.integers[id] |= writesInteger;
    this.floats[id] |= writesFloat;
  }
}
