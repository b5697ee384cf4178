// A leaf cannot leave by `call`, which would overwrite its return address.

import { exitOf, insertBeforeExit, type MachineFunction, operation } from '../machine.ts';
import { g1 } from '../registers.ts';
import type { ModuleState } from '../unit.ts';

/** A module of this many IR values is far smaller than the distance that a branch can cross. */
const mostValuesForBranch = 1 << 16;

/** Sends tail calls through %g1, except those that a branch is sure to reach. */
export function routeLeafTailCalls(fn: MachineFunction, unit: ModuleState): void {
  for (const block of fn.blocks) {
    if (!block.isLeaf) continue;
    const exit = exitOf(block);
    const { kind, immediate, origin } = exit;
    if (kind !== 'tailCall' || typeof immediate !== 'object' || immediate.kind !== 'symbol')
      continue;
    const callee = unit.functions.get(immediate.name);
    const isBeside = callee?.linkage === 'internal' && callee.section === fn.source.section;
    if (isBeside && unit.valueCount <= mostValuesForBranch) continue;
    insertBeforeExit(block, [operation('sethi', [g1], [], { ...immediate, kind: 'hi' }, origin)]);
    exit.immediate = { ...immediate, kind: 'lo' };
    exit.uses.push(g1);
    exit.usage = undefined;
  }
}
