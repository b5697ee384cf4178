// Tests a circuit's gates against its contract.

import { type Evaluator, laneCount } from '../netlist/evaluator.ts';
import { type Chooser, power } from './domains.ts';
import { type Design, domainsOf, type Values } from './entry.ts';

export interface Mismatch {
  readonly operands: Values;
  readonly outputs: Values;
  /** Absent where the contract allows several results. */
  readonly expected?: Values;
}

export interface Verdict {
  readonly checked: number;
  readonly isExhaustive: boolean;
  /** The greatest error of an approximation, as a share of its bound. */
  readonly worst?: number;
  /** The check stops at the first. */
  readonly mismatch?: Mismatch;
}

export const clocksOf = ({ protocol }: Design, operands: Values): Values[] =>
  protocol?.clocks(operands) ?? [operands];

/** The outputs at every clock, for each of up to 32 cases. */
export function simulate(design: Design, evaluator: Evaluator, cases: readonly Values[]) {
  const { inputs, outputs } = evaluator.netlist;
  const stimuli = cases.map((operands) => clocksOf(design, operands));
  const traces = cases.map((): Record<string, bigint>[] => []);
  for (const clock of stimuli[0].keys()) {
    for (const name of inputs.keys()) {
      const lanes = stimuli.map((clocks) => clocks[clock][name]);
      const isHeld = clock > 0 && lanes.every((x, lane) => x === stimuli[lane][clock - 1][name]);
      if (!isHeld) evaluator.set(name, lanes);
    }
    for (const trace of traces) trace.push({});
    for (const name of outputs.keys()) {
      for (const [lane, x] of evaluator.get(name, cases.length).entries()) {
        traces[lane][clock][name] = x;
      }
    }
    evaluator.tick();
  }
  return traces;
}

/** Every second case is directed, if the design says how. */
export function drawCase(design: Design, random: Chooser): Values {
  const drawn = Object.fromEntries(domainsOf(design).map(([name, x]) => [name, x.draw(random)]));
  return design.direct && random.below(2) ? { ...drawn, ...design.direct(drawn, random) } : drawn;
}

function numberedCase(design: Design, index: number): Values {
  let rest = BigInt(index);
  return Object.fromEntries(
    domainsOf(design).map(([name, { size, at }]) => {
      const pattern = at(rest % size);
      rest /= size;
      return [name, pattern];
    }),
  );
}

/** Tries every case if there are at most `count`, and otherwise draws that many. */
export function check(
  design: Design,
  evaluator: Evaluator,
  count: number,
  random: Chooser,
): Verdict {
  const size = domainsOf(design).reduce((product, [, { size }]) => product * size, 1n);
  const isExhaustive = size <= count;
  const total = isExhaustive ? Number(size) : count;
  const modulus = (name: string) => power(evaluator.netlist.outputs.get(name)?.length ?? 0);
  const patternsOf = (values: Values): Values =>
    Object.fromEntries(
      Object.entries(values).map(([name, x]) => [name, x < 0n ? x + modulus(name) : x]),
    );
  let worst: number | undefined;
  for (let first = 0; first < total; first += laneCount) {
    const cases = Array.from({ length: Math.min(laneCount, total - first) }, (_, lane) =>
      isExhaustive ? numberedCase(design, first + lane) : drawCase(design, random),
    );
    for (const [lane, trace] of simulate(design, evaluator, cases).entries()) {
      const [operands, outputs] = [cases[lane], trace[trace.length - 1]];
      const answer = design.expect(operands, outputs, trace);
      if (typeof answer === 'number') worst = Math.max(worst ?? 0, answer);
      const expected = typeof answer === 'object' ? patternsOf(answer) : undefined;
      const isRight = expected
        ? Object.keys(expected).every((name) => outputs[name] === expected[name])
        : answer === true || (answer !== false && Number(answer) <= 1);
      if (isRight) continue;
      return { checked: first + lane + 1, isExhaustive, mismatch: { operands, outputs, expected } };
    }
  }
  return { checked: total, isExhaustive, worst };
}
