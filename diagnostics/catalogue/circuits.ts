// Choosing and checking a circuit of the catalogue.

import { error } from '../message.ts';
import { didYouMean, nearest } from '../suggest.ts';
import { cite } from '../wording.ts';

const seeList = "; 'dfpcc circuit --list' shows them";

export const noCircuit = () => error(`name a circuit${seeList}`);

export const unknownCircuit = (name: string, known: string[]) =>
  error(`unknown circuit ${cite(name)}${didYouMean(nearest(name, known)) || seeList}`);

export const notASetting = (word: string, example: string) =>
  error(`${cite(word)} is not a parameter with a value, such as ${cite(example)}`);

export const unknownParameter = (circuit: string, name: string, known: string[]) =>
  error(`${cite(circuit)} has no parameter ${cite(name)}; it has ${known.join(', ')}`);

export const badSetting = (name: string, text: string, values: string) =>
  error(`${cite(name)} cannot be ${cite(text)}; it takes ${values}`);

export const conflict = (circuit: string, rule: string) => error(`in ${cite(circuit)}, ${rule}`);

export const needsCheck = (flag: string) => error(`${cite(flag)} needs '--check'`);

export const listAlone = () =>
  error("'--list' takes a circuit's name at most, and no other option than '--json'");

export const verilogAndCheck = () =>
  error("the Verilog and its check cannot both go to standard output; give '-o' a file");

export const brokenContract = (title: string, count: string, details: string) =>
  error(`${title} is wrong in case ${count}: ${details}`);
