// Every circuit that `dfpcc circuit` knows, in the order of its list.

import { flagged, prefixAdder, sumComparator, textbookAdder } from './adders.ts';
import { comparator, counter, encoder, gray, hamming, lfsr, shifter } from './datapath.ts';
import type { Entry } from './entry.ts';
import { multiplier } from './multipliers.ts';

export const catalogue: readonly Entry[] = [
  prefixAdder,
  textbookAdder,
  flagged,
  sumComparator,
  multiplier,
  shifter,
  comparator,
  encoder,
  counter,
  lfsr,
  gray,
  hamming,
];
