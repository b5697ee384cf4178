// The settings at which the catalogue's circuits are tested, as command lines.

import { entryNamed, requestedCircuit, settingsOf } from '../../cli/circuit-request.ts';
import {
  Conflict,
  type Entry,
  type Instance,
  type Parameter,
} from '../../hardware/circuits/entry.ts';

/** A small size and a larger one. Where sizes are words, they count among the variants. */
const sizes: Readonly<Record<string, readonly string[]>> = {
  'prefix-adder': ['width=4', 'width=37'],
  adder: ['width=4 group=3', 'width=29 group=3'],
  'flagged-adder': ['width=4', 'width=33'],
  'sum-equals': ['width=3', 'width=32'],
  multiplier: ['width=4', 'width=11'],
  shifter: [''],
  comparator: ['width=4', 'width=33'],
  'priority-encoder': ['width=7', 'width=53'],
  counter: ['width=2', 'width=24'],
  lfsr: [''],
  gray: ['width=7', 'width=40'],
  hamming: ['width=4', 'width=32'],
  'bcd-adder': ['digits=1', 'digits=16'],
  'decimal-adder': ['digits=1', 'digits=16'],
  'decimal-multiplier': ['digits=1', 'digits=5'],
  'decimal-divider': ['digits=3', 'digits=16'],
  'decimal-newton': ['digits=3', 'digits=4'],
  'online-adder': ['operands=2', 'operands=5'],
  'bsd-adder': ['digits=3', 'digits=64'],
  'sd-adder': ['digits=1', 'h=7 digits=5'],
  'bit-heap': ['width=1', 'width=9'],
  'bsd-compressor': ['digits=2', 'digits=64'],
  'bsd-to-binary': ['digits=4', 'digits=64'],
  'mod-multiplier': ['n=4', 'n=16'],
  'rb-multiplier': ['width=8', 'width=32'],
  'float-add': ['e=4 f=3', 'e=6 f=23'],
  'float-multiply': ['e=4 f=3', 'e=6 f=23'],
  'float-fma': ['e=4 f=3', 'e=6 f=23'],
  'float-divide': ['e=4 f=3', 'e=6 f=23'],
  'float-sqrt': ['e=3 f=6', 'e=8 f=23'],
  'hub-add': ['e=4 f=3', 'e=6 f=23'],
  'hub-sqrt': ['e=3 f=6', 'e=8 f=23'],
  'sut-adder': ['digits=1', 'digits=7'],
  'sut-float-add': ['digits=2 e=3', 'digits=7 e=3'],
  'sut-from-float': ['e=4 f=4', 'e=8 f=23'],
  'sut-to-float': ['e=4 f=4', 'e=8 f=23'],
  'dot-product-add': ['digits=8 e=3', 'digits=13 e=5'],
  'float-dot-add': ['e=4 f=2', 'e=4 f=10'],
  powering: ['n=12 u=4 t=10', 'n=23 u=4 t=10'],
  'newton-reciprocal': ['n=12 u=2 r=2', 'n=24 u=5 r=2'],
  'newton-sqrt': ['e=4 f=8', 'e=4 f=23'],
  multipartite: ['u=2', 'u=3'],
  polynomial: ['n=8 u=3', 'n=12 order=3 t=13'],
  cordic: ['steps=6', 'steps=24'],
  briggs: ['steps=6', 'steps=24'],
};

export const instanceOf = (sample: string): Instance => requestedCircuit(sample.split(' '));

const joined = (...parts: string[]): string => parts.filter(Boolean).join(' ');

/** A line for each way to take one word from each list. */
const product = (lists: readonly (readonly string[])[]): string[] =>
  lists.reduce<string[]>(
    (heads, list) => heads.flatMap((head) => list.map((word) => joined(head, word))),
    [''],
  );

const choicesOf = ({ parameters }: Entry, values: (parameter: Parameter) => readonly unknown[]) =>
  Object.entries(parameters)
    .map(([key, parameter]) => values(parameter).map((value) => `${key}=${value}`))
    .filter((list) => list.length > 0);

const wordsOf = (entry: Entry) => choicesOf(entry, (x) => ('usual' in x ? [] : x));

/** Every combination of words if there are at most `limit`, and otherwise fewer with every word. */
function variantsOf(entry: Entry, limit: number): string[] {
  const lists = wordsOf(entry);
  const all = product(lists).filter((words) => isAllowed(joined(entry.name, words)));
  if (all.length <= limit) return all;
  // The stride is a prime, so the words of each list meet those of the others in many ways.
  const spread = all.filter((_, at) => at % 17 === 0);
  for (const word of lists.flat()) {
    const hasWord = (line: string) => line.split(' ').includes(word);
    if (!spread.some(hasWord)) spread.push(...all.filter(hasWord).slice(-1));
  }
  return spread;
}

function isAllowed(sample: string): boolean {
  const [name, ...words] = sample.split(' ');
  try {
    entryNamed(name).design(settingsOf(entryNamed(name), words));
    return true;
  } catch (fault) {
    if (fault instanceof Conflict) return false;
    throw fault;
  }
}

/** A circuit that is not listed above is tried at its least size and its default one. */
const sizesOf = (entry: Entry) =>
  sizes[entry.name] ?? [...product(choicesOf(entry, (x) => ('usual' in x ? [x.least] : []))), ''];

/** For each size, the variants. */
export const samplesOf = (entry: Entry, limit = Number.POSITIVE_INFINITY): string[][] =>
  sizesOf(entry).map((size) =>
    variantsOf(entry, limit).map((words) => joined(entry.name, words, size)),
  );

/** Every corner of the ranges, and the least and the greatest with each word. */
export function extremesOf(entry: Entry): string[] {
  const corners = product(choicesOf(entry, (x) => ('usual' in x ? [x.least, x.most] : [])));
  const others = wordsOf(entry).flatMap((list) => list.slice(1));
  const ends = [corners[0], corners[corners.length - 1]];
  const lines = [...corners, ...product([others, ends])];
  return [...new Set(lines)].map((line) => joined(entry.name, line)).filter(isAllowed);
}
