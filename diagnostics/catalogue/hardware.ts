// Writing and measuring Verilog.

import { error } from '../message.ts';
import { cite } from '../wording.ts';

export const missingYosys = () =>
  error("'--liberty' needs Yosys on the PATH; on Debian or Ubuntu, install the package 'yosys'");

export const notLiberty = (path: string) =>
  error(
    `${cite(path)} is not a Liberty cell library; Debian's 'qflow-tech-osu018' has one, as ` +
      '/usr/share/qflow/tech/osu018/osu018_stdcells.lib',
  );

export const libertyCutShort = (path: string) =>
  error(`the cell library ${cite(path)} is cut short: a group, string or comment does not end`);

export const synthesisFailed = (block: string, cause: string) =>
  error(`Yosys failed on ${cite(block)}: ${cause}`);

export const verilogAndCost = () =>
  error("the Verilog and its cost cannot both go to standard output; give '-o' a file");
