// The directives around a definition.

import type { Definition } from '../../../ir/module.ts';
import type { SectionDirective, Statement } from '../../assembly/statements.ts';

export function bindingOf({ name, linkage, visibility }: Definition): Statement[] {
  if (linkage === 'internal') return [];
  const binding = linkage === 'weak' ? 'weak' : 'global';
  return [{ kind: 'binding', name, binding }, ...visibilityOf({ name, linkage, visibility })];
}

export function visibilityOf({ name, visibility = 'default' }: Definition): Statement[] {
  return visibility === 'default' ? [] : [{ kind: 'visibility', name, visibility }];
}

/** The names that imply their own flags and type. */
const isStandard = (name: string) =>
  /^\.(text|t?data|rodata|t?bss|(pre)?init_array|fini_array)(\.|$)/.test(name);

/** `flags` are for a section of the user's own naming. */
export function section(name: string, flags = 'a'): SectionDirective {
  return isStandard(name)
    ? { kind: 'section', name }
    : { kind: 'section', name, flags, type: 'progbits' };
}
