// The thing under test, as plain data that any thread can open.

import * as messages from '../../diagnostics/catalogue/verify.ts';
import {
  type Implementation,
  reference,
  unitImplementation,
  withAnyNan,
} from '../../difftest/verify/implementation.ts';
import { softwareImplementation } from '../../difftest/verify/software.ts';
import { chooseUnit } from '../../driver/unit-flag.ts';
import type { Encoding } from '../../runtime/decimal/core.ts';
import { commandImplementation, type Program } from './child.ts';

export type Target = Kind & { readonly anyNan?: boolean };

type Kind =
  | { readonly kind: 'reference' }
  | { readonly kind: 'unit'; readonly name: string }
  | { readonly kind: 'software'; readonly executable: Uint8Array; readonly encoding: Encoding }
  | ({ readonly kind: 'program' } & Program);

/** For the further runs that study a failure, whose complaints the user has seen already. */
export function quietly(target: Target, timeout = Infinity): Target {
  if (target.kind !== 'program') return target;
  return { ...target, isQuiet: true, timeout: Math.min(timeout, target.timeout) };
}

export function openTarget(
  target: Target,
  interruption?: AbortSignal,
  declined?: () => void,
): Implementation {
  const implementation =
    target.kind === 'program'
      ? commandImplementation(target, interruption, declined)
      : inProcess(target);
  return target.anyNan ? withAnyNan(implementation) : implementation;
}

function inProcess(target: Exclude<Kind, Program>): Implementation {
  switch (target.kind) {
    case 'reference':
      return reference;
    case 'unit':
      return unitImplementation(chooseUnit(target.name).operations);
    case 'software': {
      const describe = (cause: string) => messages.runtimeStopped(cause).text;
      return softwareImplementation(target.executable, target.encoding, describe);
    }
  }
}
