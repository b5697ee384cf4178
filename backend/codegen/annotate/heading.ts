// The comment above a function: its declaration, where its arguments arrive, and its frame.

import { fp, i0, o0, sp } from '../../isa/registers.ts';
import type { Frame } from '../finish/frame.ts';
import type { MachineFunction } from '../machine.ts';
import { registerOfPiece, stackOffsetOf } from '../select/calls.ts';
import { registerName } from './names.ts';

export function headingOf(fn: MachineFunction, frame: Frame): string[] {
  const { declaration, name, signature, blocks } = fn.source;
  const first = frame.isLeaf ? o0 : i0;
  const inFrame = (offset: number) =>
    `[${registerName(frame.isLeaf ? sp : fp)}${offset < 0 ? '' : '+'}${offset}]`;

  const names = new Map<number, string | undefined>();
  for (const instruction of blocks[0].instructions) {
    if (instruction.op === 'parameter') names.set(instruction.index, instruction.variable);
    const [address, stored] = instruction.op === 'store' ? instruction.operands : [];
    if (stored?.op === 'parameter' && address.op === 'slot' && !names.get(stored.index)) {
      names.set(stored.index, address.slot.variable);
    }
  }
  const parameters = signature.parameters.map((piece, index) => {
    const register = registerOfPiece(piece, first);
    const place = register === undefined ? inFrame(stackOffsetOf(piece)) : registerName(register);
    const variable = names.get(index);
    const isNew = variable && variable !== names.get(index - 1);
    return isNew ? `${variable} in ${place}` : place;
  });
  if (signature.variadicOffset !== undefined) parameters.push('...');
  const results = signature.results.map((piece) =>
    registerName(registerOfPiece(piece, first) ?? first),
  );

  const tenants = spilledVariables(fn);
  const slots = [...frame.offsets].flatMap(([slot, offset]) => {
    const spilled = [...(tenants.get(slot) ?? [])].join(', ');
    const label = slot.variable ?? (spilled && `${spilled} (spilled)`);
    return label ? `${inFrame(offset).padEnd(12)}${label}` : [];
  });
  const size = frame.isLeaf ? "none; it runs in its caller's window" : `${frame.size} bytes`;
  const entry = (title: string, text: string) => (text ? `  ${title.padEnd(11)}${text}` : []);
  return [
    declaration ?? name,
    entry('arguments', parameters.join(', ')),
    entry('result', results.join(', ')),
    entry('frame', size),
    ...slots.map((slot) => entry('', slot)),
  ].flat();
}

function spilledVariables(fn: MachineFunction): Map<unknown, Set<string>> {
  const tenants = new Map<unknown, Set<string>>(fn.spillSlots.map((slot) => [slot, new Set()]));
  for (const { instructions } of fn.blocks) {
    for (const instruction of instructions) {
      const { memory, value } = instruction.delay?.instruction ?? instruction;
      if (value?.variable) tenants.get(memory?.object)?.add(value.variable);
    }
  }
  return tenants;
}
