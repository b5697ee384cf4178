// VIS 1 and 2. What the C library and GCC use is translated; the rest is worked out in TypeScript.

import type { Row } from '../../backend/isa/row.ts';
import { state } from '../machine/layout.ts';
import type { BlockBuilder, Semantics } from '../translate/builder.ts';
import { locals } from '../translate/frame.ts';
import { type Code, i64 } from '../wasm/code.ts';
import { setDifference } from './codes.ts';
import { getOperand, setOperand } from './float-registers.ts';
import { not } from './integer.ts';
import { visOperations } from './vis-operations.ts';

const { result } = locals;

const sourcesOf = (builder: BlockBuilder, { slots }: Row) =>
  slots.filter(({ role }) => role !== 'write').map((slot) => getOperand(builder, slot));

const translated =
  (operation: (...sources: Code[]) => Code): Semantics =>
  (builder, row) =>
    setOperand(builder, row.slots[row.slots.length - 1], operation(...sourcesOf(builder, row)));

const computed: Semantics = (builder, row) => {
  const { longs } = builder.machine;
  const operation = visOperations[row.name];
  const at = state.operands / 8;
  const action = () => {
    const [a, b, old] = longs.subarray(at, at + 3);
    longs[at] = operation({ a, b, old, gsr: longs[state.gsr / 8] });
  };
  const sources = sourcesOf(builder, row);
  builder.emit(
    sources.map((source, index) => i64.store(state.operands + 8 * index, source)),
    builder.callOut(action),
  );
  if (row.writes.includes('ccr')) setDifference(builder, sources[0], sources[1]);
  setOperand(builder, row.slots[row.slots.length - 1], i64.load(state.operands));
};

/** Lanes are summed without their top bits, so that no carry crosses into the next. */
function laneArithmetic(width: number, tops: bigint): Record<string, (...sources: Code[]) => Code> {
  const top = i64.bits(tops);
  const rest = (value: Code) => i64.and(value, i64.bits(~tops));
  return {
    [`fpadd${width}`]: (a, b) => i64.xor(i64.add(rest(a), rest(b)), i64.and(i64.xor(a, b), top)),
    [`fpsub${width}`]: (a, b) =>
      i64.xor(i64.sub(i64.or(a, top), rest(b)), i64.and(i64.xor(a, not(b)), top)),
  };
}

/** Each has a variant for single registers, named with an `s`. */
const inBothWidths: Record<string, (...sources: Code[]) => Code> = {
  ...laneArithmetic(16, 0x8000800080008000n),
  ...laneArithmetic(32, 0x8000000080000000n),
  fzero: () => i64.const(0),
  fone: () => i64.const(-1),
  fsrc1: (a) => a,
  fsrc2: (b) => b,
  fnot1: not,
  fnot2: not,
  fand: i64.and,
  for: i64.or,
  fxor: i64.xor,
  fnand: (a, b) => not(i64.and(a, b)),
  fnor: (a, b) => not(i64.or(a, b)),
  fxnor: (a, b) => not(i64.xor(a, b)),
  fandnot1: (a, b) => i64.and(not(a), b),
  fandnot2: (a, b) => i64.and(a, not(b)),
  fornot1: (a, b) => i64.or(not(a), b),
  fornot2: (a, b) => i64.or(a, not(b)),
};

const gsr = i64.load(state.gsr);
const seven = i64.const(7);
const aligned = (value: Code) => i64.and(value, i64.const(~7));

const alignAddress = (misalignment: Code) =>
  translated((a, b) => [
    result.set(i64.add(a, b)),
    i64.store(state.gsr, i64.or(aligned(gsr), i64.and(misalignment, seven))),
    aligned(result.get),
  ]);

export const visSemantics: Record<string, Semantics> = {
  ...Object.fromEntries(Object.keys(visOperations).map((name) => [name, computed])),
  ...Object.fromEntries(
    Object.entries(inBothWidths).flatMap(([name, operation]) =>
      [name, `${name}s`].map((twin) => [twin, translated(operation)]),
    ),
  ),
  alignaddr: alignAddress(result.get),
  alignaddrl: alignAddress(i64.sub(i64.const(0), result.get)),
  bmask: translated((a, b) => [i64.store32(state.gsr + 4, result.tee(i64.add(a, b))), result.get]),
  faligndata: translated((a, b) => [
    result.set(i64.shl(i64.and(gsr, seven), i64.const(3))),
    // In two steps, since a shift by 64 would be a shift by none.
    i64.or(i64.shl(a, result.get), i64.shrU(i64.shrU(b, i64.const(1)), not(result.get))),
  ]),
  siam: (builder) => {
    const { machine } = builder;
    const mode = builder.word & 7;
    builder.emit(
      builder.callOut(() => {
        machine.words[state.gsr / 4] = (machine.words[state.gsr / 4] & ~(7 << 25)) | (mode << 25);
        machine.noteFloatMode();
      }),
    );
  },
};
