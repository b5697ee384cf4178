// Runs generated cases in the simulator, and holds its loads and stores to the model's: each
// volatile byte as often as C says and in order of sequence points, no aligned scalar in parts, and
// the right values at the end.

import { Guest } from '../../../../simulator/guest.ts';
import { MemoryHost } from '../../../../simulator/memory-host.ts';
import type { Case } from './generate.ts';
import {
  type Access,
  bitsIn,
  eventName,
  Model,
  type Step,
  scalarsOf,
  type Variable,
} from './model.ts';

interface Observed {
  readonly access: Access;
  readonly address: number;
  readonly size: number;
}

/** One line for each case that goes wrong, which starts with its name. */
export function faultsIn(executable: Uint8Array, cases: readonly Case[]): string[] {
  const trace: Observed[] = [];
  const guest = new Guest(executable, {
    host: new MemoryHost({}),
    maxInstructions: 1e7,
    onAccess: (access, address, size) => trace.push({ access, address, size }),
  });
  return cases.flatMap((each) => {
    trace.length = 0;
    const fault = faultIn(guest, trace, each);
    return fault ? `${each.name}: ${fault}` : [];
  });
}

function faultIn(guest: Guest, trace: readonly Observed[], { name, variables, run }: Case) {
  // The compiler leaves out a static variable that nothing names.
  const placed = variables
    .filter((variable) => guest.symbols.find(variable.name))
    .map((variable) => ({ variable, start: guest.addressOf(variable.name) }));
  for (const { variable, start } of placed) {
    const digits = variable.initial.toString(16).padStart(2 * variable.type.size, '0');
    guest.write(start, Buffer.from(digits, 'hex'));
  }
  try {
    guest.call(name);
  } catch (ending) {
    return String(ending);
  }

  const instructions: string[][] = [];
  for (const { access, address, size } of trace) {
    const hit = placed.find(
      ({ variable, start }) => address >= start && address < start + variable.type.size,
    );
    if (!hit) continue;
    const { variable, start } = hit;
    const torn = tornScalar(variable, address - start, size);
    if (torn) return `${variable.name}${torn.path} is accessed in parts`;
    const bytes = Array.from({ length: size }, (_, at) => address - start + at);
    const watched = bytes.filter((byte) => variable.volatileBytes.has(byte));
    if (watched.length) instructions.push(watched.map((byte) => eventName(access, variable, byte)));
  }

  const model = new Model();
  run(model);
  const mismatch = firstMismatch(model.steps, instructions);
  if (mismatch) return mismatch;
  for (const { variable, start } of placed) {
    const found = BigInt(`0x${Buffer.from(guest.read(start, variable.type.size)).toString('hex')}`);
    const expected = model.contentsOf(variable);
    const wrong = scalarsOf(variable).find((it) => bitsIn(found, it) !== bitsIn(expected, it));
    if (wrong) return `${variable.name}${wrong.path} has the wrong value`;
  }
  return undefined;
}

function tornScalar(variable: Variable, offset: number, size: number) {
  return variable.lvalues.find(({ type, bit, isVolatile, isAligned, isInUnion, sharedBytes }) => {
    if (!isVolatile || !isAligned || isInUnion || sharedBytes || type.members.length) return false;
    const isTouched = offset >= bit / 8 && offset < bit / 8 + type.size;
    return isTouched && size < Math.min(type.size, 8);
  });
}

/** Cuts the instructions into one run for each step. Optional accesses allow several cuts. */
function firstMismatch(steps: readonly Step[], instructions: readonly string[][]) {
  const seenAt = (at: number) => instructions[at]?.join(', ') ?? 'nothing more';
  let starts = [0];
  for (const step of steps) {
    const ends = new Set(starts.flatMap((start) => endsOf(step, instructions, start)));
    if (ends.size === 0) {
      return `expected ${step.required.slice(0, 8).join(', ')}; saw ${seenAt(starts[0])}`;
    }
    starts = [...ends];
  }
  const end = Math.max(...starts);
  return end < instructions.length ? `expected nothing more; saw ${seenAt(end)}` : undefined;
}

function endsOf(step: Step, instructions: readonly string[][], start: number): number[] {
  const [required, allowed] = [[...step.required], [...step.allowed]];
  const take = (from: string[], event: string) => {
    const index = from.indexOf(event);
    return index >= 0 && from.splice(index, 1).length > 0;
  };
  const ends: number[] = [];
  for (let at = start; ; at++) {
    if (required.length === 0) ends.push(at);
    if (!instructions[at]?.every((event) => take(required, event) || take(allowed, event))) {
      return ends;
    }
  }
}
