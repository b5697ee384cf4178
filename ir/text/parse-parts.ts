// The pieces of IR text that definitions and instructions share.

import type { Piece, Signature } from '../module.ts';
import { narrows, valueTypes } from '../types.ts';
import type { Scanner } from './scanner.ts';

export function parseSymbol(scanner: Scanner): string {
  scanner.expect(/@/y, 'a symbol');
  return scanner.accept(/[\w.$]+/y)?.[0] ?? scanner.string();
}

export function parseOffset(scanner: Scanner): number {
  return Number(scanner.accept(/[+-]\d+/y)?.[0] ?? 0);
}

export function parseSignature(scanner: Scanner): Signature {
  let variadicOffset: number | undefined;
  const offset = (): number => Number(scanner.expect(/@(\d+)/y, "'@' and an offset")[1]);
  const list = (): Piece[] => {
    const pieces: Piece[] = [];
    scanner.expect(/\(/y, "'('");
    while (!scanner.accept(/\)/y)) {
      if (scanner.accept(/\.\.\./y)) variadicOffset = offset();
      else {
        const type = scanner.expectWord(valueTypes, 'a type');
        const extension = scanner.accept(/\./y) && scanner.expectWord(narrows, 'an extension');
        const piece = { type, offset: offset(), ...(extension && { extension }) };
        const inMemory = scanner.accept(/\/(\d+)/y);
        pieces.push(inMemory ? { ...piece, stackOffset: Number(inMemory[1]) } : piece);
      }
      scanner.accept(/,/y);
    }
    return pieces;
  };
  const parameters = list();
  scanner.expect(/->/y, "'->'");
  const results = list();
  if (variadicOffset === undefined) return { parameters, results };
  return { parameters, results, variadicOffset };
}
