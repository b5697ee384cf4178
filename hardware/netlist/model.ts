// A circuit as it is described: bits, the named signals that carry them, and a tree of modules.

export type GateKind = 'and' | 'or' | 'xor' | 'not' | 'mux';

export interface Constant {
  readonly kind: 'constant';
  readonly value: 0 | 1;
}

export interface Gate {
  readonly kind: GateKind;
  readonly module: Module;
  /** Its place in `Circuit.bits`. */
  readonly id: number;
  /** A multiplexer has its select, its input for 1, and its input for 0. */
  readonly operands: readonly Bit[];
  /** Gates made by one operation on buses share a row, and print as one operation. */
  readonly row: number;
}

/** One bit of a named signal. */
export interface Net {
  readonly kind: 'net';
  /** Where it can be read. For an output, that is the parent of the signal's module. */
  readonly module: Module;
  readonly id: number;
  readonly signal: Signal;
  readonly index: number;
}

export type Bit = Constant | Gate | Net;

/** Index 0 is the least significant. */
export type Bus = readonly Bit[];

export interface Signal {
  readonly kind: 'input' | 'output' | 'wire' | 'register';
  readonly name: string;
  readonly module: Module;
  readonly width: number;
  /** How many bits were made before it, which orders the Verilog. */
  readonly place: number;
  /** What drives it: a register's next value, or nothing for an input of the circuit. */
  source: Bus;
}

/** One instance. Instances that come out alike are printed as one module. */
export interface Module {
  readonly name: string;
  readonly comment: string;
  readonly parent: Module | undefined;
  readonly children: Module[];
  readonly signals: Signal[];
  /** The ids of its bits and its descendants' run from `start` to just before `end`. */
  readonly start: number;
  end: number;
}

export interface Circuit {
  readonly top: Module;
  /** Each comes after those that it depends on, except through a register. */
  readonly bits: readonly (Gate | Net)[];
}

export const isGate = (bit: Bit): bit is Gate => bit.kind !== 'constant' && bit.kind !== 'net';

/** The names of the instances from below the top down to this one. */
export const pathOf = ({ parent, name }: Module): string[] =>
  parent ? [...pathOf(parent), name] : [];
