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

export const badImageWord = (line: number, word: string) =>
  error(
    `line ${line}: '${word.slice(0, 40)}' is not an address or a word of 16 hexadecimal digits`,
  );
export const badImageAddress = (line: number, address: string) =>
  error(`line ${line}: '${address}' is not a multiple of 8 bytes below 2^48`);
export const emptyImage = () => error('the memory image has no words');
export const overlappingImage = (address: number) =>
  error(`the memory image gives address 0x${address.toString(16)} twice`);
