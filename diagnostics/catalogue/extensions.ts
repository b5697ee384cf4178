// Instruction sets, and the files that declare instructions and units.

import { error } from '../message.ts';
import { didYouMean } from '../suggest.ts';

export function unknownInstructionSet(word: string, near?: string, others: readonly string[] = []) {
  const advice = ['; use base, full or ext, with any others as in base+dfquantd', ...others];
  return error(`unknown instruction or set '${word}'${didYouMean(near) || advice.join('; or ')}`);
}

export const needsExtension = (mnemonics: readonly string[]) =>
  error(
    `the program uses ${mnemonics.join(', ')}; name the file that declares ` +
      `${mnemonics.length > 1 ? 'them' : 'it'} with --extension`,
  );
export const extensionNotOnCommandLine = () =>
  error("'--extension' runs a file, so it is taken only on the command line itself");
export const cannotEmulate = (mnemonic: string) =>
  error(`-mdfp-emulate cannot emulate ${mnemonic}, which is an extension's`);

export const moduleFailed = (cause: string) => error(`cannot load the file: ${cause}`);
export const badDeclaration = (place: string, expected: string) =>
  error(`${place} must be ${expected}`);
export const unknownMember = (place: string, name: string, near: string | undefined) =>
  error(`${place} has an unknown member '${name}'${didYouMean(near)}`);
export const takenMnemonic = (mnemonic: string) =>
  error(`there is already an instruction '${mnemonic}'`);
export const takenOpcode = (mnemonic: string, opcode: string, owner: string, free: string) =>
  error(`the opcode ${opcode} of ${mnemonic} is that of ${owner}; ${free}`);
export const takenReplacement = (mnemonic: string, owner: string) =>
  error(`${mnemonic} replaces what ${owner} already does`);
export const computeFailed = (mnemonic: string, operands: readonly string[], cause: string) =>
  error(`'compute' of ${mnemonic} failed on ${operands.join(', ')}: ${cause}`);
