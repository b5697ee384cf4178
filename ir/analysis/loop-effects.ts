import { callKinds, writeKinds } from '../kinds.ts';
import type { Instruction, InstructionOf } from '../values.ts';
import { type Aliases, differInClass, type Region, writtenRegion } from './aliases.ts';
import type { Loop } from './loops.ts';
import { instructionsIn } from './uses.ts';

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
    for (const effect of instructionsIn(loop.blocks, callKinds | writeKinds)) this.add(effect);
  }

  mayWrite(region: Region): boolean {
    return this.mayChange(region, false);
  }

  /** Whether a load from the region, of the region's class, may give something new. */
  mayChangeLoad(region: Region): boolean {
    return this.mayChange(region, true);
  }

  /** Whether a second call with the same arguments may do or give anything new. */
  mayChangeResult(call: InstructionOf<'call'>): boolean {
    const purity = this.aliases.purityOf(call);
    if (purity !== 'reads') return purity === undefined;
    if (this.hasCall || this.writesAnything) return true;
    return this.writes.some((written) => this.aliases.isShared(written));
  }

  private mayChange(region: Region, usesClasses: boolean): boolean {
    const { aliases } = this;
    if (aliases.isReadOnly(region)) return false;
    if (this.writesAnything || (this.hasCall && aliases.isShared(region))) return true;
    for (const written of this.writes) {
      if (!aliases.mayOverlap(written, region)) continue;
      if (!usesClasses || !differInClass(written, region)) return true;
    }
    return false;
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
