// The directives around a definition.

import type { Definition } from '../../../ir/module.ts';
import type { SectionDirective, Statement } from '../../assembly/statements.ts';

export function bindingOf(definition: Definition): Statement[] {
  const { name, linkage } = definition;
  if (linkage === 'internal') return [];
  const binding = linkage === 'weak' ? 'weak' : 'global';
  return [{ kind: 'binding', name, binding }, ...visibilityOf(definition)];
}

export function visibilityOf({ name, visibility = 'default' }: Definition): Statement[] {
  return visibility === 'default' ? [] : [{ kind: 'visibility', name, visibility }];
}

/** The names that imply their own flags and type. */
const isStandard = (name: string) =>
  name === '.text' ||
  name === '.rodata' ||
  /^\.(text|t?data|rodata|t?bss|(pre)?init_array|fini_array)(\.|$)/.test(name);

/** `flags` are for a section of the user's own naming. */
export function section(name: string, flags = 'a'): SectionDirective {
  return isStandard(name)
    ? { kind: 'section', name }
    : { kind: 'section', name, flags, type: 'progbits' };
}
