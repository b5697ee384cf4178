// What the catalogue's entries are made of. Each stage's messages stand in one file under
// `catalogue/`, and no other code words a diagnostic.

export type Severity = 'error' | 'warning' | 'note';

/** When a warning is on, short of being named by its own flag. No group covers a `named` one. */
export type WarningGroup = 'default' | 'all' | 'extra' | 'pedantic' | 'named';

export interface Message {
  readonly severity: Severity;
  readonly text: string;
  /** A warning's name, as in `-Wname` and `-Wno-name`. */
  readonly flag?: string;
  readonly group?: WarningGroup;
}

export function error(text: string): Message {
  return { severity: 'error', text };
}

export function warning(flag: string, text: string, group: WarningGroup = 'default'): Message {
  return { severity: 'warning', text, flag, group };
}

export function note(text: string): Message {
  return { severity: 'note', text };
}
