// The comment above a function: its declaration, where its arguments arrive, and its frame.

import { fp, i0, o0, sp } from '../../isa/registers.ts';
import type { Frame } from '../finish/frame.ts';
import type { MachineFunction } from '../machine.ts';
import { registerOfPiece, stackOffsetOf } from '../select/calls.ts';
import { registerName } from './names.ts';

const titleWidth = 13;
const widestList = 80;

export function headingOf(fn: MachineFunction, frame: Frame): string[] {
  const { declaration, name, signature } = fn.source;
  // Where only some paths make the frame, the function starts in its caller's window.
  const isDeferred = !frame.isLeaf && fn.blocks[0].isLeaf;
  const atEntry = { ...frame, isLeaf: frame.isLeaf || isDeferred };
  const first = firstArgument(atEntry);
  const results = signature.results.map((piece) =>
    registerName(registerOfPiece(piece, first) ?? first),
  );
  const size = frame.isLeaf ? "none; it runs in its caller's window" : `${frame.size} bytes`;
  const when = isDeferred ? ', only after a save, which renames each %o to %i' : '';
  return [
    declaration ?? name,
    ...entry('arguments', wrapped(argumentsOf(fn, atEntry))),
    ...entry('result', wrapped(results)),
    ...entry('frame', [size + when, ...slotsOf(fn, frame)]),
  ];
}

const firstArgument = ({ isLeaf }: Frame) => (isLeaf ? o0 : i0);

const inFrame = ({ isLeaf }: Frame, offset: number) =>
  `[${registerName(isLeaf ? sp : fp)}${offset < 0 ? '' : '+'}${offset}]`;

const entry = (title: string, lines: readonly string[]) =>
  lines.map((line, at) => `  ${at === 0 ? title : ''}`.padEnd(titleWidth) + line);

function wrapped(items: readonly string[]): string[] {
  const lines: string[] = [];
  for (const [at, item] of items.entries()) {
    const text = at + 1 < items.length ? `${item},` : item;
    const joined = `${lines.at(-1)} ${text}`;
    if (at > 0 && joined.length <= widestList) lines[lines.length - 1] = joined;
    else lines.push(text);
  }
  return lines;
}

/** A structure may arrive in several places. */
function argumentsOf({ source }: MachineFunction, frame: Frame): string[] {
  const { signature, parameterNames = [], blocks } = source;
  const received = new Set(
    blocks[0].instructions.flatMap((each) => (each.op === 'parameter' ? each.index : [])),
  );
  const found: { name: string; places: string[]; isUsed: boolean }[] = [];
  for (const [index, piece] of signature.parameters.entries()) {
    const name = parameterNames[index] ?? '';
    if (!name || name !== found.at(-1)?.name) found.push({ name, places: [], isUsed: false });
    const argument = found[found.length - 1];
    const register = registerOfPiece(piece, firstArgument(frame));
    argument.places.push(
      register === undefined ? inFrame(frame, stackOffsetOf(piece)) : registerName(register),
    );
    argument.isUsed ||= received.has(index);
  }
  const named = found.map(({ name, places, isUsed }) => {
    return `${name && `${name} in `}${places.join(' and ')}${isUsed ? '' : ' (unused)'}`;
  });
  return signature.variadicOffset === undefined ? named : [...named, '...'];
}

function slotsOf(fn: MachineFunction, frame: Frame): string[] {
  const tenants = spilledVariables(fn);
  const inOrder = [...frame.offsets].sort(([, first], [, second]) => first - second);
  return inOrder.flatMap(([slot, offset]) => {
    const spilled = [...(tenants.get(slot) ?? [])].join(', ');
    const label = slot.variable ?? (spilled && `${spilled} (spilled)`);
    return label ? `${inFrame(frame, offset).padEnd(11)} ${label}` : [];
  });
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
