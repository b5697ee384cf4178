// The pragmas that reach the checker (C23 7.6.1 to 7.6.3, 7.12.2).

import { Rounding as BinaryRounding } from '../../../runtime/binary/index.ts';
import { Rounding } from '../../../runtime/decimal/core.ts';
import type * as Syntax from '../../syntax/tree.ts';
import type { Checker } from '../context.ts';

const roundings: Record<Syntax.DecimalDirection, number | undefined> = {
  FE_DEC_DYNAMIC: undefined,
  FE_DEC_TONEAREST: Rounding.tiesToEven,
  FE_DEC_AWAYFROMZERO: Rounding.awayFromZero,
  FE_DEC_UPWARD: Rounding.towardPositive,
  FE_DEC_DOWNWARD: Rounding.towardNegative,
  FE_DEC_TOWARDZERO: Rounding.towardZero,
  FE_DEC_TONEARESTFROMZERO: Rounding.tiesToAway,
  FE_DEC_TONEARESTTOWARDZERO: Rounding.tiesTowardZero,
};

const binaryRoundings: Record<Syntax.BinaryDirection, BinaryRounding | undefined> = {
  FE_DYNAMIC: undefined,
  FE_TONEAREST: BinaryRounding.tiesToEven,
  FE_TOWARDZERO: BinaryRounding.towardZero,
  FE_UPWARD: BinaryRounding.towardPositive,
  FE_DOWNWARD: BinaryRounding.towardNegative,
};

/** The enclosing compound statement puts `checker.pragmas` back at its end. */
export function applyPragma(checker: Checker, { setting }: Syntax.Pragma): void {
  const { pragmas } = checker;
  switch (setting.name) {
    case 'FP_CONTRACT': {
      const overridesOption = setting.value !== 'DEFAULT';
      const contract = overridesOption ? setting.value === 'ON' : checker.options.contract;
      checker.pragmas = { ...pragmas, state: { ...pragmas.state, contract, overridesOption } };
      return;
    }
    case 'FENV_ROUND':
      checker.pragmas = {
        ...pragmas,
        state: { ...pragmas.state, binaryRounding: binaryRoundings[setting.value] },
      };
      return;
    case 'FENV_DEC_ROUND':
      checker.pragmas = {
        ...pragmas,
        state: { ...pragmas.state, decimalRounding: roundings[setting.value] },
      };
      return;
    case 'FENV_ACCESS':
      checker.pragmas = { ...pragmas, fenvAccess: setting.value === 'ON' };
      return;
    case 'FLOAT_CONST_DECIMAL64':
      checker.pragmas = { ...pragmas, decimalLiterals: setting.value === 'ON' };
      return;
    case 'pack':
      checker.packLimit = setting.value;
      return;
    case 'visibility':
      checker.visibility = setting.value;
      return;
    case 'lenient':
      checker.isLenient = true;
      return;
    case 'weak':
      checker.weakNames.add(setting.value);
      return;
  }
}
