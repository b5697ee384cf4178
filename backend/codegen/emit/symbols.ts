// The directives around a definition.

import type { Definition } from '../../../ir/module.ts';
import type { SectionDirective, Statement } from '../../assembly/statements.ts';

export function bindingOf({ name, linkage }: Definition): Statement[] {
  if (linkage === 'internal') return [];
  return [{ kind: 'binding', name, binding: linkage === 'weak' ? 'weak' : 'global' }];
}

/** The names that imply their own flags and type. */
const isStandard = (name: string) =>
  /^\.(text|data|rodata|bss|(pre)?init_array|fini_array)(\.|$)/.test(name);

/** `flags` are for a section of the user's own naming. */
export function section(name: string, flags = 'a'): SectionDirective {
  return isStandard(name)
    ? { kind: 'section', name }
    : { kind: 'section', name, flags, type: 'progbits' };
}
