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
  'adder width=4,29 group=3 kind=ripple,skip,lookahead,select',
  'adder width=4,29 group=3 kind=increment,conditional-sum,sparse,ling',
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
  'bcd-adder digits=1,16',
  'decimal-adder digits=1,16 subtract=no,yes',
  'decimal-multiplier digits=1,5',
  'decimal-divider digits=3,16',
  'decimal-newton digits=3,4',
  'online-adder operands=2,5 pipelined=no,yes registered=no,yes',
  'online-adder operands=2,3 code=5421,any',
  'bsd-adder digits=3,64',
  'sd-adder digits=1,5 set=mrsd,ddsd kind=one-sum,three-sums',
  'sd-adder h=5,8 digits=2 set=mrsd,ddsd',
  'bit-heap width=1,9',
  'bsd-compressor digits=2,64',
  'bsd-to-binary digits=4,64',
  'mod-multiplier n=4,16 merged=yes,no',
  'rb-multiplier width=8,32 modified=yes,no',
  'float-add f=3,23 e=4 paths=1,2',
  'float-multiply f=3,23 e=4',
  'float-fma f=3,23 e=4',
  'float-divide f=3,23 e=4 method=recurrence,newton',
  'hub-add f=3,23 e=4 variant=A,A+,A++',
  'hub-sqrt f=5,23 e=3',
  'sut-adder digits=1,7',
  'sut-float-add digits=2,7 e=3',
  'dot-product-add digits=8,13 e=3',
  'float-dot-add f=2,10 e=4',
  'powering n=12,23 u=4 t=10 p=-1,-1/2,1/2',
  'newton-reciprocal n=12,32 u=2 r=2',
  'newton-sqrt f=8,23 e=4',
  'multipartite u=2,3 tables=2,symmetric,3',
  'multipartite u=2,4 function=sqrt,ln,exp,sin',
  'polynomial n=8,16 u=3 form=horner,parallel',
  'polynomial n=8,12 order=1,3 function=exp compensate=no',
  'cordic steps=6,24 mode=rotate,vector',
  'briggs steps=6,24 function=exp,ln',
];

export const samples = lines.flatMap(expand);
export const smallSamples = lines.flatMap((line) => expand(line.replace(/,\S*/, '')));

export const instanceOf = (sample) => requestedCircuit(sample.split(' '));
