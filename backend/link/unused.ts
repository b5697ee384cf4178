// Leaves out the library functions that a program cannot reach. The target's libraries have each
// function in a section of its own, since a member of an archive is taken whole.

import { bindings, type ElfSymbol, sectionFlags } from '../elf/format.ts';
import type { InputObject, Program } from './inputs.ts';

/** A section whose name starts so is kept only if something that is kept refers to it. */
export const optionalCodePrefix = '.text.optional.';

export function discardUnusedCode({ objects, globals }: Program, entry: string): void {
  const kept: [InputObject, number][] = [];
  const unreached = new Map(objects.map((object) => [object, new Set<number>()]));
  for (const object of objects) {
    object.elf.sections.forEach(({ name, flags }, index) => {
      if (name.startsWith(optionalCodePrefix)) unreached.get(object)?.add(index);
      else if (flags & sectionFlags.allocate) kept.push([object, index]);
    });
  }
  const reach = (object: InputObject, { section }: ElfSymbol) => {
    if (unreached.get(object)?.delete(section)) kept.push([object, section]);
  };
  const reachGlobal = (name: string) => {
    const definition = globals.get(name);
    if (definition) reach(definition.object, definition.symbol);
  };
  reachGlobal(entry);
  // Iterating an array visits what is added to it meanwhile.
  for (const [object, index] of kept) {
    for (const relocation of object.elf.sections[index].relocations) {
      const symbol = object.elf.symbols[relocation.symbol];
      if (symbol.binding === bindings.local) reach(object, symbol);
      else reachGlobal(symbol.name);
    }
  }
  for (const [{ discarded }, indexes] of unreached) {
    for (const index of indexes) discarded.add(index);
  }
}
