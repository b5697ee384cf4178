// The handshake, and the wait of an instruction that cannot enter the pipeline at once.
//
// Such a request is held in registers while its block iterates, and no other is taken. Then it goes
// down the pipeline like any other, so results stay in order.

import { sumOf } from '../../blocks/adders.ts';
import { bitsFor, constant, equals, oneHotSelect } from '../../blocks/bus.ts';
import type { PrefixNetwork } from '../../blocks/prefix.ts';
import { and, mux, not, or, zero } from '../../netlist/gates.ts';
import type { Bit, Bus } from '../../netlist/model.ts';
import { block, delayed, named, register } from '../../netlist/modules.ts';
import type { Request } from '../design.ts';
import { type Instruction, isOneOf } from '../instructions.ts';

/** `start` is set as the request is taken, and `running` from then until it enters the pipeline. */
export type Launch = { readonly start: Bit; readonly running: Bit };

/** A register that takes `next` when `when` is set. */
export function loaded(name: string, when: Bit, next: Bus): Bus {
  const { value, drive } = register(name, next);
  drive(mux(when, next, value));
  return value;
}

/** Instructions that wait alike. */
export interface Wait {
  readonly instructions: readonly Instruction[];
  readonly cycles: number;
}

type Inputs = { readonly rst: Bit; readonly inValid: Bit; readonly request: Request };

const comment = `The handshake. A request that needs an iterative block, or is in decimal128, is
  held for some clocks, during which no other is taken; then it enters its pipeline.`;

export const control = <Name extends string>(
  waits: Readonly<Record<Name, Wait>>,
  stages: number,
  network: PrefixNetwork,
  inputs: Inputs,
) =>
  block('control', comment, inputs, ({ rst, inValid, request }) => {
    const present = Object.entries<Wait>(waits).filter(([, wait]) => wait.instructions.length > 0);
    const running = register('running', constant(0, present.length));
    const inReady = named('ready', not(or(rst, or(...running.value))));
    const takes = named('takes', and(inValid, inReady));
    const starts = named(
      'starts',
      and(
        takes,
        present.map(([, wait]) => isOneOf(request.op, wait.instructions)),
      ),
    );
    const holds = named('holds', or(...starts));

    const width = bitsFor(Math.max(0, ...present.map(([, { cycles }]) => cycles)));
    const left = register('clocks_left', constant(0, width));
    const counted = sumOf(width, { plus: [left.value], offset: -1 }, network);
    const next = oneHotSelect([
      [named('counts', and(not(rst), or(...running.value))), counted],
      ...present.map(([, { cycles }], at) => [starts[at], constant(cycles, width)] as const),
    ]);
    left.drive(next);
    const releases = delayed('releases', equals(next, 1));
    running.drive(or(starts, and(running.value, not(or(rst, releases)))));

    const keep = (name: keyof Request) => loaded(`held_${name}`, holds, request[name]);
    const held = { op: keep('op'), round: keep('round'), a: keep('a'), b: keep('b') };
    const wide = present
      .flatMap(([, wait]) => wait.instructions)
      .filter(({ format }) => format.width > 64);
    let slot = {
      valid: or(and(takes, not(holds)), releases),
      wide: and(releases, isOneOf(held.op, wide)),
    };
    for (let stage = 1; stage <= stages; stage++) {
      slot = delayed(`s${stage}`, { valid: and(slot.valid, not(rst)), wide: slot.wide });
    }

    const launchOf = (name: string): Launch => {
      const at = present.findIndex(([other]) => other === name);
      return { start: starts[at] ?? zero, running: running.value[at] ?? zero };
    };
    const launches = Object.fromEntries(Object.keys(waits).map((name) => [name, launchOf(name)]));
    return {
      inReady,
      releases,
      held,
      out: slot,
      launches: launches as Record<Name, Launch>,
    };
  });
