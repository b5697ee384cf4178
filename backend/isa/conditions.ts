// Condition names by the value of their field. Flipping the top bit negates a condition.

export const integerConditions = 'n e le l leu cs neg vs a ne g ge gu cc pos vc'.split(' ');
export const floatConditions = 'n ne lg ul l ug g u a e ue ge uge le ule o'.split(' ');

/** Tests of a register against zero. Codes 0 and 4 are reserved. */
export const registerConditions = ['', 'z', 'lez', 'lz', '', 'nz', 'gz', 'gez'];

/** Other spellings, each with the name above that it stands for. */
export const integerSynonyms = { z: 'e', nz: 'ne', lu: 'cs', geu: 'cc' };
export const floatSynonyms = { z: 'e', nz: 'ne' };
export const registerSynonyms = { e: 'z', ne: 'nz' };
