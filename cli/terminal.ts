// What the standard streams are joined to.

import { fstatSync, statSync } from 'node:fs';
import { isatty } from 'node:tty';

/** A file, a pipe or /dev/null is told apart without loading Node's terminal support. */
export function isTerminal(descriptor: number): boolean {
  const stats = fstatSync(descriptor);
  if (!stats.isCharacterDevice()) return false;
  const isNull = stats.rdev === statSync('/dev/null', { throwIfNoEntry: false })?.rdev;
  return !isNull && isatty(descriptor);
}

/** Whether messages are to be coloured. */
export function wantsColour(): boolean {
  const { NO_COLOR, TERM } = process.env;
  return isTerminal(2) && !NO_COLOR && TERM !== 'dumb';
}
