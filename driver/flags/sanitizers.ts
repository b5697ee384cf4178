// The lists of checks that `-fsanitize=` and its relatives take.

import * as messages from '../../diagnostics/catalogue/sanitizers.ts';
import type { Message } from '../../diagnostics/message.ts';
import { nearest } from '../../diagnostics/suggest.ts';
import { checksByName, missingChecks } from '../../frontend/sanitizers.ts';
import { Failure } from '../failure.ts';
import type { BuildOptions } from '../options.ts';

/** `flag` is `-fsanitize=` or `-fsanitize-recover=`, or the `-fno-` form of either. */
export function chooseChecks(
  options: BuildOptions,
  flag: string,
  list: string,
): Message | undefined {
  const [isNegated, isRecovery] = [flag.startsWith('-fno-'), flag.includes('recover')];
  const turnsOn = !isNegated && !isRecovery;
  const { checks = [], fatal = [] } = options.language.sanitizers ?? {};
  const sanitizers = { checks: new Set(checks), fatal: new Set(fatal) };
  const changed = isRecovery ? sanitizers.fatal : sanitizers.checks;
  for (const name of list.split(',')) {
    if (turnsOn && name === 'all') return messages.allChecks();
    if (turnsOn && missingChecks.includes(name)) return messages.missingCheck(name);
    if (!checksByName.has(name) && !missingChecks.includes(name)) {
      return messages.unknownCheck(name, flag, nearest(name, checksByName.keys()));
    }
    for (const check of checksByName.get(name) ?? []) {
      if (isNegated === isRecovery) changed.add(check);
      else changed.delete(check);
    }
  }
  options.language.sanitizers = sanitizers;
  return undefined;
}

/**
 * Reports need source lines. The C library's routines are checked as they are called, so no call
 * may be expanded in line.
 */
export function applyChecks(options: BuildOptions): void {
  const checks = options.language.sanitizers?.checks;
  if (!checks?.size) options.language.sanitizers = undefined;
  else options.debug = true;
  if (checks?.size && options.bareMetal) throw new Failure(messages.checksNeedLinux());
  if (checks?.has('address')) options.freestanding = true;
}
