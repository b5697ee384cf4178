// The thing under test, as plain data that any thread can open.

import * as messages from '../../diagnostics/catalogue/verify.ts';
import { chooseUnit } from '../../driver/unit-flag.ts';
import type { TaskHost } from '../campaign/host.ts';
import {
  type Implementation,
  inBatches,
  reference,
  unitImplementation,
  withAnyNan,
} from './implementation.ts';
import { softwareImplementation } from './software.ts';

/** A program that speaks the `--command` protocol. */
export interface ExternalCommand {
  /** A line for the shell. */
  readonly command: string;
  /** The seconds for which it may neither read nor answer. */
  readonly timeout: number;
  /** Whether its standard error is dropped. */
  readonly isQuiet?: boolean;
}

export type VerifyTarget = Kind & { readonly anyNan?: boolean };

type Kind =
  | { readonly kind: 'reference' }
  | { readonly kind: 'unit'; readonly name: string }
  | { readonly kind: 'software'; readonly executable: Uint8Array }
  | ({ readonly kind: 'program' } & ExternalCommand);

/** Drops standard error, for reruns of a failure whose messages the user has seen. */
export function forRerun(target: VerifyTarget, timeout = Infinity): VerifyTarget {
  if (target.kind !== 'program') return target;
  return { ...target, isQuiet: true, timeout: Math.min(timeout, target.timeout) };
}

export function openTarget(
  host: TaskHost,
  target: VerifyTarget,
  interruption?: AbortSignal,
  declined?: () => void,
): Implementation {
  const implementation =
    target.kind === 'program'
      ? host.commandImplementation(target, interruption, declined)
      : inProcess(target);
  return target.anyNan ? withAnyNan(implementation) : implementation;
}

function inProcess(target: Exclude<Kind, ExternalCommand>): Implementation {
  switch (target.kind) {
    case 'reference':
      return reference;
    case 'unit': {
      const { operations, batch } = chooseUnit(target.name);
      return batch ? inBatches(batch) : unitImplementation(operations);
    }
    case 'software': {
      const describe = (cause: string) => messages.runtimeStopped(cause).text;
      return softwareImplementation(target.executable, describe);
    }
  }
}
