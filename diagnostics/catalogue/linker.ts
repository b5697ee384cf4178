// Faults found when objects are put together.

import { displayText } from '../encoding.ts';
import { error, note } from '../message.ts';
import { didYouMean } from '../suggest.ts';
import { cite, hex } from '../wording.ts';

const within = (user: string | undefined) => (user === undefined ? '' : ` in ${cite(user)}`);

export const notLinkable = () => error('not an object or an archive');
export const notObject = (isShared: boolean) =>
  error(
    isShared
      ? 'shared libraries are not supported; link statically'
      : 'this is an executable, not an object',
  );
export const undefinedSymbol = (name: string, user?: string, suggestion?: string) =>
  error(
    `undefined symbol ${cite(name)}${within(user)}` +
      didYouMean(suggestion && displayText(suggestion)),
  );
export const undefinedMain = () =>
  error("undefined symbol 'main': the program has no main function");
export const definedAsLocal = (name: string) =>
  note(`${cite(name)} is defined here, but is static, so other files cannot use it`);
export const undefinedEntry = (name: string, suggestion?: string) =>
  error(`the entry point '${name}' is not defined${didYouMean(suggestion)}`);
export const duplicateSymbol = (name: string) => error(`duplicate symbol ${cite(name)}`);
export const firstDefinition = () => note('it is also defined here');
export const mixedEncodings = (encoding: string) =>
  error(`DPD cannot be linked with BID, and this file uses ${encoding.toUpperCase()}`);
export const otherEncoding = (encoding: string) =>
  note(`this one uses ${encoding.toUpperCase()}; build both with the same -mdfp-encoding`);
export const threadLocalMismatch = (name: string, isDefinedSo: boolean, user?: string) =>
  error(
    `${cite(name)} is ${isDefinedSo ? '' : 'not '}defined as thread-local, ` +
      `but is ${isDefinedSo ? 'not ' : ''}declared so for its use${within(user)}`,
  );
export const indirectFunction = (name: string) =>
  error(`${cite(name)} is an indirect function, which is not supported`);
export const unsupportedRelocation = (type: number) =>
  error(`relocation type ${type} is not supported`);
export const discardedTarget = (user?: string) =>
  error(`a reference${within(user)} leads to a section that is not part of the program`);
export const relocationOverflow = (kind: string, name: string, address: bigint, user?: string) =>
  error(`the reference to ${cite(name)} (${hex(address)})${within(user)} overflows ${kind}`);
export const misalignedTarget = (name: string, user?: string) =>
  error(`the branch to ${cite(name)}${within(user)} does not lead to a multiple of 4 bytes`);
export const badLoadAddress = (address: number) =>
  error(`the load address ${hex(address)} must be a multiple of 4 below 2^48`);
export const programTooLarge = (end: number) =>
  error(`the program would end at ${hex(end)}, and its code and data must fit in 4 GB`);
export const fileTooLarge = (megabytes: number) =>
  error(`the output would be larger than the limit of ${megabytes} MB`);
export const tooManySections = (limit: number) =>
  error(`the program has more than ${limit} sections`);
export const imageNeedsExecutable = () =>
  error('a memory image can be made only from an executable');
