// Puts a probe after each decimal operation of a module, before the optimiser sees it. The front
// end gives every build the same operations, so their probes can be compared one for one.

import { Builder } from '../../ir/builder.ts';
import { effectOf } from '../../ir/effects.ts';
import type { Module } from '../../ir/module.ts';
import { bitsOf, isBinary, isDecimal, type Type } from '../../ir/types.ts';
import { constant, type Instruction, symbolAddress, type Value } from '../../ir/values.ts';
import {
  type CellType,
  cellCount,
  cellSize,
  logLimit,
  probeFunction,
  probeRecord,
  type Site,
} from '../programs/probe.ts';

/** Weak, since every file of the program gets a copy. */
const definitions = `
  .common ${probeRecord}, ${cellCount * cellSize}, ${cellSize}
  .section ".text"
  .align 4
  .weak ${probeFunction}
${probeFunction}:
  retl
   nop
`;

/** Replaces the empty probe with one that writes each record to the descriptor 3. */
export const loggerSource = `#pragma GCC system_header
#include <fenv.h>
#include <string.h>
#include <unistd.h>
extern char ${probeRecord}[${cellCount * cellSize}];
void ${probeFunction}(void) {
  static long count;
  int record[${cellCount * cellSize} / sizeof(int)];
  if (count++ >= ${logLimit}) return;
  memcpy(record, ${probeRecord}, sizeof record);
  record[1] = fe_dec_getround();
  record[2] = fetestexcept(FE_ALL_EXCEPT);
  (void)write(3, record, sizeof record);
}
`;

const operationNames: Partial<Record<Instruction['op'], string>> = {
  fadd: 'a + b',
  fsub: 'a - b',
  fmul: 'a * b',
  fdiv: 'a / b',
  quantize: 'quantize(a, b)',
  fma: 'fused a * b + c',
  fms: 'fused a * b - c',
  fnma: 'fused -(a * b + c)',
  fnms: 'fused -(a * b - c)',
};

const comparisonNames = {
  ...{ eq: 'a == b', ne: 'a != b', lt: 'a < b', le: 'a <= b', gt: 'a > b', ge: 'a >= b' },
  ...{ lg: 'islessgreater(a, b)', unordered: 'isunordered(a, b)' },
};

const isDecimalValue = ({ type }: Value) => isDecimal(type);

/** The operation's name and operands, if it is one to probe. */
function probed(instruction: Instruction, module: Module): [string, Value[]] | undefined {
  const { op, operands, type } = instruction;
  if (op === 'call') {
    const [callee, ...args] = operands;
    if (!isDecimal(type) || callee.op !== 'symbol') return undefined;
    if (module.functions.some(({ name }) => name === callee.name)) return undefined;
    // Addresses differ from build to build, so only the decimal arguments count.
    return [`call of ${callee.name}`, args.filter(isDecimalValue).slice(0, cellCount - 2)];
  }
  const holder = [instruction, ...operands].find(isDecimalValue);
  if (!holder || effectOf(instruction) !== 'flags') return undefined;
  const typeName = `_Decimal${bitsOf(holder.type)}`;
  const name = op === 'fcompare' ? comparisonNames[instruction.condition] : operationNames[op];
  const direction = holder === instruction ? 'to' : 'from';
  return [name ? `${name} in ${typeName}` : `conversion ${direction} ${typeName}`, operands];
}

/** The operation in C, on `a`, `b` and `c`, unless it needs more than those. */
function formulaOf(instruction: Instruction, operation: string, count: number): string | undefined {
  const { op, operands, type } = instruction;
  const list = [...'abc'].slice(0, count).join(', ');
  if (op === 'call') {
    const name = /^call of ([a-z]\w*d\d+)$/.exec(operation)?.[1];
    return name && count === operands.length - 1 ? `${name}(${list})` : undefined;
  }
  if (op === 'quantize') return `quantized${bitsOf(type)}(${list})`;
  return operation.startsWith('conversion') ? 'a' : operation.replace(/^fused | in .*/g, '');
}

function cellTypeOf(type: Type, { op }: Instruction): CellType {
  const integer = op === 'fromunsigned' || op === 'tounsigned' ? 'unsigned' : 'signed';
  const kind = isDecimal(type) ? 'decimal' : isBinary(type) ? 'binary' : integer;
  return { kind, width: bitsOf(type) as CellType['width'] };
}

/**
 * Adds the module's sites to `sites`, where a probe's number is its index. Code from the standard
 * headers gets no probes.
 */
export function insertProbes(module: Module, sites: Site[], headerFolder: string): Module {
  module.assembly.push(definitions);
  for (const fn of module.functions) {
    for (const block of fn.blocks) {
      const builder = new Builder(fn, block);
      for (const instruction of block.instructions.splice(0)) {
        block.instructions.push(instruction);
        const { position } = instruction;
        if (position?.file.startsWith(headerFolder)) continue;
        const found = probed(instruction, module);
        if (!found) continue;
        const [operation, operands] = found;
        const values = [instruction, ...operands];
        for (const [at, value] of [constant('i32', sites.length), ...values].entries()) {
          builder.store(symbolAddress(probeRecord, at * cellSize), value, undefined, {
            volatile: true,
          });
        }
        builder.callHelper(probeFunction, 'void', []);
        const place = position && { file: position.file, line: position.line };
        const cells = values.map(({ type }) => cellTypeOf(type, instruction));
        const formula = formulaOf(instruction, operation, operands.length);
        const isConstant = operands.map(({ op }) => op === 'constant');
        sites.push({ operation, place, cells, formula, isConstant });
      }
    }
  }
  return module;
}
