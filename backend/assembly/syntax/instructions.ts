// Instructions: the mnemonic, branch hints and operands.

import * as messages from '../../../diagnostics/catalogue/assembler.ts';
import type { Location } from '../../../diagnostics/source.ts';
import { nearest } from '../../../diagnostics/suggest.ts';
import { isMarker, isRelocationName, relocationNamed } from '../../elf/relocations.ts';
import { lazy } from '../../isa/lazy.ts';
import { controlRegisters, g0, integerRegisterName, stateRegisters } from '../../isa/registers.ts';
import type { Row, SlotKind } from '../../isa/row.ts';
import { rowsByMnemonic } from '../../isa/table.ts';
import { AssemblyError } from '../error.ts';
import {
  type Address,
  address,
  fcc,
  floatRegister,
  fsr,
  icc,
  integerRegister,
  type Operand,
  type Register,
  stateRegister,
  xcc,
} from '../operands.ts';
import type { Instruction } from '../statements.ts';
import { type Input, parseExpression, partPattern } from './expressions.ts';
import { expand, syntheticMnemonics, takesSum } from './synthetic.ts';

/** Names that are read, and printed as `%asrN`, which GNU `as` takes for any processor. */
const systemRegisters = {
  pcr: 16,
  pic: 17,
  dcr: 18,
  set_softint: 20,
  softint_set: 20,
  clear_softint: 21,
  softint_clear: 21,
  softint: 22,
  tick_cmpr: 23,
  stick: 24,
  sys_tick: 24,
  stick_cmpr: 25,
  sys_tick_cmpr: 25,
};

function registerTable(): Map<string, Register> {
  const table = new Map<string, Register>([
    ['icc', icc],
    ['xcc', xcc],
    ['ncc', xcc],
    ['fsr', fsr],
  ]);
  for (let number = 0; number < 32; number++) {
    const names = [
      integerRegisterName(number),
      `r${number}`,
      `${'goli'[number >> 3]}${number & 7}`,
    ];
    for (const name of names) table.set(name, integerRegister(number));
    table.set(`asr${number}`, stateRegister(number));
    table.set(`f${number}`, floatRegister(number));
    for (const letter of 'fdq') table.set(`${letter}${2 * number}`, floatRegister(2 * number));
  }
  for (let number = 0; number < 4; number++) table.set(`fcc${number}`, fcc(number));
  for (const kind of ['privileged', 'hyperprivileged'] as const) {
    for (const [name, number] of Object.entries(controlRegisters[kind]))
      table.set(name, { kind, number });
  }
  for (const [name, number] of Object.entries({ ...stateRegisters, ...systemRegisters }))
    table.set(name, stateRegister(number));
  return table;
}

const registers = lazy(registerTable);

/** What a test for the OpenSPARC benches is left with when it is not preprocessed. */
const benchMacros = ['INIT_TH_FP_REG', 'EXIT_GOOD', 'EXIT_BAD'];

/** One real instruction, or the several that a synthetic one stands for. */
export function parseInstruction(input: Input, written: string, at: Location): Instruction[] {
  const { scanner } = input;
  const mnemonic = written.toLowerCase();
  if (!rowsByMnemonic().has(mnemonic) && !syntheticMnemonics.has(mnemonic)) {
    if (benchMacros.includes(written)) throw new AssemblyError(messages.benchMacro(written));
    const suggestion = nearest(mnemonic, [...rowsByMnemonic().keys(), ...syntheticMnemonics]);
    throw new AssemblyError(messages.unknownInstruction(written, suggestion));
  }
  const hints: string[] = [];
  while (scanner.accept(',')) hints.push(scanner.require(/(a|pt|pn)\b/y, "'a', 'pt' or 'pn'"));
  const allowsSum = takesSum(mnemonic);
  const operands = scanner.list(() => parseOperand(input, allowsSum));
  if (!scanner.atStatementEnd) throw scanner.unexpected("',' or the end of the statement");
  const last = operands.at(-1);
  const isMarked =
    last?.kind === 'part' && isRelocationName(last.part) && isMarker(relocationNamed(last.part));
  const marker = isMarked ? last : undefined;
  const expansion = expand(mnemonic, marker ? operands.slice(0, -1) : operands);
  if (!expansion) {
    const forms = new Set(rowsByMnemonic().get(mnemonic)?.map(describeOperands));
    throw new AssemblyError(
      messages.wrongOperands(
        written,
        [...forms].map((form) => `'${`${written} ${form}`.trimEnd()}'`),
      ),
    );
  }
  const annul = hints.includes('a');
  const predictTaken = hints.includes('pn') ? false : undefined;
  return expansion.map(({ row, operands, annul: alwaysAnnuls }) => {
    const refused = hints.find((hint) => row.hints !== 'predict' && (hint !== 'a' || !row.hints));
    if (refused) throw new AssemblyError(messages.wrongHint(written, `,${refused}`));
    return {
      kind: 'instruction',
      row,
      operands,
      annul: annul || alwaysAnnuls,
      predictTaken,
      marker,
      at,
    };
  });
}

const slotDescriptions: Record<SlotKind, string> = {
  integer: '%reg',
  integerPair: '%reg',
  single: '%fN',
  double: '%fN',
  quad: '%fN',
  source: '%reg|constant',
  count: '%reg|count',
  address: '[address]',
  alternateAddress: '[address] asi',
  swapAddress: '[%reg] asi',
  sum: 'address',
  displacement: 'label',
  unsigned: 'constant',
  integerCodes: '%icc|%xcc',
  floatCodes: '%fccN',
  state: '%asrN',
  privileged: '%pstate|%tl|...',
  hyperprivileged: '%hpstate|%htba|...',
  fsr: '%fsr',
};

const describeOperands = ({ slots }: Row) =>
  slots.map(({ kind }) => slotDescriptions[kind]).join(', ');

export function parseRegister({ scanner }: Input): Register | undefined {
  if (scanner.next !== '%' || scanner.peek(partPattern)) return undefined;
  const at = scanner.location;
  const name = scanner.require(/%\w+/y, 'a register').slice(1);
  const register = registers().get(name);
  if (!register) throw new AssemblyError(messages.unknownRegister(name), at);
  return register;
}

function parseOperand(input: Input, allowsSum: boolean): Operand {
  const { scanner } = input;
  if (scanner.accept('[')) {
    const sum = parseSum(input);
    scanner.expect(']');
    if (scanner.atStatementEnd || scanner.next === ',') return sum;
    return { ...sum, space: scanner.match(/%asi\b/y) ? 'asi' : parseExpression(input) };
  }
  const start = scanner.at;
  const operand = parseRegister(input) ?? parseExpression(input);
  if (!allowsSum || (scanner.next !== '+' && scanner.next !== '-')) return operand;
  scanner.at = start;
  return parseSum(input);
}

function parseAddressTerm(input: Input): Address['offset'] {
  const { scanner } = input;
  const start = scanner.at;
  const register = parseRegister(input);
  if (!register) return parseExpression(input);
  if (register.kind === 'integer') return register;
  scanner.at = start;
  throw scanner.unexpected('an integer register');
}

/** A register, an expression, or a register and either, in any order. */
function parseSum(input: Input): Address {
  const { scanner } = input;
  const first = parseAddressTerm(input);
  if (first.kind === 'integer') {
    const hasOffset = scanner.next === '-' || scanner.accept('+');
    return hasOffset ? address(first.number, parseAddressTerm(input)) : address(first.number);
  }
  if (!scanner.accept('+')) return address(g0, first);
  const base = parseAddressTerm(input);
  if (base.kind !== 'integer') throw scanner.unexpected('an integer register');
  return address(base.number, first);
}
