// What the catalogue knows of a circuit: its parameters, its gates and its contract.

import type { Bus, Circuit } from '../netlist/model.ts';
import { circuit, type Ports } from '../netlist/modules.ts';
import { bits, type Chooser, type Domain } from './domains.ts';

/** Unsigned numbers, by the name of an operand or a port. */
export type Values = Readonly<Record<string, bigint>>;

/** How a sequential circuit is given one case. */
export interface Protocol {
  /** The widths of its inputs. */
  readonly ports: Readonly<Record<string, number>>;
  /** Its inputs at each clock. Every case takes as many clocks. */
  clocks(operands: Values): Values[];
}

export interface Design {
  /** What every port means, for the head of the Verilog. */
  readonly legend: string;
  /** A number stands for every pattern of so many bits. With no protocol, these are the inputs. */
  readonly operands: Readonly<Record<string, Domain | number>>;
  readonly protocol?: Protocol;
  build(inputs: Record<string, Bus>): Ports;
  /**
   * The contract, in arithmetic that shares nothing with `build`: the right outputs at the last
   * clock or, where several are right, whether these are. An approximation gives its error as a
   * share of its bound. `trace` has the outputs of every clock.
   */
  expect(operands: Values, outputs: Values, trace: readonly Values[]): Values | boolean | number;
  /** Changes some of a random case's operands, to make it a hard one. */
  direct?(operands: Values, random: Chooser): Values;
}

export interface Range {
  readonly least: number;
  readonly most: number;
  readonly usual: number;
}

/** Of words, the first is the default. */
export type Parameter = Range | readonly string[];
export type Settings = Readonly<Record<string, number | string>>;

export const range = (least: number, most: number, usual: number): Range => ({
  least,
  most,
  usual,
});
export const yesOrNo = ['yes', 'no'] as const;
export const noOrYes = ['no', 'yes'] as const;

export const wordsOf = <T extends object>(table: T) => Object.keys(table) as (keyof T & string)[];

/** Thrown by a design whose settings do not go together. */
export class Conflict extends Error {}

export interface Entry {
  readonly name: string;
  readonly summary: string;
  readonly parameters: Readonly<Record<string, Parameter>>;
  design(settings: Settings): Design;
}

type SettingsOf<P> = {
  readonly [K in keyof P]: P[K] extends readonly (infer Word)[] ? Word : number;
};

export function entry<const P extends Entry['parameters']>(
  name: string,
  summary: string,
  parameters: P,
  design: (settings: SettingsOf<P>) => Design,
): Entry {
  return { name, summary, parameters, design: (settings) => design(settings as SettingsOf<P>) };
}

export const domainsOf = ({ operands }: Pick<Design, 'operands'>): [string, Domain][] =>
  Object.entries(operands).map(([name, x]) => [name, typeof x === 'number' ? bits(x) : x]);

export const widthsOf = (design: Pick<Design, 'operands'>): Record<string, number> =>
  Object.fromEntries(domainsOf(design).map(([name, { width }]) => [name, width]));

export interface Instance {
  /** The name and every setting, as a command line has them. */
  readonly title: string;
  readonly design: Design;
  readonly circuit: Circuit;
}

export function instantiate({ name, summary, design: make }: Entry, settings: Settings): Instance {
  const title = [name, ...Object.entries(settings).map((pair) => pair.join('='))].join(' ');
  const design = make(settings);
  const ports = design.protocol?.ports ?? widthsOf(design);
  const comment = `${title}: ${summary}.\n\n${design.legend}`;
  return {
    title,
    design,
    circuit: circuit(name.replaceAll('-', '_'), comment, ports, design.build),
  };
}
