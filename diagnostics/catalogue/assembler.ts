// Faults in assembly language.

import { displayText } from '../encoding.ts';
import { error, note, warning } from '../message.ts';
import { didYouMean } from '../suggest.ts';
import { cite } from '../wording.ts';

export const notSingleRegister = (number: number) =>
  error(`%f${number} cannot hold a single-precision operand; use %f0 to %f31`);
export const oddRegisterPair = () => error('a register pair must start at an even register');
export const misalignedRegister = (number: number, width: string, multiple: number) =>
  error(`%f${number} is not a ${width} register; its number must be a multiple of ${multiple}`);
export const swapWithOffset = () => error('the address of a compare-and-swap is one register');
export const indexWithAsiRegister = () =>
  error('an address with %asi takes a constant offset, not a register');
export const offsetWithSpaceNumber = () =>
  error('an address with a numbered address space takes no constant offset; use %asi');

export const expected = (what: string, found: string | undefined) =>
  error(`expected ${what}, found ${found ? cite(found) : 'the end of the statement'}`);
export const unterminated = (what: string) => error(`this ${what} is never closed`);
export const badNumber = (text: string) => error(`${cite(text)} is not a number`);
export const numberTooLarge = (text: string) => error(`${text} does not fit in 64 bits`);
export const unknownInstruction = (name: string, suggestion?: string) =>
  error(`unknown instruction ${cite(name)}${didYouMean(suggestion)}`);
export const benchMacro = (name: string) =>
  error(`the macro ${cite(name)} needs -mbare-metal and #include "nmacros.h"`);
export const unknownDirective = (name: string, suggestion?: string) =>
  error(`unknown or unsupported directive ${cite(name)}${didYouMean(suggestion)}`);
export const unknownRegister = (name: string) =>
  error(`unknown register or operator ${cite(`%${name}`)}`);
export const unknownConstant = (name: string, suggestion?: string) =>
  error(`unknown constant ${cite(`#${name}`)}${didYouMean(suggestion && `#${suggestion}`)}`);
export const unknownName = (what: string, name: string, known: readonly string[]) =>
  error(`unknown ${what} ${cite(name)}; the choices are ${known.join(', ')}`);
export const wrongOperands = (mnemonic: string, forms: readonly string[]) =>
  error(
    `'${mnemonic}' does not take these operands` +
      (forms.length > 0 ? `; write ${forms.join(' or ')}` : ''),
  );
export const wrongHint = (mnemonic: string, hint: string) =>
  error(`this form of '${mnemonic}' does not take '${hint}'`);
export const outsideSet = (mnemonic: string, needed: string, chosen: string | undefined) =>
  error(
    chosen === undefined
      ? `'${mnemonic}' is a decimal instruction, which -msoft-dfp rules out`
      : `'${mnemonic}' is not in the '${chosen}' instruction set; use -mdfp-isa=${needed}`,
  );
export const conflictingNote = () =>
  error('decimal instructions work on DPD, but the file is marked as using BID');

export const notConstant = () => error('this must be a constant that is known here');
export const outOfRange = (
  what: string,
  value: bigint | number,
  low: bigint | number,
  high: bigint | number,
) => error(`${what} ${value} is out of range; it must be from ${low} to ${high}`);
export const doesNotFit = (value: bigint, bits: number) =>
  error(`${value} does not fit in a field of ${bits} bits`);
export const branchTooFar = (distance: bigint, reach: number) =>
  error(`the target is ${distance} bytes away, and this branch reaches only ${reach}`);
export const misalignedTarget = () =>
  error("the branch's target is not a multiple of 4 bytes away");
export const misalignedInstruction = () =>
  error("this instruction is not at a multiple of 4 bytes; put '.align 4' before it");
export const badAlignment = (value: number) => error(`alignment ${value} is not a power of two`);
export const divisionByZero = () => error('division by zero');
export const notRelocatable = () =>
  error('this value cannot be worked out: it must be a constant, or an address plus a constant');
export const misplacedOperator = (name: string) =>
  error(`%${name}() cannot be used in this operand`);
export const tooComplex = () => error('this expression is too long or too deeply nested');
export const circularDefinition = (name: string) =>
  error(`${cite(name)} is defined in terms of itself`);
export const redefined = (name: string) => error(`${cite(name)} is already defined`);
export const previousDefinition = () => note('the earlier definition is here');
export const undefinedLabel = (name: string, suggestion?: string) =>
  error(`local label ${cite(name)} is not defined${didYouMean(suggestion)}`);
export const dataInEmptySection = (name: string) => error(`section '${name}' can hold only zeros`);
export const tooLarge = (megabytes: number) =>
  error(`the object is larger than the limit of ${megabytes} MB`);
export const tooManySections = (limit: number) =>
  error(`the object has more than ${limit} sections`);
export const unmatched = (directive: string, opener: string) =>
  error(`'${directive}' has no '${opener}' before it`);
export const unknownFileNumber = (number: number) =>
  error(`no '.file ${number}' directive names this file`);
export const tooManyArguments = (macro: string, count: number) =>
  error(`macro '${macro}' takes at most ${count} argument${count === 1 ? '' : 's'}`);
export const missingArgument = (macro: string, parameter: string) =>
  error(`macro '${macro}' needs a value for '${parameter}'`);
export const expansionLimit = (depth: number, megabytes: number) =>
  error(
    `macros, repeats and includes nest more than ${depth} deep or expand to more than ${megabytes} MB`,
  );
export const missingFile = (name: string) =>
  error(`cannot find ${cite(name)} in the working folder or those of -I`);
export const requestedError = (text: string) => error(displayText(text));
export const requestedWarning = (text: string) => warning('assembler', displayText(text));
export const badOrigin = () =>
  error('the new position must be known here, in this section, and not before the current one');
export const badName = () => error('a symbol cannot have this name');
