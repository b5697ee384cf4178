// `--unit rtl`: the netlist that `dfpcc rtl` writes, evaluated gate by gate through its ports.

import { decimalSets } from '../../backend/isa/row.ts';
import { mnemonicsOf } from '../../backend/isa/subset.ts';
import { flatten } from '../../hardware/netlist/flatten.ts';
import { decimalUnit, type UnitOptions } from '../../hardware/unit/dfpu.ts';
import { packRequests, UnitDriver, unpackAnswers } from '../../hardware/unit/driver.ts';
import { instructions } from '../../hardware/unit/instructions.ts';
import { instructionSemantics, type Semantics, widthOf } from './semantics.ts';
import {
  type DecimalOperation,
  type DecimalUnit,
  port,
  readPort,
  type UnitBatch,
  writePort,
} from './unit.ts';

const isBuilt = (mnemonic: string) => instructions.some((row) => row.mnemonic === mnemonic);

export function rtlUnit(options: Omit<UnitOptions, 'mnemonics'>) {
  const sets = decimalSets.map((set) => mnemonicsOf([set]).filter(isBuilt));
  let built: { readonly mnemonics: string[]; readonly driver: UnitDriver } | undefined;

  /** The unit is built for the smallest set that has all that has been asked of it. */
  const batch: UnitBatch = (requests) => {
    const hasAll = (mnemonics: string[]) =>
      requests.every(({ operation }) => mnemonics.includes(operation.mnemonic));
    if (!built || !hasAll(built.mnemonics)) {
      const mnemonics = sets.find(hasAll);
      if (!mnemonics) throw new RangeError('the netlist lacks an instruction that was asked');
      built = {
        mnemonics,
        driver: new UnitDriver(flatten(decimalUnit({ ...options, mnemonics }))),
      };
    }
    const answers = built.driver.run(packRequests(requests));
    if (!answers) throw new Error('the netlist did not give one answer for each request');
    return unpackAnswers(answers);
  };

  function single(operation: Semantics): DecimalOperation {
    const { format, arity, operandType, resultType } = operation;
    const starts = [port.a, port.b, port.c].slice(0, arity);
    const resultWords = resultType === 'order' ? 1 : widthOf(format, resultType) / 32;
    return (words, rounding) => {
      const operands = starts.map((at) => readPort(words, at, widthOf(format, operandType) / 32));
      const [{ bits, flags }] = batch([{ operation, rounding, operands }]);
      writePort(words, port.result, resultWords, bits);
      return flags;
    };
  }

  const entries = instructionSemantics
    .filter((row) => isBuilt(row.mnemonic))
    .map((row) => [row.mnemonic, single(row)]);
  return { operations: Object.fromEntries(entries) as DecimalUnit, batch };
}
