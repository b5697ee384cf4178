// Applies relocations, and explains those that cannot be applied.

import { truncated } from '../../diagnostics/catalogue/formats.ts';
import * as messages from '../../diagnostics/catalogue/linker.ts';
import type { Diagnostics } from '../../diagnostics/diagnostics.ts';
import { nowhere } from '../../diagnostics/source.ts';
import { nearest } from '../../diagnostics/suggest.ts';
import { viewOf } from '../elf/bytes.ts';
import {
  bindings,
  nullSymbol,
  type Relocation,
  reading,
  sectionFlags,
  specialSections,
  symbolName,
  symbolTypes,
} from '../elf/format.ts';
import { lineAddress, lineAt, readLineTable } from '../elf/lines.ts';
import { isThreadLocal, relocate, relocationKinds } from '../elf/relocations.ts';
import type { Addresses, OffsetTable } from './addresses.ts';
import type { InputObject, Program } from './inputs.ts';
import { type Layout, threadPointerOf } from './layout.ts';

interface Linking {
  readonly program: Program;
  readonly layout: Layout;
  readonly addresses: Addresses;
  readonly offsetTable: OffsetTable;
  readonly diagnostics: Diagnostics;
}

interface Site {
  readonly object: InputObject;
  readonly section: number;
  readonly relocation: Relocation;
}

export function applyRelocations(linking: Linking): void {
  const reported = new Set<string>();
  for (const object of linking.program.objects) {
    const { sections } = object.elf;
    for (let at = 0; at < sections.length; at++) {
      if (sections[at].relocations.length > 0) relocateSection(linking, object, at, reported);
    }
  }
}

function relocateSection(
  linking: Linking,
  object: InputObject,
  section: number,
  reported: Set<string>,
): void {
  const { layout, addresses, offsetTable } = linking;
  const diagnostics: Diagnostics = linking.diagnostics;
  const input = object.elf.sections[section];
  const placement = layout.placements.get(input);
  if (!placement) return;
  const view = viewOf(placement.output.bytes);
  const table = layout.placements.get(offsetTable.section);
  const { threadBlock } = layout;
  const threadPointer = threadBlock ? threadPointerOf(threadBlock) : 0;
  for (const relocation of input.relocations) {
    const { offset, type, addend, extra } = relocation;
    const kind = relocationKinds.get(type);
    if (!kind) diagnostics.fatal(object.name, messages.unsupportedRelocation(type));
    if (offset + kind.size > input.bytes.length)
      diagnostics.fatal(object.name, truncated('a relocated field'));
    const symbol = object.elf.symbols[relocation.symbol];
    const target = addresses.resolve(object, symbol);
    if (!target) {
      // Debugging data may describe code that was left out.
      if (!(input.flags & sectionFlags.allocate) || reported.has(symbol.name)) continue;
      reported.add(symbol.name);
      reportUnresolved(linking, { object, section, relocation });
      continue;
    }
    const isForThreads = target.type === symbolTypes.tls_object;
    const isDefined = target !== nullSymbol;
    if (isDefined && isForThreads !== isThreadLocal(kind) && input.flags & sectionFlags.allocate) {
      if (reported.has(symbol.name)) continue;
      reported.add(symbol.name);
      const { place, user } = describe({ object, section, relocation }, diagnostics);
      diagnostics.report(place, messages.threadLocalMismatch(symbol.name, isForThreads, user));
      continue;
    }
    const at = placement.offset + offset;
    let value = target.value + addend;
    if (kind.base === 'threadBlock') value -= BigInt(threadBlock?.address ?? 0);
    if (kind.base === 'threadPointer') value -= BigInt(threadPointer);
    if (kind.base === 'pc') value -= BigInt(placement.output.address + at);
    if (kind.base === 'got' && table) {
      const entry = table.offset + (offsetTable.offsets.get(relocation) ?? 0);
      viewOf(table.output.bytes).setBigInt64(entry, value);
      value = BigInt(entry);
    }
    const fault = relocate(view, at, kind, value, extra);
    if (!fault) continue;
    const { place, user } = describe({ object, section, relocation }, diagnostics);
    const name = symbolName(object.elf, symbol);
    diagnostics.report(
      place,
      fault === 'overflow'
        ? messages.relocationOverflow(kind.name, name, target.value + addend, user)
        : messages.misalignedTarget(name, user),
    );
  }
}

/** The source line of a site, or else its object, and the function or variable that it is in. */
function describe({ object, section, relocation: { offset } }: Site, diagnostics: Diagnostics) {
  const { elf, name } = object;
  const line = lineAt(
    reading(name, diagnostics, () => readLineTable(elf)),
    lineAddress(elf, section, offset),
  );
  const user = elf.symbols
    .filter(
      (symbol) => symbol.section === section && symbol.value <= offset && /^[^.]/.test(symbol.name),
    )
    .sort((first, second) => Number(first.value - second.value))
    .at(-1);
  return { place: line ? `${line.file}:${line.line}` : name, user: user?.name };
}

function reportUnresolved({ program, diagnostics }: Linking, site: Site): void {
  const { name, binding } = site.object.elf.symbols[site.relocation.symbol];
  const { place, user } = describe(site, diagnostics);
  if (binding === bindings.local || program.globals.has(name)) {
    diagnostics.report(place, messages.discardedTarget(user));
    return;
  }
  const hiding = program.objects.find(({ elf }) =>
    elf.symbols.some(
      (symbol) =>
        symbol.name === name &&
        symbol.type !== symbolTypes.file &&
        symbol.section !== specialSections.undefined,
    ),
  );
  const notes = hiding ? [{ place: hiding.name, message: messages.definedAsLocal(name) }] : [];
  if (name === 'main') {
    diagnostics.report(nowhere, messages.undefinedMain(), ...notes);
    return;
  }
  const suggestion = hiding
    ? undefined
    : nearest(name, [...program.globals.keys(), ...program.offered.flat()]);
  diagnostics.report(place, messages.undefinedSymbol(name, user, suggestion), ...notes);
}
