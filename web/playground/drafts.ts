// The reader's programs, in the browser's storage. Each has a key of its own, and an example or a
// link always starts a new one, so nothing that was typed is overwritten by anything but typing.

import { isSameProgram, type Program, programFrom } from './program.ts';

export interface Draft {
  /** Absent on an example until it is edited. */
  readonly id?: string;
  readonly program: Program;
  /** When it was last changed, in milliseconds since 1970. */
  readonly time: number;
}

const draftPrefix = 'dfpcc.draft.';
const openKey = 'dfpcc.open';

/** A browser may forbid storage, or have no more room. */
export function withStorage<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

function read(storage: () => Storage, key: string): Draft | undefined {
  const stored = withStorage(() => JSON.parse(storage().getItem(key) ?? ''));
  const program = programFrom(stored?.program);
  const id = typeof stored?.id === 'string' ? stored.id : undefined;
  return program && { id, program, time: Number(stored.time) || 0 };
}

const stored = (id: string) => read(() => localStorage, draftPrefix + id);

/** The latest first. */
export function savedDrafts(): Draft[] {
  const keys = withStorage(() => Object.keys(localStorage)) ?? [];
  return keys
    .flatMap((key) => (key.startsWith(draftPrefix) && read(() => localStorage, key)) || [])
    .sort((first, second) => second.time - first.time);
}

/** What this tab had open before a reload, or else the latest draft of any tab. */
export function lastDraft(): Draft | undefined {
  return read(() => sessionStorage, openKey) ?? savedDrafts()[0];
}

/** Returns false if the browser would not keep it. */
export function rememberOpen(draft: Draft): boolean {
  const keep = () => {
    sessionStorage.removeItem(openKey);
    sessionStorage.setItem(openKey, JSON.stringify(draft));
    return true;
  };
  return withStorage(keep) ?? false;
}

/**
 * Stores a change to `before`. If another tab has changed that draft meanwhile, both versions stay.
 * Nothing if the browser would not keep it.
 */
export function saveDraft(program: Program, before?: Draft): Draft | undefined {
  const current = before?.id === undefined ? undefined : stored(before.id);
  const isOurs = before && current && isSameProgram(current.program, before.program);
  const id = isOurs ? before.id : crypto.getRandomValues(new Uint32Array(2)).join('-');
  const draft = { id, program, time: Date.now() };
  return withStorage(() => {
    localStorage.setItem(draftPrefix + id, JSON.stringify(draft));
    return draft;
  });
}

export function deleteDraft({ id }: Draft): void {
  withStorage(() => localStorage.removeItem(draftPrefix + id));
}
