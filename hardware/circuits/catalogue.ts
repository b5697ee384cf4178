// Every circuit that `dfpcc circuit` knows, in the order of its list.

import { flagged, prefixAdder, sumComparator, textbookAdder } from './adders.ts';
import { multipartite } from './approximation.ts';
import { comparator, counter, encoder, gray, hamming, lfsr, shifter } from './datapath.ts';
import { dotProductAdd, separateDotProduct } from './dot-product.ts';
import type { Entry } from './entry.ts';
import { floatAdder, floatDivider, floatFma, floatMultiplier } from './float.ts';
import { hubAdder } from './hub.ts';
import { multiplier } from './multipliers.ts';
import { bitHeap, bsdCompressor, bsdToBinary, modularMultiplier } from './negabits.ts';
import { onlineAdder } from './online.ts';
import { polynomial } from './polynomial.ts';
import { newtonReciprocal, newtonSquareRoot, powering } from './powering.ts';
import {
  carryPropagateAdder,
  newtonDivider,
  redundantAdder,
  redundantDecimalMultiplier,
  redundantDivider,
} from './redundant-decimal.ts';
import { redundantMultiplier } from './redundant-multiplier.ts';
import { briggs, cordic } from './shift-add.ts';
import { bsdAdder, sdAdder } from './signed-digit.ts';
import { floatSquareRoot, hubSquareRoot } from './square-root.ts';
import { sutFromFloat, sutToFloat } from './stored-conversions.ts';
import { sutAdder, sutFloatAdder } from './stored-rounding.ts';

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
  carryPropagateAdder,
  redundantAdder,
  redundantDecimalMultiplier,
  redundantDivider,
  newtonDivider,
  onlineAdder,
  bsdAdder,
  sdAdder,
  bitHeap,
  bsdCompressor,
  bsdToBinary,
  modularMultiplier,
  redundantMultiplier,
  floatAdder,
  floatMultiplier,
  floatFma,
  floatDivider,
  floatSquareRoot,
  hubAdder,
  hubSquareRoot,
  sutAdder,
  sutFloatAdder,
  sutFromFloat,
  sutToFloat,
  dotProductAdd,
  separateDotProduct,
  powering,
  newtonReciprocal,
  newtonSquareRoot,
  multipartite,
  polynomial,
  cordic,
  briggs,
];
