// Which physical registers are live on entry to each block, as the masks of `dependence.ts`.

import { i0, i7, o0, o7, sp } from '../../isa/registers.ts';
import type { MachineBlock, MachineFunction } from '../machine.ts';
import { type RegisterUsage, usageOf } from './dependence.ts';

const globals = 0xff;
const callerSees = (mask: number) => (mask & globals) | ((mask >>> i0) << o0);

export class Liveness {
  /** By block id. */
  private readonly integers: number[];
  private readonly floats: number[];

  constructor({ blocks, blockCount }: MachineFunction) {
    const table = () => new Array<number>(blockCount).fill(0);
    const [integers, floats, setIntegers, setFloats] = [table(), table(), table(), table()];
    const opensWindow = new Array<boolean>(blockCount);
    this.integers = integers;
    this.floats = floats;
    for (const { id, instructions, isLeaf } of blocks) {
      let integer = (1 << sp) | (1 << (isLeaf ? o7 : i7));
      let float = 0;
      for (let at = instructions.length - 1; at >= 0; at--) {
        const instruction = instructions[at];
        const { writesInteger, readsInteger, writesFloat, readsFloat } = usageOf(instruction);
        if (writesInteger === 1 << sp && instruction.opcode.name === 'save') {
          integer = callerSees(integer);
          opensWindow[id] = true;
        }
        integer = (integer & ~writesInteger) | readsInteger;
        setIntegers[id] |= writesInteger;
        // Where the widths are not exact, a write may seem to cover more than it does.
        if (writesFloat !== 0 && instruction.kind !== 'asm' && !instruction.opcode.hasQuads) {
          float &= ~writesFloat;
          setFloats[id] |= writesFloat;
        }
        float |= readsFloat;
      }
      integers[id] = integer;
      floats[id] = float;
    }
    const pending = blocks.toReversed();
    const isDone = new Array<boolean>(blockCount);
    for (const block of pending) {
      isDone[block.id] = true;
      const live = integers[block.id];
      for (const from of block.predecessors) {
        const { id } = from;
        const integer = opensWindow[id] ? callerSees(live) : live & ~setIntegers[id];
        const float = floats[block.id] & ~setFloats[id];
        if (((integer & ~integers[id]) | (float & ~floats[id])) === 0) continue;
        integers[id] |= integer;
        floats[id] |= float;
        if (isDone[id]) pending.push(from);
        isDone[id] = false;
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
