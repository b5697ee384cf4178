// Modules, named wires and registers. A description is plain functions from buses to buses, run
// inside `circuit`. Constants pass through every port and register, so logic that they settle is
// never built.

import type { Bit, Bus, Circuit, Gate, Module, Net, Signal } from './model.ts';

/** Bits and buses in any nest of arrays and records. Each becomes a signal named by its path. */
export type Bundle = Bit | readonly Bundle[] | { readonly [name: string]: Bundle | undefined };
export type Ports = { readonly [name: string]: Bundle | undefined };

interface Construction {
  readonly bits: (Gate | Net)[];
  module: Module;
}

let current: Construction | undefined;

export function construction(): Construction {
  if (!current) throw new Error('gates can be made only inside circuit()');
  return current;
}

export function checkVisible(bit: Bit, module: Module): void {
  if (bit.kind === 'constant' || bit.module === module) return;
  throw new Error(`${module.name} reads a signal of ${bit.module.name} that is not a port of it`);
}

export const isBit = (bundle: Bundle): bundle is Bit =>
  'kind' in bundle && typeof bundle.kind === 'string';

const snakeCase = (name: string): string => name.replace(/(?<=[a-z\d])[A-Z]/g, '_$&').toLowerCase();

function mapBuses<T extends Bundle>(name: string, bundle: T, map: (name: string, bus: Bus) => Bus) {
  const visit = (path: string, part: Bundle | undefined): Bundle | undefined => {
    if (part === undefined) return part;
    if (isBit(part)) return map(path, [part])[0];
    const inner = (key: string | number) => (path ? `${path}_${key}` : `${key}`);
    if (Array.isArray(part)) {
      if (part.every(isBit)) return part.length > 0 ? map(path, part) : part;
      return part.map((item, index) => visit(inner(index), item) ?? []);
    }
    const entries = Object.entries(part);
    return Object.fromEntries(entries.map(([key, item]) => [key, visit(inner(key), item)]));
  };
  return visit(name, bundle) as T;
}

/** Adds a signal to `module`, and gives its bits as they are read in `reader`. */
function declare(
  kind: Signal['kind'],
  name: string,
  source: Bus | number,
  module = construction().module,
  reader = module,
) {
  const { bits } = construction();
  const [width, driver] = typeof source === 'number' ? [source, []] : [source.length, source];
  const origin = kind === 'input' ? (module.parent ?? module) : module;
  for (const bit of driver) checkVisible(bit, origin);
  const place = bits.length;
  const signal: Signal = { kind, name: snakeCase(name), module, width, place, source: driver };
  module.signals.push(signal);
  const bus = Array.from({ length: width }, (_, index): Bit => {
    if (driver[index]?.kind === 'constant') return driver[index];
    const net: Net = { kind: 'net', module: reader, id: bits.length, signal, index };
    bits.push(net);
    return net;
  });
  return { signal, bus };
}

function newModule(name: string, comment: string, parent: Module | undefined, start: number) {
  const module: Module = { name, comment, parent, children: [], signals: [], start, end: start };
  parent?.children.push(module);
  return module;
}

/** A whole design, from the widths of its inputs. One with registers also gets the input `clk`. */
export function circuit<Name extends string>(
  name: string,
  comment: string,
  widths: Readonly<Record<Name, number>>,
  body: (inputs: Record<Name, Bus>) => Ports,
): Circuit {
  const outer = current;
  const top = newModule(name, comment, undefined, 0);
  const bits: (Gate | Net)[] = [];
  current = { bits, module: top };
  try {
    const inputs = Object.entries<number>(widths).map(([port, width]) => [
      port,
      declare('input', port, width).bus,
    ]);
    mapBuses('', body(Object.fromEntries(inputs)), (port, bus) => declare('output', port, bus).bus);
    top.end = bits.length;
    return { top, bits };
  } finally {
    current = outer;
  }
}

/** An instance of a module, whose body sees only `inputs`. Ports that are not used are dropped. */
export function block<Inputs extends Ports, Outputs extends Ports>(
  name: string,
  comment: string,
  inputs: Inputs,
  body: (inputs: Inputs) => Outputs,
): Outputs {
  const state = construction();
  const parent = state.module;
  const module = newModule(name, comment, parent, state.bits.length);
  state.module = module;
  const inner = body(mapBuses('', inputs, (port, bus) => declare('input', port, bus).bus));
  const outputs = mapBuses('', inner, (port, bus) => {
    return declare('output', port, bus, module, parent).bus;
  });
  module.end = state.bits.length;
  state.module = parent;
  return outputs;
}

/** Gives a value a name in the Verilog. It costs nothing. */
export const named = <T extends Bundle>(name: string, value: T): T =>
  mapBuses(name, value, (path, bus) => declare('wire', path, bus).bus);

/** The value as it was one clock earlier: a pipeline register, without reset. */
export const delayed = <T extends Bundle>(name: string, value: T): T =>
  mapBuses(name, value, (path, bus) => declare('register', path, bus).bus);

export interface Register<T> {
  readonly value: T;
  /** Gives the value for the next clock, which may depend on this one's. Call it once. */
  drive(next: T): void;
}

/** A register with feedback, of the same shape as `like`. A reset is part of its next value. */
export function register<T extends Bundle>(name: string, like: T): Register<T> {
  const signals = new Map<string, Signal>();
  const value = mapBuses(name, like, (path, { length }) => {
    const { signal, bus } = declare('register', path, length);
    signals.set(path, signal);
    return bus;
  });
  const drive = (next: T): void =>
    void mapBuses(name, next, (path, bus) => {
      const signal = signals.get(path);
      if (signal?.width !== bus.length) throw new Error(`${path} cannot hold ${bus.length} bits`);
      for (const bit of bus) checkVisible(bit, signal.module);
      signal.source = bus;
      return bus;
    });
  return { value, drive };
}
