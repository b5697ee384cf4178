// Where a variable is, and the DWARF expression that says so.

import type { DebugVariable } from '../../ir/debug/info.ts';
import { symbol } from '../assembly/operands.ts';
import { operations } from './constants.ts';
import { Contents } from './contents.ts';

export type VariableLocation =
  /** From 32 up, the 32-bit units %f0 to %f63, of which the value takes `size` bytes. */
  | { readonly kind: 'register'; readonly register: number; readonly size: number }
  /** It is in the frame at this offset from the caller's stack, or is the address of that place. */
  | { readonly kind: 'frame' | 'frameAddress'; readonly offset: number }
  | { readonly kind: 'constant'; readonly value: bigint; readonly size: number }
  | { readonly kind: 'address'; readonly name: string; readonly offset: number };

const [f0, f32] = [32, 64];

export function expressionFor(location: VariableLocation, variable: DebugVariable): Contents {
  const contents = new Contents();
  const { out } = contents;
  switch (location.kind) {
    case 'register':
      writeRegister(contents, location.register, location.size);
      break;
    case 'frame':
      out.byte(operations.inFrame).leb128(location.offset, true);
      if (variable.isIndirect) out.byte(operations.load);
      if (variable.align) {
        out.byte(operations.addUnsigned).leb128(variable.align - 1);
        out.byte(operations.signed).leb128(-variable.align, true).byte(operations.and);
      }
      break;
    case 'frameAddress':
      out.byte(operations.inFrame).leb128(location.offset, true).byte(operations.isValue);
      break;
    case 'constant': {
      const { value, size } = location;
      out.byte(operations.bytes).leb128(size);
      for (let byte = size - 1; byte >= 0; byte--)
        out.byte(Number((value >> BigInt(8 * byte)) & 255n));
      break;
    }
    case 'address':
      out.byte(operations.address);
      contents.field(8, symbol(location.name, location.offset)).out.byte(operations.isValue);
      break;
  }
  return contents;
}

/** GDB numbers %f0 to %f31 singly, and the registers above them by doubles. */
function writeRegister({ out }: Contents, first: number, size: number): void {
  const pieceSize = first >= f0 && first < f32 ? 4 : 8;
  for (let done = 0; done < size; done += pieceSize) {
    const register = first + done / 4;
    out.byte(operations.register).leb128(register < f32 ? register : f32 + (register - f32) / 2);
    if (size > pieceSize) out.byte(operations.piece).leb128(pieceSize);
  }
}

export function staticExpression(name: string, isThreadLocal: boolean): Contents {
  const contents = new Contents();
  contents.out.byte(isThreadLocal ? operations.long : operations.address);
  if (!isThreadLocal) return contents.field(8, symbol(name));
  contents.field(8, { kind: 'part', part: 'r_tls_dtpoff64', of: symbol(name) });
  contents.out.byte(operations.threadAddress);
  return contents;
}
