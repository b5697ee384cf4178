// The interpreter's instructions. A handler is made from the semantics that translation uses, and
// serves every word of one shape: it reads the registers' numbers and the constant from the word as
// it runs. So a program needs a few hundred handlers, however large it is.

import { annulBit, displacementBits, immediateBit } from '../../backend/isa/fields.ts';
import { sp } from '../../backend/isa/registers.ts';
import type { Row, Slot } from '../../backend/isa/row.ts';
import { doubleOffset, state, windowOffset } from '../machine/layout.ts';
import { applySemantics, type Translation } from '../translate/block.ts';
import { BlockBuilder, type RegionContext } from '../translate/builder.ts';
import { anywhere, type Instruction, plainBlock } from '../translate/discover.ts';
import { locals, noSite, storeCounters } from '../translate/frame.ts';
import { loadRegisters, storeRegisters } from '../translate/residency.ts';
import { block, type Code, i32, i64, newLabel, parameter, select, types } from '../wasm/code.ts';

/** A handler takes `pc`, `window` and `fuel` as a region does, and then the word. */
const word = parameter(3).get;

/** What a shape has in each field that names an integer register, by the field's place. */
const standIns: Readonly<Record<number, number>> = { 14: 1, 0: 2, 25: 3 };

/** The bits in which the words of one shape may differ, and what the shape has in them. */
interface Variable {
  readonly mask: number;
  readonly bits: number;
}

const register = (shift: number): Variable => ({
  mask: 31 << shift,
  bits: standIns[shift] << shift,
});
const constant = (mask: number): Variable => ({ mask, bits: 0 });
const source = ({ bits }: Slot) => [register(0), constant(immediateBit | (2 ** bits - 1))];

/** Nothing for the rare kinds of operand with which a word is a shape by itself. */
function variablesIn(slot: Slot, row: Row): Variable[] | undefined {
  switch (slot.kind) {
    case 'integer':
      return [register(slot.shift)];
    case 'single':
    case 'double':
      return [constant(31 << slot.shift)];
    case 'source':
    case 'count':
      return source(slot);
    case 'address':
    case 'sum':
      return [register(14), ...source(slot)];
    case 'displacement':
      return [constant(displacementBits(-1, slot.bits) | (row.hints ? annulBit : 0))];
    case 'unsigned':
      return row.name === 'sethi' ? [constant(2 ** slot.bits - 1)] : [];
    case 'integerCodes':
    case 'floatCodes':
    case 'state':
    case 'fsr':
      return [];
    default:
      return undefined;
  }
}

const variables = new Map<Row, Variable>();

function variableOf(row: Row): Variable {
  let variable = variables.get(row);
  if (!variable) {
    let [mask, bits] = [0, 0];
    const fields = row.slots.flatMap((slot) => variablesIn(slot, row));
    for (const field of fields) {
      mask |= field?.mask ?? 0;
      bits |= field?.bits ?? 0;
    }
    variable = fields.includes(undefined) ? constant(0) : { mask, bits };
    variables.set(row, variable);
  }
  return variable;
}

/** A word that stands for all those with the same handler. Every illegal word has the shape 0. */
export function shapeOf({ word, row }: Instruction): number {
  if (!row) return 0;
  const { mask, bits } = variableOf(row);
  let varies = mask;
  // An instruction that sets %sp checks the stack, in one way if it starts from %sp too.
  if (bits >>> 25 !== 0 && ((word >>> 25) & 31) === sp) {
    varies &= ~((31 << 25) | (((word >>> 14) & 31) === sp ? 31 << 14 : 0));
  }
  return (word & ~varies) | (bits & varies);
}

const field = (shift: number, mask: number) =>
  i32.and(i32.shrU(word, i32.const(shift)), i32.const(mask));
const times = (factor: number, value: Code) => i32.mul(value, i32.const(factor));

function integerPlace(shift: number): Code {
  const inWindow = i32.add(locals.window.get, i32.const(windowOffset(0)));
  const start = select(field(shift, 24), inWindow, i32.const(state.globals));
  return i32.add(start, times(8, field(shift, 31)));
}

/** Where the register that each stand-in stands for is. */
const integerPlaces: Code[] = [];
for (const [shift, standIn] of Object.entries(standIns)) {
  integerPlaces[standIn] = integerPlace(Number(shift));
}

const clearZero = i64.store(state.globals, i64.const(0));

/** From the first floating-point register. See `singleOffset` and `unfoldRegister`. */
const floatPlace = ({ kind, shift }: Slot): Code =>
  kind === 'single'
    ? times(4, i32.xor(field(shift, 31), i32.const(1)))
    : i32.add(times(4, field(shift, 30)), times(128, field(shift, 1)));

const isFloat = ({ kind }: Slot) => kind === 'single' || kind === 'double';

/** Keeps every register in memory. Floating-point operands are copied to fixed places. */
class HandlerBuilder extends BlockBuilder {
  private readonly isGeneral: boolean;
  private readonly floats: readonly Slot[];

  constructor(context: RegionContext, instruction: Instruction) {
    super(context, plainBlock(anywhere, [instruction], []));
    const { word, row } = instruction;
    this.word = word;
    this.isGeneral = row !== undefined && variableOf(row).mask !== 0;
    this.floats = row && this.isGeneral ? row.slots.filter(isFloat) : [];
  }

  override get(register: number): Code {
    return i64.load(0, this.placeOf(register));
  }

  override set(register: number, value: Code): void {
    this.emit(i64.store(0, value, this.placeOf(register)), clearZero);
  }

  override second(bits = 13): Code {
    if (!this.isGeneral) return super.second(bits);
    const unused = i32.const(32 - bits);
    const immediate = i64.extendS(i32.shrS(i32.shl(word, unused), unused));
    return select(i32.and(word, i32.const(immediateBit)), immediate, this.get(standIns[0]));
  }

  override highBits(): Code {
    return i64.extendU(i32.shl(word, i32.const(10)));
  }

  override address(): Code {
    return i64.add(i64.load32U(state.interpreted), i64.const(this.machine.memory.plan.base));
  }

  override floatOffset(slot: Slot): number {
    const index = this.floats.findIndex(({ shift }) => shift === slot.shift);
    return index < 0 || !isFloat(slot) ? super.floatOffset(slot) : state.staging + 8 * index;
  }

  stageFloats(): Code {
    return this.floats.map((slot) =>
      i64.store(this.floatOffset(slot), i64.load(doubleOffset(0), floatPlace(slot))),
    );
  }

  unstageFloats(): Code {
    return this.floats
      .filter(({ role }) => role !== 'read')
      .map((slot) => {
        const store = slot.kind === 'single' ? i64.store32 : i64.store;
        return store(doubleOffset(0), i64.load(this.floatOffset(slot)), floatPlace(slot));
      });
  }

  private placeOf(register: number): Code {
    if (this.isGeneral && integerPlaces[register]) return integerPlaces[register];
    return register < 8
      ? i32.const(state.globals + 8 * register)
      : i32.add(locals.window.get, i32.const(windowOffset(register)));
  }
}

/**
 * The handler for an instruction's shape. It gives a site's number or `noSite`. A branch leaves
 * whether it is taken in `state.taken`, and a jump through a register its target in `state.target`.
 */
export function handlerCode(translation: Translation, instruction: Instruction): Code {
  const { row } = instruction;
  const context = { ...translation, siteExit: newLabel(), entry: anywhere, links: [] };
  const builder = new HandlerBuilder(context, { ...instruction, word: shapeOf(instruction) });
  applySemantics(translation, builder);
  builder.emit(builder.unstageFloats(), builder.finale);
  if (row?.hints) builder.emit(i32.store(state.taken, locals.taken.get));
  else if (row?.delayed && row.name !== 'call')
    builder.emit(i32.store(state.target, locals.pc.get));
  // The builder has noted only its use of the condition codes.
  const parts = builder.parts.map(({ reads, code, writes }) => [
    loadRegisters(reads),
    code,
    storeRegisters(writes),
  ]);
  return [
    block(context.siteExit, [builder.stageFloats(), parts, i32.const(noSite)], types.i32),
    storeCounters,
    i64.store(state.offset, locals.offset.get),
  ];
}
