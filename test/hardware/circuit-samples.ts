// The settings at which each circuit is tested: a small size first, and then a larger one.

import { requestedCircuit } from '../../cli/circuit-request.ts';

/** `a=1,2 b=3` stands for `a=1 b=3` and `a=2 b=3`. */
const expand = (line) =>
  line.split(' ').reduce(
    (heads, word) => {
      const [key, values] = word.split('=');
      const words = values?.split(',').map((value) => `${key}=${value}`) ?? [word];
      return heads.flatMap((head) => words.map((next) => `${head} ${next}`.trim()));
    },
    [''],
  );

/** The first parameter of each line has the sizes. */
const lines = [
  'prefix-adder width=4,37 subtract=yes network=sklansky,kogge-stone,brent-kung,han-carlson',
  'prefix-adder width=4,37 flags=no network=ladner-fischer,knowles,ripple',
  'adder width=4,29 group=3 kind=ripple,skip,lookahead,select,increment,conditional-sum,sparse,ling',
  'flagged-adder width=4,33 use=increment,modulo,difference',
  'sum-equals width=3,32',
  'multiplier width=4,11 signed=no,yes booth=no,yes tree=three-dimensional,4:2',
  'multiplier width=4,11 tree=wallace,array',
  'shifter width=4,32 kind=funnel,barrel',
  'comparator width=4,33 signed=no,yes',
  'priority-encoder width=7,53',
  'counter width=2,24',
  'lfsr width=8,23',
  'gray width=7,40 to=gray,binary',
  'hamming width=4,32 part=encoder,decoder',
];

export const samples = lines.flatMap(expand);
export const smallSamples = lines.flatMap((line) => expand(line.replace(/,\S*/, '')));

export const instanceOf = (sample) => requestedCircuit(sample.split(' '));
