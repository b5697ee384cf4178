// Drives the ports of an evaluated unit, clock by clock, as a test bench would.

import { Evaluator, laneCount } from '../netlist/evaluator.ts';
import type { Netlist } from '../netlist/flatten.ts';
import { instructions } from './instructions.ts';

/** 32-bit words a request: its code, its mode, and a, b and c of four words each, lowest first. */
const requestWords = 14;
/** And an answer: four of result, lowest first, and the flags. */
const answerWords = 5;

const inputStarts = { op: 0, round: 1, a: 2, b: 6, c: 10 } as const;
const outputStarts = { result: 0, flags: 4 } as const;

export interface UnitRequest {
  readonly operation: { readonly mnemonic: string };
  readonly rounding: number;
  readonly operands: readonly bigint[];
}

export interface UnitAnswer {
  readonly bits: bigint;
  readonly flags: number;
}

export function packRequests(requests: readonly UnitRequest[]): Int32Array {
  const words = new Int32Array(requests.length * requestWords);
  requests.forEach(({ operation, rounding, operands }, index) => {
    const base = index * requestWords;
    words[base + inputStarts.op] = instructions.findIndex((x) => x.mnemonic === operation.mnemonic);
    words[base + inputStarts.round] = rounding;
    operands.forEach((operand, place) => {
      let at = base + inputStarts.a + 4 * place;
      for (let rest = operand; rest > 0n; rest >>= 32n) words[at++] = Number(rest & 0xffff_ffffn);
    });
  });
  return words;
}

export const unpackAnswers = (words: Int32Array): UnitAnswer[] =>
  Array.from({ length: words.length / answerWords }, (_, index) => {
    const base = index * answerWords;
    const result = words.subarray(base, base + outputStarts.flags);
    const bits = result.reduceRight((high, word) => (high << 32n) | BigInt(word >>> 0), 0n);
    return { bits, flags: words[base + outputStarts.flags] };
  });

/** No instruction takes nearly so many clocks. */
const patience = 256;

const everyLane = Int32Array.of(-1);
const noLane = Int32Array.of(0);

export class UnitDriver {
  readonly evaluator: Evaluator;
  private readonly inputs: { name: string; start: number; words: Int32Array }[];

  constructor(netlist: Netlist) {
    this.evaluator = new Evaluator(netlist);
    this.inputs = Object.entries(inputStarts).map(([name, start]) => {
      return { name, start, words: new Int32Array(netlist.inputs.get(name)?.length ?? 0) };
    });
    this.reset();
  }

  reset(): void {
    this.evaluator.setWords('rst', everyLane);
    this.evaluator.tick();
    this.evaluator.setWords('rst', noLane);
  }

  /**
   * Shares the requests among the lanes, in runs of consecutive ones, and issues each as soon as
   * its lane is ready. Gives nothing if the unit fails to answer, or answers too often.
   */
  run(requests: Int32Array): Int32Array | undefined {
    const { evaluator } = this;
    const count = requests.length / requestWords;
    const share = Math.ceil(count / laneCount) || 1;
    const lanes = Array.from({ length: Math.ceil(count / share) }, (_, lane) => {
      const first = lane * share;
      return { issued: first, answered: first, end: Math.min(count, first + share) };
    });
    const answers = new Int32Array(count * answerWords);
    const valid = new Int32Array(1);
    for (let left = count, idle = 0; left > 0; idle++) {
      const [ready] = evaluator.getWords('in_ready');
      let hasChanged = false;
      valid[0] = 0;
      for (const [at, lane] of lanes.entries()) {
        if (lane.issued === lane.end || !((ready >> at) & 1)) continue;
        this.present(requests, lane.issued++, at);
        valid[0] |= 1 << at;
        hasChanged = true;
      }
      if (hasChanged) for (const { name, words } of this.inputs) evaluator.setWords(name, words);
      evaluator.setWords('in_valid', valid);
      evaluator.tick();
      const [done] = evaluator.getWords('out_valid');
      if (idle > patience) return undefined;
      if (done === 0) continue;
      idle = 0;
      for (const [name, start] of Object.entries(outputStarts)) {
        const words = evaluator.getWords(name);
        for (const [at, { answered }] of lanes.entries()) {
          if ((done >> at) & 1) readLane(words, at, answers, answered * answerWords + start);
        }
      }
      for (const [at, lane] of lanes.entries()) {
        if (!((done >> at) & 1)) continue;
        if (lane.answered++ === lane.issued) return undefined;
        left--;
      }
    }
    return answers;
  }

  private present(requests: Int32Array, index: number, lane: number): void {
    for (const { start, words } of this.inputs) {
      const base = index * requestWords + start;
      for (let at = 0; at < words.length; at++) {
        words[at] ^= (((words[at] >> lane) ^ (requests[base + (at >> 5)] >> at)) & 1) << lane;
      }
    }
  }
}

function readLane(words: Int32Array, lane: number, to: Int32Array, start: number): void {
  for (let at = 0; at < words.length; at++)
    to[start + (at >> 5)] |= ((words[at] >> lane) & 1) << at;
}
