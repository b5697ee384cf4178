// What the catalogue's entries are made of. Each stage's messages stand in one file under
// `catalogue/`, and no other code holds a diagnostic's text.

export type Severity = 'error' | 'warning' | 'note';

/** The group flag that enables a warning. A `named` one is enabled only by its own flag. */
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
