// Faults in objects, executables and archives.

import { error } from '../message.ts';

export const notElf = () => error('not an ELF file');
export const foreignElf = (machine: string) =>
  error(`this ELF file is for ${machine}, not for 64-bit SPARC`);
export const truncated = (what: string) =>
  error(`the file is truncated or damaged: ${what} runs past the end`);
export const damaged = (what: string) => error(`the file is damaged: ${what} is not valid`);
export const newerNote = (version: number) =>
  error(`the dfpcc note has version ${version}, which this dfpcc cannot read; rebuild the file`);
export const mixedEncodings = () => error('the file mixes the DPD and BID decimal encodings');
export const notArchive = () => error('not an archive');
export const thinArchive = () =>
  error("thin archives are not supported; make the archive without ar's T option");

export const missingFunction = (name: string) => error(`the file has no function '${name}'`);
