// Where each split web is at each position, once registers have been assigned.

import { constantOperand, type MachineFunction, newSpillSlot } from '../machine.ts';
import { bytesOf, type Register } from '../registers.ts';
import type { Web } from './lifetimes.ts';
import { countUpTo, lengthOf } from './ranges.ts';
import type { LiveInterval } from './split.ts';

export interface Assignment {
  readonly web: Web;
  /** The positions at which the web moves, rising, and its location from each one on. */
  readonly changes: number[];
  readonly locations: Register[];
  /** Its location outside its intervals: a spill slot, or its constant. */
  memory: Register | undefined;
}

export function locationAt({ changes, locations }: Assignment, position: number): Register {
  return locations.length === 1 ? locations[0] : locations[countUpTo(changes, position) - 1];
}

export function findAssignments(
  fn: MachineFunction,
  intervals: LiveInterval[],
  webs: readonly Web[],
): Map<Web, Assignment> {
  const intervalsOf = new Map<Web, LiveInterval[]>();
  for (const web of webs) if (web.isSplit) intervalsOf.set(web, []);
  for (const interval of intervals) intervalsOf.get(interval.web)?.push(interval);

  const assignments = new Map<Web, Assignment>();
  const spilled: Assignment[] = [];
  for (const [web, own] of intervalsOf) {
    const assignment: Assignment = { web, changes: [], locations: [], memory: undefined };
    assignments.set(web, assignment);
    if (own.reduce((total, interval) => total + interval.length, 0) === lengthOf(web.ranges))
      continue;
    if (web.value.constant) assignment.memory = constantOperand(fn, web.value.constant);
    else spilled.push(assignment);
  }
  shareSpillSlots(fn, spilled);
  for (const assignment of assignments.values())
    recordLocations(assignment, intervalsOf.get(assignment.web) ?? []);
  return assignments;
}

/** Webs whose lifetimes do not overlap share a slot. */
function shareSpillSlots(fn: MachineFunction, assignments: Assignment[]): void {
  const startOf = ({ web }: Assignment) => web.ranges[0];
  const endOf = ({ web }: Assignment) => web.ranges[web.ranges.length - 1];
  const byEnd = assignments.toSorted((a, b) => endOf(a) - endOf(b));
  const free: Record<number, Register[]> = { 4: [], 8: [], 16: [] };
  let ended = 0;
  for (const assignment of assignments.sort((a, b) => startOf(a) - startOf(b))) {
    for (; endOf(byEnd[ended]) < startOf(assignment); ended++) {
      const { web, memory = 0 } = byEnd[ended];
      free[bytesOf(web.value.kind)].push(memory);
    }
    const size = bytesOf(assignment.web.value.kind);
    assignment.memory = free[size].pop() ?? newSpillSlot(fn, size);
  }
}

function recordLocations(
  { changes, locations, memory }: Assignment,
  intervals: LiveInterval[],
): void {
  const change = (position: number, location: Register | undefined) => {
    if (location === undefined) return;
    if (changes[changes.length - 1] === position) {
      changes.pop();
      locations.pop();
    }
    if (locations[locations.length - 1] === location) return;
    changes.push(position);
    locations.push(location);
  };
  if (memory === undefined && intervals.length === 1) {
    change(0, intervals[0].register);
    return;
  }
  const spans: { from: number; to: number; register: Register | undefined }[] = [];
  for (const { ranges, register } of intervals) {
    for (let at = 0; at < ranges.length; at += 2) {
      spans.push({ from: ranges[at], to: ranges[at + 1], register });
    }
  }
  change(0, memory);
  for (const { from, to, register } of spans.sort((a, b) => a.from - b.from)) {
    change(from, register);
    change(to, memory);
  }
}
