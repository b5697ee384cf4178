// Finds the blocks of a region: the code that branches reach from one entry, up to a budget. It
// goes on after a call, and after an indirect jump where that has been seen to lead. A delay slot
// joins its branch's block, so that the rest of the translator never meets one.

import { annulBit, displacementIn } from '../../backend/isa/fields.ts';
import { i7, o7 } from '../../backend/isa/registers.ts';
import type { Row } from '../../backend/isa/row.ts';

export interface Instruction {
  readonly address: number;
  readonly word: number;
  /** Absent for an illegal instruction. */
  readonly row: Row | undefined;
}

/** An address less the guest's base, with one of the marks below in its spare bits. */
export type Key = number;

/**
 * Marks an instruction that runs alone and takes its successor from `state.npc`. That is the fully
 * general way, and serves where a delay slot holds a trap or another transfer.
 */
export const stepping = 1;

/** The key of an interpreter's handler, which finds the address in `state.interpreted`. */
export const anywhere = -1;

/** Marks the delay slot of an annulling branch, which runs only on the way to the target. */
const annulledSlot = 2;

/** A callee is absent where a register gives it. */
type Linkage =
  { readonly kind: 'call'; readonly callee: Key | undefined } | { readonly kind: 'return' };

export interface Block {
  readonly key: Key;
  readonly instructions: readonly Instruction[];
  /**
   * Two after a branch, of which the first is taken. After a jump to `locals.pc`, only those that
   * it is known to have led to.
   */
  readonly successors: readonly Key[];
  /** The transfer that takes effect at the end, if any. */
  readonly transfer: Instruction | undefined;
  /** Whether its successor belongs to another region even when it is within reach. */
  readonly leaves: boolean;
  /** Given if it ends like a call, whose successor is the place returned to, or like a return. */
  readonly linkage: Linkage | undefined;
}

export interface CodeSource {
  readonly base: number;
  /** Whether every transfer is stepped, so that pc and npc are known at any fault. */
  readonly isPrecise: boolean;
  /** Nothing where the address is not executable. */
  fetch(address: number): Instruction | undefined;
}

export interface Transfer {
  readonly when: 'always' | 'never' | 'sometimes';
  /** Absent where a register gives it. */
  readonly target: number | undefined;
  readonly annuls: boolean;
}

export function transferOf({ address, word }: Instruction, row: Row): Transfer {
  const last = row.slots[row.slots.length - 1];
  const target =
    last.kind === 'displacement' ? address + displacementIn(word, last.bits) : undefined;
  const { condition = 8 } = row;
  const when = condition === 8 ? 'always' : condition === 0 ? 'never' : 'sometimes';
  return { when, target, annuls: row.hints !== undefined && (word & annulBit) !== 0 };
}

/** The most instructions in a block. */
const blockLimit = 100;

/** What the run so far tells the translator. */
export interface History {
  /** Whether a block has ever started at a key. */
  hasRun(key: Key): boolean;
  /** Some places that a jump through a register has led to. */
  targetsOf(jump: Instruction): readonly Key[];
}

export const noHistory: History = { hasRun: () => true, targetsOf: () => [] };

/** Whether it ends in a jump through a register that is neither a call nor a return. */
export const isSwitch = ({ transfer, linkage }: Block): boolean =>
  transfer?.row?.name === 'jmpl' && !linkage;

/**
 * The first block is the entry's, which must be executable. The others have all run, and none
 * starts at a boundary.
 */
export function discover(
  source: CodeSource,
  entry: Key,
  budget: number,
  history: History,
  boundaries: ReadonlySet<Key>,
): Block[] {
  if (entry & stepping) {
    const instruction = source.fetch(source.base + entry - stepping);
    return [plainBlock(entry, instruction ? [instruction] : [], [])];
  }
  const isWanted = (key: Key) => history.hasRun(key) && !boundaries.has(key);
  const blocksUpTo = (key: Key, stops: ReadonlySet<Key>) =>
    blocksAt(source, key, stops).map((block) =>
      block.transfer && isSwitch(block)
        ? { ...block, successors: history.targetsOf(block.transfer) }
        : block,
    );
  // A later branch may land inside an earlier block, so blocks are cut again once all are known.
  const leaders = new Set([entry]);
  const scanned = new Set<Key>();
  const found = new Map<Key, Block[] | undefined>();
  let size = 0;
  for (const key of leaders) {
    if (scanned.has(key)) found.set(key, undefined);
    if (scanned.has(key) || (key !== entry && (size >= budget || !isWanted(key)))) continue;
    const blocks = blocksUpTo(key, scanned);
    if (blocks.length === 0) continue;
    found.set(key, blocks);
    for (const { address, row } of blocks[0].instructions) {
      scanned.add(address - source.base);
      if (row?.delayed) break;
    }
    for (const { instructions, successors, leaves } of blocks) {
      size += instructions.length;
      if (!leaves) for (const next of successors) if (!(next & annulledSlot)) leaders.add(next);
    }
  }
  const holdsLeader = ({ key, instructions }: Block) =>
    instructions.some((_, index) => index > 0 && leaders.has(key + 4 * index));
  const region: Block[] = [];
  for (const [key, blocks] of found) {
    region.push(...(!blocks || holdsLeader(blocks[0]) ? blocksUpTo(key, leaders) : blocks));
  }
  return region;
}

export const sizeOf = (blocks: readonly Block[]): number =>
  blocks.reduce((size, { instructions }) => size + instructions.length, 0);

export function plainBlock(key: Key, instructions: Instruction[], successors: Key[]): Block {
  return { key, instructions, successors, transfer: undefined, leaves: false, linkage: undefined };
}

/** The block that starts at `key`, and the annulled slot that follows it if there is one. */
export function blocksAt(source: CodeSource, key: Key, stops: ReadonlySet<Key>): Block[] {
  const instructions: Instruction[] = [];
  for (let at = key; ; at += 4) {
    const isCut = at > key && (stops.has(at) || instructions.length === blockLimit);
    const instruction = isCut ? undefined : source.fetch(source.base + at);
    if (!instruction) return at === key ? [] : [plainBlock(key, instructions, [at])];
    const { row } = instruction;
    if (row?.delayed) return transferBlocks(source, key, instructions, instruction, row);
    instructions.push(instruction);
    if (!row || row.name === 'illtrap' || row.mnemonic === 'ta') {
      return [plainBlock(key, instructions, [])];
    }
    if (endsBlock(row)) return [plainBlock(key, instructions, [at + 4])];
  }
}

const blockEnders = new Set(['tcc', 'flush', 'done', 'retry']);

/** These return to the engine, which decides where to resume. */
export const endsBlock = (row: Row) => blockEnders.has(row.name);

function transferBlocks(
  source: CodeSource,
  key: Key,
  before: Instruction[],
  transfer: Instruction,
  row: Row,
): Block[] {
  const at = transfer.address - source.base;
  const { when, target, annuls } = transferOf(transfer, row);
  const slot = source.fetch(transfer.address + 4);
  const skipsSlot = annuls && when !== 'sometimes';
  const isAwkward = !slot || (slot.row !== undefined && (slot.row.delayed || endsBlock(slot.row)));
  if (source.isPrecise || (isAwkward && !skipsSlot)) {
    return [{ ...plainBlock(key, before, [at | stepping]), leaves: true }];
  }
  const instructions = slot && !annuls ? [...before, transfer, slot] : [...before, transfer];
  if (when === 'never') return [plainBlock(key, instructions, [at + 8])];
  const successors = target === undefined ? [] : [(target - source.base) | 0];
  if (slot && annuls && when === 'sometimes') {
    const slotKey = (at + 4) | annulledSlot;
    return [
      plainBlock(key, instructions, [slotKey, at + 8]),
      { ...plainBlock(slotKey, [slot], successors), transfer },
    ];
  }
  if (when === 'sometimes') successors.push(at + 8);
  const linkage = slot && linkageOf(transfer, row, slot, successors[0]);
  if (linkage?.kind === 'call') successors[0] = at + 8;
  const leaves = row.name === 'call' && !linkage;
  return [{ key, instructions, successors, transfer, leaves, linkage }];
}

const setsLink = (word: number, { name, slots }: Row) =>
  name === 'call' ||
  (((word >>> 25) & 31) === o7 &&
    slots.some(({ kind, role }) => kind === 'integer' && role !== 'read'));

function linkageOf(
  transfer: Instruction,
  row: Row,
  slot: Instruction,
  callee: Key | undefined,
): Linkage | undefined {
  const { address, word } = transfer;
  if (row.hints || !slot.row) return undefined;
  if (setsLink(word, row)) {
    // A tail call gives up its link in the delay slot, and `call .+8` only wants to know pc.
    const dropsLink = slot.row.name === 'restore' || setsLink(slot.word, slot.row);
    const readsPc = transferOf(transfer, row).target === address + 8;
    return dropsLink || readsPc ? undefined : { kind: 'call', callee };
  }
  const base = (word >>> 14) & 31;
  return base === o7 || base === i7 ? { kind: 'return' } : undefined;
}
