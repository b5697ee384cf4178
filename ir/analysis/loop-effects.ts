import type { Instruction, InstructionOf } from '../values.ts';
import { type Aliases, differInClass, type Region, writtenRegion } from './aliases.ts';
import type { Loop } from './loops.ts';

/** Past this many stores a loop is taken to write everything, which keeps the passes linear. */
const maxWrites = 200;

/** The side effects that one trip round a loop may have. */
export class LoopEffects {
  /** It calls something with effects, which may also change the rounding mode or read the flags. */
  hasCall = false;
  private writesAnything = false;
  private readonly writes: Region[] = [];
  private readonly aliases: Aliases;

  constructor(loop: Loop, aliases: Aliases) {
    this.aliases = aliases;
    for (const block of loop.blocks)
      for (const instruction of block.instructions) this.add(instruction);
  }

  mayWrite(region: Region, writes = this.writes): boolean {
    const { aliases } = this;
    if (aliases.isReadOnly(region)) return false;
    if (this.writesAnything || (this.hasCall && aliases.isShared(region))) return true;
    return writes.some((written) => aliases.mayOverlap(written, region));
  }

  /** Whether a load from the region, of the region's class, may give something new. */
  mayChangeLoad(region: Region): boolean {
    const visible = this.writes.filter((written) => !differInClass(written, region));
    return this.mayWrite(region, visible);
  }

  /** Whether a second call with the same arguments may do or give anything new. */
  mayChangeResult(call: InstructionOf<'call'>): boolean {
    const purity = this.aliases.purityOf(call);
    if (purity !== 'reads') return purity === undefined;
    if (this.hasCall || this.writesAnything) return true;
    return this.writes.some((written) => this.aliases.isShared(written));
  }

  private add(instruction: Instruction): void {
    if (instruction.op === 'asm') this.hasCall = true;
    else if (instruction.op === 'call') this.hasCall ||= this.aliases.hasEffects(instruction);
    else if (!this.writesAnything) {
      const written = writtenRegion(instruction);
      if (written && this.writes.push(written) > maxWrites) this.writesAnything = true;
    }
  }
}
