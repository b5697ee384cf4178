// A circuit as one list of gates, with equal gates merged and those that no output needs removed.
// The evaluator and the cost both work on this.

import { type Bit, type Circuit, type Gate, isGate, type Net, type Signal } from './model.ts';

export interface Cell {
  readonly kind: Gate['kind'] | 'constant' | 'input' | 'flipFlop';
  /** Places in `Netlist.cells`. Only a flip-flop's can come after it. */
  readonly operands: readonly number[];
  /** The first bit of the description that it stands for. */
  readonly origin: Gate | Net | undefined;
}

export interface Netlist {
  readonly circuit: Circuit;
  /** The first two are the constants 0 and 1. */
  readonly cells: readonly Cell[];
  /** The cells of each port, by its name in the Verilog. */
  readonly inputs: ReadonlyMap<string, readonly number[]>;
  readonly outputs: ReadonlyMap<string, readonly number[]>;
}

const keyRadix = 2 ** 26;

export function flatten(circuit: Circuit): Netlist {
  const constant: Cell = { kind: 'constant', operands: [], origin: undefined };
  const cells = [constant, constant];
  const places = new Int32Array(circuit.bits.length);
  const placeOf = (bit: Bit): number => (bit.kind === 'constant' ? bit.value : places[bit.id]);
  /** By the kind, or a multiplexer's select, and then by the other operands. */
  const known = new Map<string | number, Map<number, number>>();

  function shared(kind: Cell['kind'], operands: number[], origin: Gate | Net): number {
    const [x, y = 0, z] = operands;
    if (x === y && (kind === 'and' || kind === 'or')) return x;
    const family = kind === 'mux' ? x : kind;
    const key = kind === 'mux' ? y * keyRadix + z : Math.min(x, y) * keyRadix + Math.max(x, y);
    const table = known.get(family) ?? new Map<number, number>();
    known.set(family, table);
    const place = table.get(key) ?? cells.push({ kind, operands, origin }) - 1;
    table.set(key, place);
    return place;
  }

  const feedback: [operands: number[], next: Bit][] = [];
  function netCell(net: Net): number {
    const { kind, name, source } = net.signal;
    const driver = source.at(net.index);
    if (kind !== 'register') {
      return driver
        ? placeOf(driver)
        : cells.push({ kind: 'input', operands: [], origin: net }) - 1;
    }
    if (!driver) throw new Error(`nothing drives the register ${name}`);
    if (driver.kind === 'constant' || driver.id < net.id) {
      return shared('flipFlop', [placeOf(driver)], net);
    }
    const operands: number[] = [];
    feedback.push([operands, driver]);
    return cells.push({ kind: 'flipFlop', operands, origin: net }) - 1;
  }

  const inputs = new Map<string, number[]>();
  for (const bit of circuit.bits) {
    places[bit.id] = isGate(bit) ? shared(bit.kind, bit.operands.map(placeOf), bit) : netCell(bit);
    if (bit.kind === 'net' && bit.signal.kind === 'input' && bit.module === circuit.top) {
      inputs.set(bit.signal.name, [...(inputs.get(bit.signal.name) ?? []), places[bit.id]]);
    }
  }
  for (const [operands, next] of feedback) operands.push(placeOf(next));
  const outputs = circuit.top.signals
    .filter(({ kind }) => kind === 'output')
    .map(({ name, source }: Signal) => [name, source.map(placeOf)] as const);
  return withoutDeadCells({ circuit, cells, inputs, outputs: new Map(outputs) });
}

function withoutDeadCells({ circuit, cells, inputs, outputs }: Netlist): Netlist {
  const isLive = new Uint8Array(cells.length);
  const pending = [[0, 1], ...inputs.values(), ...outputs.values()].flat();
  for (let place = pending.pop(); place !== undefined; place = pending.pop()) {
    if (!isLive[place]) pending.push(...cells[place].operands);
    isLive[place] = 1;
  }
  let count = 0;
  const moved = Int32Array.from(isLive, (live) => (live ? count++ : -1));
  const move = (places: readonly number[]) => places.map((place) => moved[place]);
  const movePorts = (ports: Netlist['inputs']) =>
    new Map(Array.from(ports, ([name, places]) => [name, move(places)]));
  return {
    circuit,
    cells: cells
      .filter((_, place) => isLive[place])
      .map(({ kind, operands, origin }) => ({ kind, operands: move(operands), origin })),
    inputs: movePorts(inputs),
    outputs: movePorts(outputs),
  };
}
