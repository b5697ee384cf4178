// `--unit NAME[:OPTION,...]`, which the commands that simulate share.

import * as messages from '../diagnostics/catalogue/units.ts';
import { nearest } from '../diagnostics/suggest.ts';
import { defaultTiming, type TimingParameters } from '../simulator/timing/parameters.ts';
import { defaultUnit } from '../simulator/units/default.ts';
import type { Probe } from '../simulator/units/probe.ts';
import { type UnitModel, units } from '../simulator/units/table.ts';
import { Failure } from './failure.ts';

export interface ChosenUnit extends UnitModel {
  readonly name: string;
}

const names = Object.keys(units).filter((name) => !units[name].isFile);

export const unitHelp = `the decimal unit: ${names.join(', ')}; fma:3 etc.; or FILE.mjs`;

/** Builds the unit that the text names. What it lacks comes from the default one. */
export function chooseUnit(text = 'default', probe?: Probe): ChosenUnit {
  const [name, ...options] = Object.hasOwn(units, text) ? [text] : text.split(/[:,]/);
  if (!Object.hasOwn(units, name)) {
    throw new Failure(messages.unknownUnit(name, names, nearest(name, names)));
  }
  const { options: known, exclusive = [], build } = units[name];
  const unknown = options.find((option) => !known.includes(option));
  if (unknown !== undefined) {
    throw new Failure(messages.unknownUnitOption(name, unknown, known, nearest(unknown, known)));
  }
  for (const group of exclusive) {
    const rivals = group.filter((option) => options.includes(option));
    if (rivals.length > 1) throw new Failure(messages.conflictingUnitOptions(name, rivals));
  }
  const { operations, timing = {}, batch } = build(options, probe);
  return { name: text, operations: { ...defaultUnit, ...operations }, timing, batch };
}

/** The timing model's parameters with the unit's own latencies, for `--timing` to override. */
export function timingWith({ timing }: ChosenUnit): TimingParameters {
  return { ...defaultTiming, classes: { ...defaultTiming.classes, ...timing } };
}
