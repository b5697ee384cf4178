// The units that `--unit` can name, and the options of each.

import { prefixNames } from '../../hardware/blocks/prefix.ts';
import { alternatives } from '../../hardware/unit/design.ts';
import { defaultUnit } from './default.ts';
import { FmaDatapath } from './fma/datapath.ts';
import { type CodeName, codeNames, nativeCode } from './online/codes.ts';
import { onlineDesign, onlineLatencies } from './online/design.ts';
import type { Probe } from './probe.ts';
import { parallelAdders, RedundantDatapath } from './redundant/datapath.ts';
import { rtlUnit } from './rtl.ts';
import type { DecimalUnit, Latencies, UnitBatch } from './unit.ts';
import { wrap } from './wrapper/wrap.ts';

export interface UnitModel {
  readonly operations: DecimalUnit;
  readonly timing?: Latencies;
  readonly batch?: UnitBatch;
}

export interface UnitRow {
  /** The words that may follow the name, as in `online:pipelined,-5421`. */
  readonly options: readonly string[];
  /** Groups of them, from each of which only one may be given. */
  readonly exclusive?: readonly (readonly string[])[];
  /** Whether it shows nothing to a probe. */
  readonly isOpaque?: boolean;
  /** Whether it is a user's, named by its path. */
  readonly isFile?: boolean;
  build(options: readonly string[], probe: Probe | undefined): UnitModel;
}

const isCode = (word: string): word is CodeName => codeNames.some((name) => name === word);

const rtlOptions = [['3', '6'], prefixNames, ...Object.values(alternatives)];

export const units: Record<string, UnitRow> = {
  default: { options: [], isOpaque: true, build: () => ({ operations: defaultUnit }) },
  fma: {
    options: ['3', '6'],
    exclusive: [['3', '6']],
    build(options, probe) {
      const stages = options.includes('3') ? 3 : 6;
      return { operations: wrap((rounder) => new FmaDatapath(stages, rounder, probe), probe) };
    },
  },
  redundant: {
    options: [],
    build: (_, probe) => ({
      operations: wrap((rounder) => new RedundantDatapath(parallelAdders, rounder, probe), probe),
    }),
  },
  online: {
    options: ['plain', 'pipelined', 'tree', 'registered', 'tailored', ...codeNames],
    exclusive: [['plain', 'pipelined']],
    build(words, probe) {
      const options = {
        pipelined: words.includes('pipelined'),
        registered: words.includes('registered'),
        tree: words.includes('tree') || words.includes('registered'),
        tailored: words.includes('tailored'),
        codes: words.some(isCode) ? words.filter(isCode) : [nativeCode],
      };
      return {
        operations: wrap(onlineDesign(options, probe), probe),
        timing: onlineLatencies(options),
      };
    },
  },
  rtl: {
    options: rtlOptions.flat(),
    exclusive: rtlOptions,
    isOpaque: true,
    build(words) {
      const isGiven = (name: string) => words.includes(name);
      return rtlUnit({
        stages: isGiven('3') ? 3 : 6,
        prefix: prefixNames.find(isGiven),
        adder: alternatives.adder.find(isGiven),
        tree: alternatives.tree.find(isGiven),
        divider: alternatives.divider.find(isGiven),
      });
    },
  },
};
