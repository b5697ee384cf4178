// A tree of online adders for any number of operands. For two it is a single adder.

import type { Probe } from '../probe.ts';
import type { Summer } from '../redundant/adder.ts';
import { type Digits, newDigits } from '../wrapper/digits.ts';
import { Code, type CodeName, nativeCode } from './codes.ts';
import { Input, OnlineAdder, PipelinedAdder, Register, type Stream } from './streams.ts';

export interface OnlineOptions {
  readonly pipelined: boolean;
  /** Whether registers stand between the levels. */
  readonly registered: boolean;
  /** The operands take these in turn. */
  readonly codes: readonly CodeName[];
  /** Whether the cells read the codes directly, and so need no pipeline stage to convert them. */
  readonly tailored: boolean;
}

function delayed(stream: Stream, delay: number): Stream {
  return stream.delay < delay ? delayed(new Register(stream), delay) : stream;
}

/** Each level pairs as many streams as it can, and one left over waits for the others. */
function connect(streams: readonly Stream[], options: OnlineOptions): OnlineAdder {
  const Adder = options.pipelined ? PipelinedAdder : OnlineAdder;
  const adders: OnlineAdder[] = [];
  for (let i = 0; i + 1 < streams.length; i += 2) {
    adders.push(new Adder(streams[i], streams[i + 1]));
  }
  if (streams.length === 2) return adders[0];
  const delay = adders[0].delay + (options.registered ? 1 : 0);
  const outputs = [...adders, ...streams.slice(2 * adders.length)];
  return connect(
    outputs.map((stream) => delayed(stream, delay)),
    options,
  );
}

export class OnlineTree implements Summer {
  readonly root: OnlineAdder;
  /** What a sum takes: the operands' digits and the online delay. */
  readonly cycles: number;
  private readonly inputs: readonly Input[];
  private readonly result: Digits;
  private readonly probe: Probe | undefined;

  constructor(rows: readonly Digits[], options: OnlineOptions, probe?: Probe) {
    const codes = options.codes.map((name) => new Code(name));
    const converts = !options.tailored && codes.some(({ name }) => name !== nativeCode);
    const conversionDelay = converts && options.pipelined ? 1 : 0;
    this.inputs = rows.map((row, i) => new Input(row, codes[i % codes.length]));
    const streams = this.inputs.map((input) => delayed(input, conversionDelay));
    this.root = connect(streams, options);
    this.result = newDigits(rows[0].length);
    this.cycles = this.result.length + this.root.delay;
    this.probe = probe;
  }

  /** The sum must fit the operands' width, so what comes out before its first digit is 0. */
  sum(): Digits {
    const { root, result, cycles, inputs, probe } = this;
    root.reset();
    probe?.stage(`Online ${inputs.length === 2 ? 'adder' : `tree of ${inputs.length - 1} adders`}`);
    probe?.note(`${result.length} digits + online delay ${root.delay} = ${cycles} cycles`);
    probe?.note(this.heading());
    for (let cycle = 0; cycle < cycles; cycle++) {
      const digit = root.clock();
      if (cycle >= root.delay) result[cycles - 1 - cycle] = digit;
      probe?.note(this.signals(cycle, digit));
    }
    probe?.signedDigits('sum', result);
    return result;
  }

  private heading(): string {
    const { inputs } = this;
    const names = inputs.length === 2 ? inputs.map(({ code }) => code.name.padEnd(8)) : ['words'];
    return `cycle   t   w   s   ${names.join('  ')}`.trimEnd();
  }

  /** The last adder's signals, and the input words: in binary, or for a tree in hexadecimal. */
  private signals(cycle: number, digit: number): string {
    const { root, inputs } = this;
    const words = inputs.map(({ words, code }) => {
      const word = words[words.length - 1 - cycle] ?? 0;
      if (inputs.length > 2) return word.toString(16);
      return `${word.toString(2).padStart(4, '0')} ${String(code.decode(word)).padStart(2)}   `;
    });
    const columns = [cycle + 1, root.t, root.w, digit].map((value) => String(value).padStart(4));
    return ` ${columns.join('')}   ${words.join('')}`.trimEnd();
  }
}
