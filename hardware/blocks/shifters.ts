// Logarithmic shifters. Each moves several buses alike, such as the planes of a decimal number.

import { mux } from '../netlist/gates.ts';
import type { Bit, Bus } from '../netlist/model.ts';
import { named } from '../netlist/modules.ts';
import { field } from './bus.ts';

/** What one level of a right shift drops from each bus, if its bit of the amount is set. */
export interface Dropped {
  readonly when: Bit;
  readonly buses: readonly Bus[];
}

/**
 * The lowest `width` bits after a right shift that brings in zeros. The longest step comes first,
 * so that each level is narrower than the last, and `dropped` runs from the least significant up.
 */
export function shiftRight(buses: readonly Bus[], amount: Bus, width = buses[0].length) {
  const dropped: Dropped[] = [];
  const shifted = amount.reduceRight((before, when, level) => {
    const step = 2 ** level;
    const kept = Math.min(before[0].length, width + step - 1);
    dropped.push({ when, buses: before.map((bus) => bus.slice(0, step)) });
    const after = before.map((bus) => mux(when, field(bus, step, kept), bus.slice(0, kept)));
    return named(`by${step}`, after);
  }, buses);
  return { shifted: shifted.map((bus) => field(bus, 0, width)), dropped };
}

/** The lowest `width` bits after a left shift. The shortest step comes first. */
export function shiftLeft(buses: readonly Bus[], amount: Bus, width = buses[0].length): Bus[] {
  const shifted = amount.reduce((before, when, level) => {
    const step = 2 ** level;
    const kept = Math.min(width, before[0].length + step);
    const after = before.map((bus) => mux(when, field(bus, -step, kept), field(bus, 0, kept)));
    return named(`by${step}`, after);
  }, buses);
  return shifted.map((bus) => field(bus, 0, width));
}
