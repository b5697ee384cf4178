// Finds `--extension FILE` and `--unit FILE.mjs`, which act before a command's code is loaded.

import { missingValue } from '../diagnostics/catalogue/driver.ts';
import { Failure } from '../driver/failure.ts';

export interface ModuleFiles {
  readonly extensions: string[];
  readonly units: string[];
}

/** Under which a thread finds the files of the one that started it. */
export const modulesKey = 'dfpcc modules';

export const extensionHelp = 'know the instructions that this file of yours declares';

/** `rest` is the arguments without `--extension`. Those after `--` are the program's. */
export function takeModuleFlags(args: readonly string[]): ModuleFiles & { rest: string[] } {
  const found = { extensions: [] as string[], units: [] as string[], rest: [] as string[] };
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  for (let at = 0; at < args.length; at++) {
    const [, name, joined] = (at < end && /^--(extension|unit)(?:=(.*))?$/s.exec(args[at])) || [];
    const file = name && (joined ?? args.slice(0, end).at(at + 1));
    if (name === 'unit' && /\.[cm]?js$/.test(file ?? '')) found.units.push(file ?? '');
    if (name !== 'extension') found.rest.push(args[at]);
    else if (!file) throw new Failure(missingValue('--extension'));
    else {
      found.extensions.push(file);
      if (joined === undefined) at++;
    }
  }
  return found;
}
