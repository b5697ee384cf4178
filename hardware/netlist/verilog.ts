// Writes a circuit as Verilog-2005, a module for each block. Signals that no output needs are left
// out. A gate is written where it is used, unless it has several uses: then its row becomes a wire,
// named after the first signal that needs it.

import {
  type Bit,
  type Bus,
  type Circuit,
  type Gate,
  isGate,
  type Module,
  type Signal,
} from './model.ts';
import {
  expression,
  type Home,
  nameSupply,
  range,
  slice,
  type Wire,
  wrap,
} from './verilog-text.ts';

export interface VerilogModule {
  readonly name: string;
  readonly text: string;
  readonly hasClock: boolean;
  /** The ports that it keeps, with their names. */
  readonly ports: readonly (readonly [Signal, string])[];
  /** The module of each of its instances. */
  readonly children: readonly VerilogModule[];
}

interface Usage {
  readonly live: ReadonlySet<Signal>;
  /** By the id of a gate. */
  readonly uses: Int32Array;
}

function findUsage({ top, bits }: Circuit): Usage {
  const live = new Set(top.signals.filter(({ kind }) => kind === 'input' || kind === 'output'));
  const uses = new Int32Array(bits.length);
  const pending = [...live].flatMap(({ source }) => source);
  for (let bit = pending.pop(); bit; bit = pending.pop()) {
    if (bit.kind === 'net' && !live.has(bit.signal)) {
      live.add(bit.signal);
      pending.push(...bit.signal.source);
    } else if (isGate(bit) && (uses[bit.id]++ === 0 || bit.kind === 'not')) {
      // An inverter is written at each use, and a multiplexer may write its select twice.
      pending.push(...bit.operands, ...(bit.kind === 'mux' ? [bit.operands[0]] : []));
    }
  }
  return { live, uses };
}

/** The rows of gates that need a wire, with the signal that first reads each. */
function sharedRows(readers: readonly Signal[], { uses }: Usage) {
  const rows = new Map<number, { readonly reader: Signal; readonly gates: Gate[] }>();
  const seen = new Set<Gate>();
  for (const reader of readers) {
    const pending = [...reader.source];
    for (let bit = pending.pop(); bit; bit = pending.pop()) {
      if (!isGate(bit) || seen.has(bit)) continue;
      seen.add(bit);
      pending.push(...bit.operands);
      if (bit.kind === 'not' || uses[bit.id] < 2) continue;
      if (!rows.has(bit.row)) rows.set(bit.row, { reader, gates: [] });
      rows.get(bit.row)?.gates.push(bit);
    }
  }
  for (const { gates } of rows.values()) gates.sort((x, y) => x.id - y.id);
  return [...rows.values()].sort((x, y) => x.gates[0].id - y.gates[0].id);
}

/** Bits that nothing reads end in a wire whose name tells a linter so. */
function unusedSink(wires: readonly Wire[]): string[] {
  const parts = wires.flatMap((wire) => {
    const runs = wire.isRead.map(Number).join('').matchAll(/0+/g);
    return Array.from(runs, (run) => slice(wire, run.index, run[0].length));
  });
  return parts.length > 0 ? [`wire unused = &{1'b0, ${parts.join(', ')}};`] : [];
}

/** All of a module's text that follows its name. */
function printBody(module: Module, instances: Map<Module, VerilogModule>, usage: Usage) {
  const signals = module.signals.filter((signal) => usage.live.has(signal));
  const ofKind = (wanted: Signal['kind']) => signals.filter(({ kind }) => kind === wanted);
  const fresh = nameSupply();
  fresh(module.name);
  const wires: Wire[] = [];
  const newWire = (name: string, width: number): Wire => {
    wires.push({ name: fresh(name), isRead: new Array(width).fill(false) });
    return wires[wires.length - 1];
  };
  const signalWires = new Map<Signal, Wire>();
  const gateHomes = new Map<Bit, Home>();
  const declare = (signal: Signal, name = signal.name): string => {
    const wire = newWire(name, signal.width);
    signalWires.set(signal, wire);
    return wire.name;
  };
  const homeOf = (bit: Bit): Home | undefined => {
    if (bit.kind !== 'net') return gateHomes.get(bit);
    const wire = signalWires.get(bit.signal);
    return wire && { wire, index: bit.index };
  };
  const print = (bus: Bus) => expression(bus, homeOf);

  const inputs = ofKind('input').map((signal) => [signal, declare(signal)] as const);
  const outputs = ofKind('output').map((signal) => {
    const isTaken = inputs.some(([, name]) => name === signal.name);
    return [signal, fresh(isTaken ? `${signal.name}_out` : signal.name)] as const;
  });
  const ports = [...inputs, ...outputs];
  const own = (signal: Signal): string => {
    const isPort = ports.some(([, name]) => name === signal.name);
    return declare(signal, isPort ? `${signal.name}_${signal.kind[0]}` : signal.name);
  };

  /** Statements by their place in the description, printed once every wire has its name. */
  const statements: [place: number, print: () => string[]][] = [];
  const assignment = (place: number, name: string, bus: Bus) =>
    statements.push([place, () => [`wire ${range(bus.length)}${name} = ${print(bus)};`]]);
  for (const signal of ofKind('wire')) assignment(signal.place - 0.5, own(signal), signal.source);
  const registers = ofKind('register').map((signal) => [signal, own(signal)] as const);
  for (const [{ place, width }, name] of registers) {
    statements.push([place - 0.5, () => [`reg ${range(width)}${name};`]]);
  }
  const readers = signals.filter(({ kind }) => kind !== 'input');
  for (const [child, definition] of instances) {
    const label = fresh(`u_${child.name}`);
    const results = definition.ports.filter(([{ kind }]) => kind === 'output');
    const names = new Map(results.map(([signal]) => [signal, own(signal)]));
    readers.push(...definition.ports.map(([port]) => port).filter((port) => !names.has(port)));
    const instantiate = () => {
      const links = definition.ports.map(
        ([port, name]) => `.${name}(${names.get(port) ?? print(port.source)})`,
      );
      const all = [...(definition.hasClock ? ['.clk(clk)'] : []), ...links];
      const declarations = Array.from(names, ([{ width }, name]) => `wire ${range(width)}${name};`);
      return ['', ...declarations, `${definition.name} ${label} (${all.join(', ')});`, ''];
    };
    statements.push([child.start - 0.25, instantiate]);
  }
  readers.sort((x, y) => x.place - y.place);
  const counts = new Map<string, number>();
  for (const { reader, gates } of sharedRows(readers, usage)) {
    counts.set(reader.name, (counts.get(reader.name) ?? 0) + 1);
    const wire = newWire(`${reader.name}_t${counts.get(reader.name)}`, gates.length);
    for (const [index, gate] of gates.entries()) gateHomes.set(gate, { wire, index });
    // Copies have no home, and so print as gates.
    assignment(
      gates[0].id,
      wire.name,
      gates.map((gate) => ({ ...gate })),
    );
  }

  const lines = statements.sort(([x], [y]) => x - y).flatMap(([, print]) => print());
  if (registers.length > 0) {
    const updates = registers.map(([{ source }, name]) => `  ${name} <= ${print(source)};`);
    lines.push('', 'always @(posedge clk) begin', ...updates, 'end', '');
  }
  lines.push(...outputs.map(([{ source }, name]) => `assign ${name} = ${print(source)};`));
  lines.push(...unusedSink(wires));
  const hasClock = registers.length > 0 || [...instances.values()].some((child) => child.hasClock);
  const header = ports.map(([{ kind, width }, name]) => `  ${kind} wire ${range(width)}${name}`);
  if (hasClock) header.unshift('  input wire clk');
  const body = lines.map((line) => line && wrap(`  ${line}`, '      ')).join('\n');
  const text = ` (\n${header.join(',\n')}\n);\n${body}\nendmodule\n`.replace(/\n{3,}/g, '\n\n');
  return { text, ports, hasClock };
}

/** The top module. Those below it take its name as a prefix, so that designs can be mixed. */
export function verilogModule(circuit: Circuit): VerilogModule {
  const usage = findUsage(circuit);
  const fresh = nameSupply();
  const names = new Map<string, string>();
  const isLive = ({ signals }: Module) => signals.some((signal) => usage.live.has(signal));
  function print(module: Module): VerilogModule {
    const instances = new Map(module.children.filter(isLive).map((child) => [child, print(child)]));
    const { text, ports, hasClock } = printBody(module, instances, usage);
    const wanted = module.parent ? `${circuit.top.name}_${module.name}` : module.name;
    const name = names.get(wanted + text) ?? fresh(wanted);
    names.set(wanted + text, name);
    const comment = module.comment
      .split(/\n\s*\n/)
      .map((paragraph) => wrap(`// ${paragraph.trim().replace(/\s+/g, ' ')}`, '// '))
      .join('\n//\n');
    const children = [...instances.values()];
    return { name, text: `${comment}\nmodule ${name}${text}`, ports, hasClock, children };
  }
  return print(circuit.top);
}

/** One file with a module and all that it needs, from the top down. */
export function verilogFile(top: VerilogModule): string {
  const texts = new Map<string, string>();
  const collect = ({ name, text, children }: VerilogModule): void => {
    if (!texts.has(name)) texts.set(name, text);
    children.forEach(collect);
  };
  collect(top);
  const preface = '// Generated by dfpcc. All the modules are in this one file, whatever its name.';
  return [
    `${preface}\n/* verilator lint_off DECLFILENAME */\n\`default_nettype none\n`,
    ...texts.values(),
    '`default_nettype wire\n/* verilator lint_on DECLFILENAME */\n',
  ].join('\n');
}

export const toVerilog = (circuit: Circuit): string => verilogFile(verilogModule(circuit));
