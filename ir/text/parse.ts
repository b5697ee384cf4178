// Reads the text that `print.ts` writes. The `module` line is optional, and names are free.

import { Diagnostics } from '../../diagnostics/diagnostics.ts';
import { bytesOf } from '../../diagnostics/encoding.ts';
import {
  createFunction,
  createModule,
  type Definition,
  type Global,
  type IrFunction,
  type Module,
  type StoredAddress,
  visibilities,
} from '../module.ts';

import type { DecimalType } from '../types.ts';
import { BodyParser } from './parse-body.ts';
import { parseOffset, parseSignature, parseSymbol } from './parse-parts.ts';
import { Scanner } from './scanner.ts';

export function parseModule(text: string, name = 'input.ir', report = new Diagnostics()): Module {
  const scanner = new Scanner(report.sources.addFile(name, text), report);
  scanner.skipEmptyLines();
  let module = createModule(name);
  if (scanner.acceptWord(['module'])) {
    module = createModule(scanner.string());
    module.encoding = scanner.acceptWord(['dpd', 'bid']);
    scanner.endLine();
  }
  while (!scanner.accept(/$/y)) {
    switch (scanner.expectWord(['asm', 'weak', 'alias', 'global', 'function'], 'a definition')) {
      case 'asm':
        module.assembly.push(scanner.string());
        break;
      case 'weak':
        module.weakReferences.push(parseSymbol(scanner));
        break;
      case 'alias':
        module.aliases.push({ ...parseDefinition(scanner), target: parseSymbol(scanner) });
        break;
      case 'global':
        module.globals.push(parseGlobal(scanner));
        break;
      case 'function':
        module.functions.push(parseFunction(scanner));
        break;
    }
    scanner.endLine();
  }
  return module;
}

function parseDefinition(scanner: Scanner): Definition {
  const linkages = ['internal', 'external', 'weak', 'common', 'inline'] as const;
  const definition: Definition = {
    name: parseSymbol(scanner),
    linkage: scanner.expectWord(linkages, 'a linkage'),
  };
  if (scanner.accept(/section=/y)) definition.section = scanner.string();
  if (scanner.acceptWord(['keep'])) definition.keep = true;
  if (scanner.accept(/visibility=/y))
    definition.visibility = scanner.expectWord(visibilities, 'a visibility');
  return definition;
}

function parseGlobal(scanner: Scanner): Global {
  const definition = parseDefinition(scanner);
  const size = scanner.setting('size');
  const align = scanner.setting('align');
  const readOnly = scanner.acceptWord(['readonly']) !== undefined;
  const threadLocal = scanner.acceptWord(['threadlocal']) !== undefined;
  const escaped = scanner.accept(/bytes=/y) ? scanner.string() : '';
  const bytes = bytesOf(
    escaped.replace(/%(..)/g, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16))),
  );
  const addresses: StoredAddress[] = [];
  while (scanner.accept(/(?=address=)/y)) {
    const offset = scanner.setting('address');
    const address = { offset, symbol: parseSymbol(scanner), addend: parseOffset(scanner) };
    const size = Number(scanner.accept(/from=([1248])/y)?.[1]) as 1 | 2 | 4 | 8;
    addresses.push(size ? { ...address, from: { size, symbol: parseSymbol(scanner) } } : address);
  }
  const decimals: { offset: number; type: DecimalType }[] = [];
  while (scanner.accept(/(?=decimal=)/y)) {
    const offset = scanner.setting('decimal');
    decimals.push({ offset, type: scanner.expectWord(['d32', 'd64', 'd128'], 'a decimal type') });
  }
  return { ...definition, size, align, readOnly, threadLocal, bytes, addresses, decimals };
}

function parseFunction(scanner: Scanner): IrFunction {
  const definition = parseDefinition(scanner);
  const inlining = scanner.accept(/inlining=/y)
    ? scanner.expectWord(['hint', 'always', 'never'], "'hint', 'always' or 'never'")
    : 'default';
  const returnsTwice = scanner.acceptWord(['returnstwice']) !== undefined;
  const labels: string[] = [];
  while (scanner.accept(/label=/y)) labels.push(parseSymbol(scanner));
  const fn = createFunction(definition.name, definition.linkage, parseSignature(scanner));
  Object.assign(fn, definition, { inlining, returnsTwice, labels });
  scanner.expect(/\{/y, "'{'");
  scanner.endLine();
  new BodyParser(scanner, fn).parse();
  return fn;
}
