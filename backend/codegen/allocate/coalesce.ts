// Joins virtual registers that are moved to one another and never live at once, hottest move
// first. If a joined web gets no register, splitting it brings moves back.

import { firstVirtual, isVirtual, type Register } from '../registers.ts';
import type { Numbering, Web, Webs } from './lifetimes.ts';
import { absorb, overlap } from './ranges.ts';

/** Afterwards the registers of one web all have that web. Returns each web once. */
export function coalesce(numbering: Numbering, webs: Webs): Web[] {
  const parents = new Array<number | undefined>(webs.length);
  const find = (register: Register) => {
    let index = register - firstVirtual;
    for (let parent = parents[index]; parent !== undefined; parent = parents[index]) {
      index = parents[index] = parents[parent] ?? parent;
    }
    return index;
  };

  const isJoined = new Array<boolean>(webs.length);
  for (const { from, to } of candidates(numbering)) {
    const [first, second] = [find(from), find(to)];
    const [a, b] = [webs[first], webs[second]];
    if (!a || !b || a === b || a.value.kind !== b.value.kind) continue;
    const isLarger = a.occurrences.length > b.occurrences.length;
    const [small, large] = isLarger ? [b, a] : [a, b];
    if (overlap(small.ranges, large.ranges)) continue;
    join(small, large);
    parents[isLarger ? second : first] = isLarger ? first : second;
    isJoined[first] = isJoined[second] = true;
  }

  const distinct: Web[] = [];
  const listed = new Set<Web>();
  for (let index = 0; index < webs.length; index++) {
    const root = isJoined[index] ? find(firstVirtual + index) : index;
    const web = webs[root];
    if (!web) continue;
    if (isJoined[index]) {
      webs[index] = web;
      if (listed.has(web)) continue;
      listed.add(web);
      web.occurrences = web.occurrences
        .filter(({ partner = 0 }) => !isVirtual(partner) || find(partner) !== root)
        .sort((a, b) => a.position - b.position);
    }
    distinct.push(web);
  }
  return distinct;
}

function candidates({ instructions, blocks, pseudos }: Numbering) {
  const moves: { from: Register; to: Register; frequency: number }[] = [];
  for (const number of pseudos) {
    const { kind, defs, uses } = instructions[number];
    for (let at = 0; kind === 'moves' && at < defs.length; at++) {
      if (defs[at] < firstVirtual || uses[at] < firstVirtual) continue;
      // A move on an edge costs a jump as well.
      const frequency = blocks[number].frequency * (blocks[number].isEdge ? 1.5 : 1);
      moves.push({ from: uses[at], to: defs[at], frequency });
    }
  }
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
