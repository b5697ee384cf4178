// The V9 calling convention. The front end has broken arguments into pieces, and a piece's type
// and offset in the parameter array say where it travels.

import type { Piece } from '../../../ir/module.ts';
import { isInteger, sizeOf } from '../../../ir/types.ts';
import type { Instruction, InstructionOf, Value } from '../../../ir/values.ts';
import { fp, i0, o0, sp } from '../../isa/registers.ts';
import { type MachineInstruction, newRegister, pseudo } from '../machine.ts';
import { f0, g1, homeAreaSize, parameterArray, type Register } from '../registers.ts';
import { extended, extendedSource } from './integer.ts';
import { emitLoad, emitStore, onStack } from './memory.ts';
import type { Selection } from './selection.ts';

type Call = InstructionOf<'call'>;

const floatRegisterBytes = 128;

/** The piece's register, given the first integer register, or nothing if it is in memory. */
export function registerOfPiece({ type, offset }: Piece, first: Register): Register | undefined {
  if (isInteger(type)) return offset < homeAreaSize ? first + (offset >> 3) : undefined;
  return offset < floatRegisterBytes ? f0 + (offset >> 2) : undefined;
}

/** An integer fills its whole word. */
export const stackOffsetOf = ({ type, offset, stackOffset = offset }: Piece) =>
  parameterArray + (isInteger(type) ? stackOffset & ~7 : stackOffset);

const storedType = ({ type }: Piece) => (isInteger(type) ? 'i64' : type);

/** Must come first in the function, as nothing else keeps the incoming registers safe. */
export function selectParameters(selection: Selection): void {
  const { signature, blocks } = selection.fn.source;
  const defs: Register[] = [];
  const uses: Register[] = [];
  const inMemory: InstructionOf<'parameter'>[] = [];
  for (const parameter of blocks[0].instructions) {
    if (parameter.op !== 'parameter') continue;
    const register = registerOfPiece(signature.parameters[parameter.index], i0);
    if (register === undefined) inMemory.push(parameter);
    else {
      defs.push(selection.use(parameter));
      uses.push(register);
    }
  }

  const unnamed: { offset: number; register: Register }[] = [];
  if (selection.survey.hasVastart) {
    selection.fn.usesHomeArea = true;
    for (let offset = firstUnnamed(selection); offset < homeAreaSize; offset += 8) {
      const register = newRegister(selection.fn, 'integer');
      unnamed.push({ offset, register });
      defs.push(register);
      uses.push(i0 + (offset >> 3));
    }
  }
  selection.moves(defs, uses);
  for (const { offset, register } of unnamed) {
    emitStore(selection, onStack(fp, parameterArray + offset), register, 'i64');
  }
  for (const parameter of inMemory) {
    const piece = signature.parameters[parameter.index];
    const offset = stackOffsetOf(piece);
    selection.fn.usesHomeArea ||= offset < parameterArray + homeAreaSize;
    selection.define(parameter, emitLoad(selection, onStack(fp, offset), storedType(piece)));
  }
}

export const firstUnnamed = ({ fn }: Selection) => fn.source.signature.variadicOffset ?? 0;

/** Copies the values to their pieces' places, and returns the registers among those. */
function pass(
  selection: Selection,
  values: readonly Value[],
  pieces: readonly Piece[],
  first: Register,
): { defs: Register[]; uses: Register[] } {
  const defs: Register[] = [];
  const uses: Register[] = [];
  const passPiece = (value: Value, piece: Piece) => {
    const { extension } = piece;
    const register = registerOfPiece(piece, first);
    if (register !== undefined) {
      defs.push(register);
      uses.push(extendedSource(selection, value, extension));
      return;
    }
    const whole = extension ? extended(selection, value, extension) : selection.use(value);
    emitStore(selection, onStack(sp, stackOffsetOf(piece)), whole, storedType(piece));
  };
  // A word that holds both an integer and a float is stored whole, and then the float over it.
  let hasFloats = false;
  for (let at = 0; at < pieces.length; at++) {
    if (isInteger(pieces[at].type)) passPiece(values[at], pieces[at]);
    else hasFloats = true;
  }
  for (let at = 0; hasFloats && at < pieces.length; at++) {
    if (!isInteger(pieces[at].type)) passPiece(values[at], pieces[at]);
  }
  return { defs, uses };
}

/** The instructions that read a `void` call's or an `asm`'s results, with each one's index. */
export function resultsOf(selection: Selection, producer: Instruction): [Instruction, number][] {
  return selection
    .usersOf(producer)
    .map((user): [Instruction, number] => [user, user.op === 'result' ? user.index : 0]);
}

function nameCallee(instruction: MachineInstruction, callee: Value): void {
  if (callee.op !== 'symbol') return;
  instruction.immediate = { kind: 'symbol', name: callee.name, offset: callee.offset };
}

export function selectCall(selection: Selection, call: Call): void {
  const { fn } = selection;
  const [callee] = call.operands;
  const { parameters, results } = call.signature;
  fn.needsWindow = true;
  fn.outgoingSize = Math.max(fn.outgoingSize, homeAreaSize);
  for (const { type, offset, stackOffset = offset } of parameters) {
    fn.outgoingSize = Math.max(fn.outgoingSize, stackOffset + sizeOf(type));
  }
  const target = callee.op === 'symbol' ? undefined : selection.use(callee);
  const { defs, uses } = pass(selection, call.operands.slice(1), parameters, o0);
  selection.moves(defs, uses);
  const given = defs.slice();
  if (target !== undefined) given.push(target);
  const returned: Register[] = [];
  for (const piece of results) returned.push(registerOfPiece(piece, o0) ?? o0);
  nameCallee(selection.append(pseudo('call', returned, given, call)), callee);
  if (call.type !== 'void') selection.moves([selection.use(call)], [returned[0]]);
  else if (results.length > 0) {
    const readers = resultsOf(selection, call);
    selection.moves(
      readers.map(([reader]) => selection.use(reader)),
      readers.map(([, index]) => returned[index]),
    );
  }
}

export function selectReturn(selection: Selection, values: readonly Value[]): void {
  const { defs, uses } = pass(selection, values, selection.fn.source.signature.results, i0);
  selection.moves(defs, uses);
  selection.exit('return', [...defs], []);
}

/** Whether the callee can return `returned` to our caller itself, given that no frame is needed. */
export function canTailCall(selection: Selection, call: Call, returned: readonly Value[]): boolean {
  const { parameters, results } = call.signature;
  if (parameters.some((piece) => registerOfPiece(piece, o0) === undefined)) return false;
  return selection.fn.source.signature.results.every(({ offset, extension }, at) => {
    const value = returned[at];
    const isResult = value.op === 'result' && value.operands[0] === call;
    if (!isResult && value !== call) return false;
    const given = results[isResult ? value.index : 0];
    return given.offset === offset && given.extension === extension;
  });
}

/** The arguments go in our own incoming registers, which are the callee's once we restore. */
export function selectTailCall(selection: Selection, call: Call): void {
  const [callee, ...values] = call.operands;
  const { defs, uses } = pass(selection, values, call.signature.parameters, i0);
  // A leaf would jump to a symbol by its absolute address.
  const isDirect = callee.op === 'symbol' && !selection.unit.options.pic;
  if (!isDirect) {
    defs.push(g1);
    uses.push(selection.source(callee));
  }
  selection.moves(defs, uses);
  const exit = selection.exit('tailCall', [...defs], []);
  if (isDirect) nameCallee(exit, callee);
}
