// What an instruction waits for and what it makes others wait for, read off its row.

import { immediateBit, registerIn } from './fields.ts';
import { o7, stateRegisters } from './registers.ts';
import type { Resource, Row, Slot } from './row.ts';

/** Integer registers keep their own numbers, and the others follow. A double is two singles. */
export const resources = { floats: 32, floatCodes: 96, ccr: 100, y: 101, gsr: 102 };

export const isWindowed = (resource: number) => resource >= 8 && resource < resources.floats;
export const isFloat = (resource: number) =>
  resource >= resources.floats && resource < resources.floatCodes;
export const isFloatCodes = (resource: number) =>
  resource >= resources.floatCodes && resource < resources.ccr;

const implicit: Record<Resource, number[]> = {
  ccr: [resources.ccr],
  fcc0: [resources.floatCodes],
  y: [resources.y],
  gsr: [resources.gsr],
  o7: [o7],
  window: [],
  memory: [],
};

const ofStateRegister: Partial<Record<number, number[]>> = {
  [stateRegisters.y]: implicit.y,
  [stateRegisters.ccr]: implicit.ccr,
  [stateRegisters.gsr]: implicit.gsr,
};

function inSlot(word: number, slot: Slot): number[] {
  const register = registerIn(word, slot);
  const first = (word >>> 14) & 31;
  const second = word & immediateBit ? 0 : word & 31;
  switch (slot.kind) {
    case 'integer':
      return [register];
    case 'integerPair':
      return [register, register | 1];
    case 'single':
      return [resources.floats + register];
    case 'double':
      return [resources.floats + register, resources.floats + register + 1];
    case 'quad':
      return [0, 1, 2, 3].map((part) => resources.floats + (register | part));
    case 'source':
    case 'count':
      return [second];
    case 'address':
    case 'alternateAddress':
    case 'sum':
      return [first, second];
    case 'swapAddress':
      return [first];
    case 'integerCodes':
      return implicit.ccr;
    case 'floatCodes':
      return [resources.floatCodes + register];
    case 'state':
      return ofStateRegister[register] ?? [];
    case 'fsr':
      return [0, 1, 2, 3].map((code) => resources.floatCodes + code);
    case 'displacement':
    case 'unsigned':
    case 'privileged':
    case 'hyperprivileged':
      return [];
  }
}

export function resourcesOf(word: number, row: Row, use: 'reads' | 'writes'): number[] {
  const found: number[] = [];
  const isUnconditional = row.condition !== undefined && (row.condition & 7) === 0;
  for (const slot of row.slots) {
    if (slot.role !== (use === 'reads' ? 'write' : 'read')) found.push(...inSlot(word, slot));
  }
  for (const resource of row[use]) found.push(...implicit[resource]);
  return found.filter((resource) => resource !== 0 && !(isUnconditional && isCodes(resource)));
}

const isCodes = (resource: number) => resource >= resources.floatCodes && resource <= resources.ccr;
