// The IR's text form, which `parse.ts` reads back:
//
//   function @twice external (i32.s32@0) -> (i32.s32@0) {
//   b0:
//     %x.0 = i32 parameter index=0
//     %1 = i32 mul nowrap %x.0, 2
//     return %1
//   }
//
// `2` is an i32, `2L` an i64 and `d64:0x...` an encoding; `@name` is a symbol and `$0` a slot.

import { byteString } from '../../diagnostics/encoding.ts';
import type {
  Block,
  Definition,
  Global,
  IrFunction,
  Module,
  Piece,
  Signature,
  Slot,
} from '../module.ts';
import { sizeOf } from '../types.ts';
import { type Instruction, isIntegerOperation, type Position, type Value } from '../values.ts';

export interface IrLine {
  readonly text: string;
  readonly position?: Position;
}

export function printModule(module: Module): string {
  return joinLines(moduleLines(module));
}

export function printFunction(fn: IrFunction): string {
  return joinLines(functionLines(fn));
}

function joinLines(lines: readonly IrLine[]): string {
  return lines.map((line) => `${line.text}\n`).join('');
}

export function moduleLines(module: Module): IrLine[] {
  const heading = [
    `module ${JSON.stringify(module.sourceName)}${module.encoding ? ` ${module.encoding}` : ''}`,
    ...module.assembly.map((text) => `asm ${JSON.stringify(text)}`),
    ...module.weakReferences.map((name) => `weak ${symbolText(name)}`),
    ...module.aliases.map((alias) => `alias ${definitionText(alias)} ${symbolText(alias.target)}`),
    ...module.globals.map(globalText),
  ];
  return [
    ...heading.map((text) => ({ text })),
    ...module.functions.flatMap((fn) => [{ text: '' }, ...functionLines(fn)]),
  ];
}

function symbolText(name: string): string {
  return `@${/^[\w.$]+$/.test(name) ? name : JSON.stringify(name)}`;
}

function offsetText(offset: number): string {
  if (offset === 0) return '';
  return offset > 0 ? `+${offset}` : `${offset}`;
}

function definitionText({ name, linkage, section, keep, visibility }: Definition): string {
  const placed = section === undefined ? '' : ` section=${JSON.stringify(section)}`;
  const seen = visibility ? ` visibility=${visibility}` : '';
  return `${symbolText(name)} ${linkage}${placed}${keep ? ' keep' : ''}${seen}`;
}

function globalText(global: Global): string {
  const words = [`global ${definitionText(global)} size=${global.size} align=${global.align}`];
  if (global.readOnly) words.push('readonly');
  if (global.threadLocal) words.push('threadlocal');
  if (global.bytes.length > 0) words.push(`bytes=${JSON.stringify(bytesText(global.bytes))}`);
  for (const { offset, symbol, addend, from } of global.addresses) {
    words.push(`address=${offset} ${symbolText(symbol)}${offsetText(addend)}`);
    if (from) words.push(`from=${from.size} ${symbolText(from.symbol)}`);
  }
  for (const { offset, type } of global.decimals) words.push(`decimal=${offset} ${type}`);
  return words.join(' ');
}

/** Printable characters as they are, and any other byte as `%` and two hex digits. */
function bytesText(bytes: Uint8Array): string {
  return byteString(bytes).replace(
    /[^ -~]|[%"\\]/g,
    (byte) => `%${byte.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}

function signatureText({ parameters, results, variadicOffset }: Signature): string {
  const piece = ({ type, extension, offset, stackOffset }: Piece): string => {
    const inMemory = stackOffset === undefined ? '' : `/${stackOffset}`;
    return `${type}${extension ? `.${extension}` : ''}@${offset}${inMemory}`;
  };
  const unnamed = variadicOffset === undefined ? [] : [`...@${variadicOffset}`];
  const passed = [...parameters.map(piece), ...unnamed];
  return `(${passed.join(', ')}) -> (${results.map(piece).join(', ')})`;
}

/** Numbers are given in order of appearance, so that equal functions print alike. */
class Names {
  private readonly numbers = new Map<Instruction | Block | Slot, number>();

  constructor(fn: IrFunction) {
    let next = 0;
    for (const [index, slot] of fn.slots.entries()) this.numbers.set(slot, index);
    for (const [index, block] of fn.blocks.entries()) {
      this.numbers.set(block, index);
      for (const instruction of [...block.phis, ...block.instructions]) {
        if (isNamed(instruction)) this.numbers.set(instruction, next++);
      }
    }
  }

  block(block: Block): string {
    return `b${this.numbers.get(block) ?? '?'}`;
  }

  numbered(sigil: string, thing: Instruction | Slot): string {
    const { variable } = thing;
    const prefix =
      variable !== undefined && /^[A-Za-z_][\w.]*$/.test(variable) ? `${variable}.` : '';
    return `${sigil}${prefix}${this.numbers.get(thing) ?? '?'}`;
  }

  value(value: Value): string {
    switch (value.op) {
      case 'constant':
        if (value.type === 'i32') return `${value.value}`;
        if (value.type === 'i64') return `${value.value}L`;
        return `${value.type}:0x${value.value.toString(16).padStart(2 * sizeOf(value.type), '0')}`;
      case 'symbol':
        return symbolText(value.name) + offsetText(value.offset);
      case 'slot':
        return this.numbered('$', value.slot) + offsetText(value.offset);
      default:
        return this.numbered('%', value);
    }
  }
}

function isNamed(instruction: Instruction): boolean {
  if (instruction.op === 'call') return instruction.signature.results.length > 0;
  if (instruction.op === 'asm') return instruction.assembly.outputs.length > 0;
  return instruction.type !== 'void';
}

function functionLines(fn: IrFunction): IrLine[] {
  const names = new Names(fn);
  const heading = [`function ${definitionText(fn)}`];
  if (fn.inlining !== 'default') heading.push(`inlining=${fn.inlining}`);
  if (fn.returnsTwice) heading.push('returnstwice');
  for (const label of fn.labels) heading.push(`label=${symbolText(label)}`);
  heading.push(signatureText(fn.signature), '{');
  const lines: IrLine[] = [{ text: heading.join(' '), position: fn.position }];
  for (const slot of fn.slots) {
    lines.push({
      text: `  slot ${names.numbered('$', slot)} size=${slot.size} align=${slot.align}`,
    });
  }
  for (const block of fn.blocks) {
    lines.push({ text: `${names.block(block)}:` });
    for (const instruction of [...block.phis, ...block.instructions]) {
      const { position } = instruction;
      lines.push({ text: `  ${instructionText(instruction, names)}`, position });
    }
  }
  lines.push({ text: '}' });
  return lines;
}

function instructionText(instruction: Instruction, names: Names): string {
  const { op, block } = instruction;
  const operands = instruction.operands.map((operand, index) => {
    const from = op === 'phi' ? `${names.block(block.predecessors[index])} ` : '';
    return from + names.value(operand);
  });
  if (instruction.op === 'switch') {
    operands.push(names.block(block.successors[0]));
    for (const { low, high, successor } of instruction.cases) {
      const range = low === high ? `${low}` : `${low}..${high}`;
      operands.push(`${range} ${names.block(block.successors[successor])}`);
    }
  } else if (instruction.op === 'indirect') {
    for (const target of instruction.targets) operands.push(names.block(block.successors[target]));
  } else if (op === 'jump' || op === 'branch') {
    const rare = instruction.op === 'branch' ? instruction.rare : undefined;
    block.successors.forEach((successor, index) => {
      operands.push(names.block(successor) + (index === rare ? ' rare' : ''));
    });
  }
  const result = isNamed(instruction) && `${names.value(instruction)} = ${instruction.type}`;
  return [result, op, ...details(instruction), operands.join(', ')].filter(Boolean).join(' ');
}

function details(instruction: Instruction): (string | false | undefined)[] {
  switch (instruction.op) {
    case 'extend':
      return [instruction.narrow];
    case 'compare':
      return [instruction.condition];
    case 'fcompare':
      return [instruction.condition, instruction.signalling && 'signalling'];
    case 'parameter':
    case 'result':
      return [`index=${instruction.index}`];
    case 'load':
    case 'store': {
      const { narrow, volatile, aliasClass, isUndefined } = instruction;
      return [
        narrow,
        volatile && 'volatile',
        isUndefined && 'undefined',
        aliasClass && `class=${aliasClass}`,
      ];
    }
    case 'blockcopy':
    case 'blockclear':
      return [`size=${instruction.size}`, `align=${instruction.align}`];
    case 'call':
      return [instruction.allocates && 'allocates', signatureText(instruction.signature)];
    case 'asm':
      return [JSON.stringify(JSON.stringify(instruction.assembly))];
    default:
      return [isIntegerOperation(instruction) && instruction.noWrap && 'nowrap'];
  }
}
