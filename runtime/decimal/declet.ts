// Densely packed decimal: three digits in ten bits (IEEE 754-2019, tables 3.3 and 3.4).
//
// Each digit's lowest bit has a fixed place: bits 7, 4 and 0. A digit below 8 needs two more bits,
// and 8 or 9 none. Bit 3 says that some digit is large, and the bits thus freed say which.

function decodeDeclet(declet: number): number {
  const top = (declet >> 7) & 6;
  const middle = (declet >> 4) & 6;
  const bottom = declet & 6;
  const withLowBits = (hundreds: number, tens: number, units: number) =>
    100 * (hundreds | ((declet >> 7) & 1)) +
    10 * (tens | ((declet >> 4) & 1)) +
    (units | (declet & 1));
  if ((declet & 8) === 0) return withLowBits(top, middle, bottom);
  if (bottom === 0) return withLowBits(top, middle, 8);
  if (bottom === 2) return withLowBits(top, 8, middle);
  if (bottom === 4) return withLowBits(8, middle, top);
  if (middle === 0) return withLowBits(8, 8, top);
  if (middle === 2) return withLowBits(8, top, 8);
  return withLowBits(middle === 4 ? top : 8, 8, 8);
}

/** The value, 0 to 999, of each of the 1,024 declets. */
export const decletValues = Uint16Array.from({ length: 1024 }, (_, declet) => decodeDeclet(declet));

/** The canonical declet of each value, which is the least of those that have it. */
export const declets = new Uint16Array(1000);
for (let declet = 1023; declet >= 0; declet--) declets[decletValues[declet]] = declet;
