// For value numbering: what memory is known to hold, and which floating operations have run since
// anything could have changed the rounding mode or cleared the flags. Running one of those again
// would give the same bits and raise only flags that are already set. Calls without effects are
// kept with them, until a store may have changed what they read.

import {
  type Aliases,
  covers,
  differInClass,
  type Region,
  regionOf,
  sameRegion,
  writtenRegion,
} from './analysis/aliases.ts';
import { LoopEffects } from './analysis/loop-effects.ts';
import type { Loops } from './analysis/loops.ts';
import type { Builder } from './builder.ts';
import { effectOf } from './effects.ts';
import { createInstruction } from './instructions.ts';
import { isPlainAccess } from './memory.ts';
import type { Block, IrFunction } from './module.ts';
import type { Rewritten } from './rewrite.ts';
import { isInteger, type Type, type ValueType } from './types.ts';
import { constant, type Instruction, type InstructionOf, sameValue, type Value } from './values.ts';

/** The lists are cut to this length, oldest first, so that the work stays linear. */
const capacity = 40;

interface MemoryContent {
  readonly region: Region;
  /** `'zero'` fills the whole region. */
  readonly value: Value | 'zero';
  /** A load may still move past stores of other classes, so only its own class may reuse it. */
  readonly isLoaded: boolean;
  /** A store of another class may have replaced it, which only a load of its class can rule out. */
  mayBeStale: boolean;
}

interface AvailableSet {
  contents: MemoryContent[];
  operations: { readonly key: string; readonly value: Instruction }[];
}

export class Available {
  private readonly fn: IrFunction;
  private readonly loops: Loops;
  private readonly aliases: Aliases;
  /** By block id: the state at its end, or so far. */
  private readonly states: (AvailableSet | undefined)[];
  private state: AvailableSet = { contents: [], operations: [] };

  /** Loads that read what memory held on entry to their blocks, where paths join. */
  readonly loadsAtJoins: InstructionOf<'load'>[] = [];
  /** What the block has written so far, while it is such a join and has called nothing. */
  private writtenInJoin: Region[] | undefined;

  constructor(fn: IrFunction, loops: Loops, aliases: Aliases) {
    this.fn = fn;
    this.loops = loops;
    this.aliases = aliases;
    this.states = new Array(fn.blockCount);
  }

  /** Blocks come in the dominator tree's preorder. */
  enter(block: Block): void {
    const loop = this.loops.of(block);
    const isHeader = loop?.header === block;
    const sources = block.predecessors.filter(
      (from) => !isHeader || !this.loops.contains(loop, from),
    );
    const state = this.merge(block, sources);
    if (isHeader && state.contents.length + state.operations.length > 0) {
      const effects = new LoopEffects(loop, this.aliases);
      state.contents = state.contents.filter((content) => {
        if (!effects.mayWrite(content.region)) return true;
        return !effects.mayChangeLoad(content.region) && keepAsStale(content);
      });
      if (effects.hasCall) state.operations = [];
      state.operations = state.operations.filter(
        ({ value }) => value.op !== 'call' || !effects.mayChangeResult(value),
      );
    }
    this.state = this.states[block.id] = state;
    this.writtenInJoin = block.predecessors.length > 1 ? [] : undefined;
  }

  /** What a load from the region would give at the end of a block that has been visited. */
  heldAfter(block: Block, region: Region, type: Type): Value | undefined {
    const value = this.states[block.id]?.contents.find(
      (content) => sameRegion(content.region, region) && canSupply(content, region),
    )?.value;
    return value !== 'zero' && value && isInteger(value.type) === isInteger(type)
      ? value
      : undefined;
  }

  reuseOperation(value: Instruction, key: string): Value | undefined {
    if (value.op === 'call') this.writtenInJoin = undefined;
    const earlier = this.state.operations.find((operation) => operation.key === key);
    if (!earlier) remember(this.state.operations, { key, value });
    return earlier?.value;
  }

  /** Records an instruction that touches memory. Returns its replacement, if it is redundant. */
  step(instruction: Instruction, builder: Builder): Rewritten {
    const { state, aliases } = this;
    if (effectOf(instruction) === 'pinned') this.writtenInJoin = undefined;
    if (
      instruction.op === 'asm' ||
      (instruction.op === 'call' && aliases.hasEffects(instruction))
    ) {
      state.contents = state.contents.filter(
        ({ region }) => !aliases.mayClobber(instruction, region),
      );
      state.operations = [];
      return undefined;
    }
    if (instruction.op === 'load') {
      return instruction.volatile ? undefined : this.load(instruction, builder);
    }
    const region = writtenRegion(instruction);
    if (!region) return undefined;
    if (this.writtenInJoin && this.writtenInJoin.push(region) > capacity)
      this.writtenInJoin = undefined;
    const stored =
      isPlainAccess(instruction) && !instruction.isUndefined ? instruction.operands[1] : undefined;
    const held = stored && state.contents.find((content) => sameRegion(content.region, region));
    if (held && isRedundantStore(held, region, stored)) return 'removed';
    state.contents = state.contents.filter((content) => {
      if (!aliases.mayOverlap(content.region, region)) return true;
      return differInClass(content.region, region) && keepAsStale(content);
    });
    if (state.operations.length > 0 && aliases.isShared(region)) {
      state.operations = state.operations.filter(
        ({ value }) => value.op !== 'call' || aliases.purityOf(value) === 'computes',
      );
    }
    const value = instruction.op === 'blockclear' ? 'zero' : stored;
    if (value) remember(state.contents, { region, value, isLoaded: false, mayBeStale: false });
    return undefined;
  }

  private load(load: InstructionOf<'load'>, builder: Builder): Value | undefined {
    const region = regionOf(load);
    const type = load.type as ValueType;
    for (const content of this.state.contents) {
      const { region: held, value } = content;
      if (!covers(held, region) || !canSupply(content, region)) continue;
      if (value === 'zero') return constant(type, 0);
      // A load is cheaper than a move between the register files, which needs a store as well.
      const changesFile = isInteger(value.type) !== isInteger(type) && value.op !== 'constant';
      if (held.size === region.size && !changesFile) return builder.asLoaded(load, value);
    }
    const isUnchanged = (written: Region) =>
      !this.aliases.mayOverlap(written, region) || differInClass(written, region);
    if (this.writtenInJoin?.every(isUnchanged)) this.loadsAtJoins.push(load);
    remember(this.state.contents, { region, value: load, isLoaded: true, mayBeStale: false });
    return undefined;
  }

  private merge(block: Block, sources: Block[]): AvailableSet {
    const states = sources.map((from) => this.states[from.id]);
    const [first] = states;
    if (!first || !states.every((state) => state !== undefined)) {
      return { contents: [], operations: [] };
    }
    const operations = first.operations.filter((operation) =>
      states.every((state) => state.operations.includes(operation)),
    );
    const contents: MemoryContent[] = [];
    for (const content of first.contents) {
      if (states.every((state) => state.contents.includes(content))) contents.push(content);
      else if (sources.length === block.predecessors.length && sources.length <= 4) {
        const joined = this.join(block, content, states);
        if (joined) contents.push(joined);
      }
    }
    return { contents, operations };
  }

  /** A phi for a region that every predecessor knows. It is dropped later if nothing uses it. */
  private join(
    block: Block,
    { region, value }: MemoryContent,
    states: AvailableSet[],
  ): MemoryContent | undefined {
    if (value === 'zero') return undefined;
    const operands: Value[] = [];
    let isLoaded = false;
    let mayBeStale = false;
    for (const { contents } of states) {
      const other = contents.find(
        (held) => sameRegion(held.region, region) && canSupply(held, region),
      );
      if (!other || other.value === 'zero' || other.value.type !== value.type) return undefined;
      operands.push(other.value);
      isLoaded ||= other.isLoaded;
      mayBeStale ||= other.mayBeStale || other.region.aliasClass !== region.aliasClass;
    }
    const phi = createInstruction(this.fn, block, { op: 'phi' }, value.type, operands);
    block.phis.push(phi);
    return { region, value: phi, isLoaded, mayBeStale };
  }
}

/** Other paths share the content and see the mark too, which is conservative. */
function keepAsStale(content: MemoryContent): true {
  content.mayBeStale = true;
  return true;
}

function canSupply({ region, isLoaded, mayBeStale }: MemoryContent, read: Region): boolean {
  if (!region.aliasClass || region.aliasClass === read.aliasClass) return true;
  return !isLoaded && !mayBeStale;
}

/** Whether a store changes nothing: neither the bits, nor the class of the loads that see them. */
function isRedundantStore(
  { region, value, mayBeStale }: MemoryContent,
  to: Region,
  stored: Value,
): boolean {
  if (mayBeStale || region.aliasClass !== to.aliasClass) return false;
  return value !== 'zero' && sameValue(value, stored);
}

function remember<T>(list: T[], item: T): void {
  if (list.push(item) > capacity) list.shift();
}
