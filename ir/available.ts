// For value numbering: what memory is known to hold, and which floating operations have run since
// anything could have changed the rounding mode or cleared the flags. Running one of those again
// would give the same bits and raise only flags that are already set. Calls without effects are
// kept with them, until a store may have changed what they read.

import {
  Aliases,
  covers,
  differInClass,
  type Region,
  regionOf,
  sameRegion,
  writtenRegion,
} from './analysis/aliases.ts';
import { LoopEffects } from './analysis/loop-effects.ts';
import type { Loop, Loops } from './analysis/loops.ts';
import type { Builder } from './builder.ts';
import { createInstruction } from './instructions.ts';
import { kinds } from './kinds.ts';
import { isPlainAccess } from './memory.ts';
import type { Block, IrFunction } from './module.ts';
import type { PassContext } from './passes/context.ts';
import type { Rewritten } from './rewrite.ts';
import { isInteger, type Type, type ValueType } from './types.ts';
import {
  constant,
  type Instruction,
  type InstructionOf,
  type SymbolAddress,
  sameOperation,
  sameValue,
  symbolAddress,
  type Value,
} from './values.ts';

/** The lists are cut to this length, oldest first, so that the work stays linear. */
const capacity = 40;

interface MemoryContent {
  readonly region: Region;
  /** A `'block'` is a copy of constant data, or without a `source`, all zeros. */
  readonly value: Value | 'block';
  readonly source: SymbolAddress | undefined;
  /** A load may still move past stores of other classes, so only its own class may reuse it. */
  readonly isLoaded: boolean;
  /** A store of another class may have replaced it, which only a load of its class can rule out. */
  mayBeStale: boolean;
}

interface AvailableSet {
  contents: MemoryContent[];
  operations: Instruction[];
}

export class Available {
  private readonly fn: IrFunction;
  private readonly loops: Loops;
  private readonly aliases: Aliases;
  private readonly context: PassContext;
  /** By block id: the state at its end, or so far. */
  private readonly states: (AvailableSet | undefined)[];
  private state: AvailableSet = { contents: [], operations: [] };

  /** Phis for the contents of memory that no load has wanted yet. They are in no block's list. */
  private readonly unplaced = new Set<Value>();

  /** Loads that read what memory held on entry to their blocks, where paths join. */
  readonly loadsAtJoins: InstructionOf<'load'>[] = [];
  /** What the block has written so far, while it is such a join and has called nothing. */
  private writtenInJoin: Region[] | undefined;

  constructor(fn: IrFunction, loops: Loops, context: PassContext) {
    this.fn = fn;
    this.loops = loops;
    this.aliases = new Aliases(fn, context);
    this.context = context;
    this.states = new Array(fn.blockCount);
  }

  /** Blocks come in the dominator tree's preorder. */
  enter(block: Block): void {
    const loop = this.loops.of(block);
    const isHeader = loop?.header === block;
    const { predecessors } = block;
    const sources = isHeader ? this.entriesOf(loop) : predecessors;
    const state = this.merge(block, sources);
    if (isHeader && state.contents.length + state.operations.length > 0) {
      keepInvariant(state, new LoopEffects(loop, this.aliases));
    }
    this.state = this.states[block.id] = state;
    this.writtenInJoin = predecessors.length > 1 ? [] : undefined;
  }

  private entriesOf(loop: Loop): Block[] {
    return loop.header.predecessors.filter((from) => !this.loops.contains(loop, from));
  }

  /** What a load from the region would give at the end of a block that has been visited. */
  heldAfter(block: Block, region: Region, type: Type): Value | undefined {
    const value = supplierOf(this.states[block.id]?.contents ?? [], region)?.value;
    return value !== 'block' && value && isInteger(value.type) === isInteger(type)
      ? value
      : undefined;
  }

  /** Makes a value that memory holds fit for use, by placing the phis that it is made of. */
  placed(held: Value): Value {
    if (!this.unplaced.has(held)) return held;
    const pending = [held];
    for (const phi of pending) {
      if (phi.op !== 'phi' || !this.unplaced.delete(phi)) continue;
      phi.block.phis.push(phi);
      pending.push(...phi.operands);
    }
    return held;
  }

  reuseOperation(value: Instruction): Value | undefined {
    if (value.op === 'call') this.writtenInJoin = undefined;
    const { operations } = this.state;
    for (const earlier of operations) if (sameOperation(earlier, value)) return earlier;
    remember(operations, value);
    return undefined;
  }

  /** Records an instruction that touches memory. Returns its replacement, if it is redundant. */
  step(instruction: Instruction, builder: Builder): Rewritten {
    if (instruction.op === 'load' && !instruction.volatile) return this.load(instruction, builder);
    if (!isPlainAccess(instruction) && instruction.kind !== kinds.block) {
      this.writtenInJoin = undefined;
    }
    const region = writtenRegion(instruction);
    if (region) return this.write(instruction, region);
    const { op } = instruction;
    if (op === 'asm' || (op === 'call' && this.aliases.hasEffects(instruction))) {
      const { state, aliases } = this;
      const kept: MemoryContent[] = [];
      for (const content of state.contents) {
        if (!aliases.mayClobber(instruction, content.region)) kept.push(content);
      }
      state.contents = kept;
      state.operations = [];
    }
    return undefined;
  }

  private write(instruction: Instruction, region: Region): 'removed' | undefined {
    const { state, aliases } = this;
    if (this.writtenInJoin && this.writtenInJoin.push(region) > capacity) {
      this.writtenInJoin = undefined;
    }
    const stored =
      isPlainAccess(instruction) && !instruction.isUndefined ? instruction.operands[1] : undefined;
    const held = stored && contentOf(state.contents, region);
    if (held && isRedundantStore(held, region, stored)) return 'removed';
    const kept: MemoryContent[] = [];
    for (const content of state.contents) {
      if (!aliases.mayOverlap(content.region, region)) kept.push(content);
      else if (content.value === 'block') keepAround(content, region, kept);
      else if (differInClass(content.region, region)) kept.push(keptAsStale(content));
    }
    state.contents = kept;
    if (state.operations.length > 0 && aliases.isShared(region)) this.forgetReadingCalls();
    const source = this.constantSourceOf(instruction);
    const value = source || instruction.op === 'blockclear' ? 'block' : stored;
    if (value) remember(kept, written(region, value, source));
    return undefined;
  }

  private constantSourceOf({ op, operands }: Instruction): SymbolAddress | undefined {
    const source = op === 'blockcopy' ? operands[1] : undefined;
    return source?.op === 'symbol' && this.context.constantData(source.name) ? source : undefined;
  }

  private forgetReadingCalls(): void {
    this.state.operations = this.state.operations.filter(
      (value) => value.op !== 'call' || this.aliases.purityOf(value) === 'computes',
    );
  }

  private load(load: InstructionOf<'load'>, builder: Builder): Value | undefined {
    const region = regionOf(load);
    const type = load.type as ValueType;
    for (const content of this.state.contents) {
      const held = content.region;
      if (held.base !== region.base || !covers(held, region) || !canSupply(content, region))
        continue;
      const { value } = content;
      if (value === 'block') {
        const address = sourceAt(content, region.offset);
        const known = address ? this.context.readConstant(load, address) : constant(type, 0);
        if (known) return known;
        continue;
      }
      // A load is cheaper than a move between the register files, which needs a store as well.
      const changesFile = isInteger(value.type) !== isInteger(type) && value.op !== 'constant';
      if (held.size !== region.size || changesFile) continue;
      builder.position = load.position;
      return builder.asLoaded(load, this.placed(value));
    }
    if (this.isAsOnEntry(region)) this.loadsAtJoins.push(load);
    remember(this.state.contents, {
      region,
      value: load,
      source: undefined,
      isLoaded: true,
      mayBeStale: false,
    });
    return undefined;
  }

  private isAsOnEntry(region: Region): boolean {
    if (!this.writtenInJoin) return false;
    for (const write of this.writtenInJoin) {
      if (this.aliases.mayOverlap(write, region) && !differInClass(write, region)) return false;
    }
    return true;
  }

  private merge(block: Block, sources: Block[]): AvailableSet {
    const states: AvailableSet[] = [];
    for (const { id } of sources) {
      const state = this.states[id];
      if (!state) return { contents: [], operations: [] };
      states.push(state);
    }
    if (states.length === 0) return { contents: [], operations: [] };
    const [first] = states;
    if (states.length === 1) {
      return { contents: first.contents.slice(), operations: first.operations.slice() };
    }
    const operations: Instruction[] = [];
    for (const operation of first.operations) {
      if (states.every((state) => state.operations.includes(operation))) operations.push(operation);
    }
    const contents: MemoryContent[] = [];
    const mayJoin = sources.length === block.predecessors.length && sources.length <= 4;
    for (const content of first.contents) {
      const isShared = isInAll(states, content);
      const joined = isShared ? content : mayJoin && this.join(block, content, states);
      if (joined) contents.push(joined);
    }
    return { contents, operations };
  }

  /** A phi for a region that every predecessor knows. */
  private join(
    block: Block,
    { region, value }: MemoryContent,
    states: AvailableSet[],
  ): MemoryContent | undefined {
    if (value === 'block') return undefined;
    const operands: Value[] = [];
    let isLoaded = false;
    let mayBeStale = false;
    for (const { contents } of states) {
      const other = supplierOf(contents, region);
      if (!other || other.value === 'block' || other.value.type !== value.type) return undefined;
      operands.push(other.value);
      isLoaded ||= other.isLoaded;
      mayBeStale ||= other.mayBeStale || other.region.aliasClass !== region.aliasClass;
    }
    const [first] = operands;
    if (operands.every((other) => sameValue(other, first))) {
      return { region, value: first, source: undefined, isLoaded, mayBeStale };
    }
    const phi = createInstruction(this.fn, block, { op: 'phi' }, value.type, operands);
    this.unplaced.add(phi);
    return { region, value: phi, source: undefined, isLoaded, mayBeStale };
  }
}

function written(region: Region, value: Value | 'block', source?: SymbolAddress): MemoryContent {
  return { region, value, source, isLoaded: false, mayBeStale: false };
}

/** Where the bytes of a block came from that are at this offset from its region's base. */
function sourceAt({ region, source }: MemoryContent, offset: number): SymbolAddress | undefined {
  return source && symbolAddress(source.name, source.offset + offset - region.offset);
}

/** Keeps the parts of a block on either side of a write at a known place in it. */
function keepAround(block: MemoryContent, write: Region, kept: MemoryContent[]): void {
  const { base, offset, size, object, aliasClass } = block.region;
  if (base === undefined || base !== write.base) return;
  const keep = (start: number, end: number): void => {
    const part = { base, offset: start, size: end - start, object, aliasClass };
    if (end > start) remember(kept, written(part, 'block', sourceAt(block, start)));
  };
  keep(offset, write.offset);
  keep(write.offset + write.size, offset + size);
}

/** Other paths share the content and see the mark too, which is conservative. */
function keptAsStale(content: MemoryContent): MemoryContent {
  content.mayBeStale = true;
  return content;
}

function keepInvariant(state: AvailableSet, effects: LoopEffects): void {
  const kept: MemoryContent[] = [];
  for (const content of state.contents) {
    if (!effects.mayWrite(content.region)) kept.push(content);
    else if (!effects.mayChangeLoad(content.region)) kept.push(keptAsStale(content));
  }
  state.contents = kept;
  state.operations = effects.hasCall
    ? []
    : state.operations.filter((value) => value.op !== 'call' || !effects.mayChangeResult(value));
}

function isInAll(states: readonly AvailableSet[], content: MemoryContent): boolean {
  for (let at = 1; at < states.length; at++) {
    if (!states[at].contents.includes(content)) return false;
  }
  return true;
}

function contentOf(contents: readonly MemoryContent[], region: Region): MemoryContent | undefined {
  for (const content of contents) if (sameRegion(content.region, region)) return content;
  return undefined;
}

function supplierOf(contents: readonly MemoryContent[], read: Region): MemoryContent | undefined {
  for (const content of contents) {
    if (sameRegion(content.region, read) && canSupply(content, read)) return content;
  }
  return undefined;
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
  return value !== 'block' && sameValue(value, stored);
}

function remember<T>(list: T[], item: T): void {
  list.push(item);
  while (list.length > capacity) list.shift();
}
