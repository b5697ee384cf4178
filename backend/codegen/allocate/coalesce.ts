// Joins virtual registers that are moved to one another and never live at once, hottest move
// first. If a joined web gets no register, splitting it brings moves back.

import type { MachineFunction, VirtualRegister } from '../machine.ts';
import { firstVirtual, isVirtual, type Register } from '../registers.ts';
import type { Lifetime, Numbering } from './lifetimes.ts';
import { absorb, overlap } from './ranges.ts';

/** Virtual registers that share one location. Moves among them are not counted as occurrences. */
export interface Web extends Lifetime {
  value: VirtualRegister;
}

/** The web of each virtual register. */
export function coalesce(fn: MachineFunction, numbering: Numbering, lifetimes: Lifetime[]): Web[] {
  const webs = lifetimes.map(({ ranges, occurrences }, index): Web => {
    return { ranges, occurrences, value: fn.registers[index] };
  });
  const parents = webs.map((_, index) => index);
  const find = (register: Register) => {
    let index = register - firstVirtual;
    while (parents[index] !== index) {
      parents[index] = parents[parents[index]];
      index = parents[index];
    }
    return index;
  };

  const joined = new Set<number>();
  for (const { from, to } of candidates(numbering)) {
    let small = find(from);
    let large = find(to);
    if (small === large || webs[small].value.kind !== webs[large].value.kind) continue;
    if (webs[small].occurrences.length > webs[large].occurrences.length)
      [small, large] = [large, small];
    if (overlap(webs[small].ranges, webs[large].ranges)) continue;
    join(webs[small], webs[large]);
    parents[small] = large;
    joined.delete(small);
    joined.add(large);
  }
  for (const index of joined) {
    const web = webs[index];
    web.occurrences = web.occurrences
      .filter(({ partner = 0 }) => !isVirtual(partner) || find(partner) !== index)
      .sort((a, b) => a.position - b.position);
  }
  return webs.map((_, index) => webs[find(firstVirtual + index)]);
}

function candidates({ instructions, blocks }: Numbering) {
  const moves: { from: Register; to: Register; frequency: number }[] = [];
  instructions.forEach(({ kind, defs, uses }, number) => {
    if (kind !== 'moves') return;
    // A move on an edge costs a jump as well.
    const frequency = blocks[number].frequency * (blocks[number].isEdge ? 1.5 : 1);
    defs.forEach((to, at) => {
      if (isVirtual(to) && isVirtual(uses[at])) moves.push({ from: uses[at], to, frequency });
    });
  });
  return moves.sort((a, b) => b.frequency - a.frequency);
}

function join(small: Web, large: Web): void {
  absorb(small.ranges, large.ranges);
  for (const occurrence of small.occurrences) large.occurrences.push(occurrence);
  const variable = either(large.value.variable, small.value.variable);
  large.value = { kind: large.value.kind, constant: undefined, variable, source: undefined };
}

/** The description of a joined web, which may hold different variables at different times. */
function either(first: string | undefined, second: string | undefined): string | undefined {
  if (first === undefined || second === undefined || first === second) return first ?? second;
  return [...new Set(`${first} or ${second}`.split(' or '))].join(' or ');
}
