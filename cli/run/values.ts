// Readers for the values of `run`'s options.

import { statSync } from 'node:fs';
import { badValue } from '../../diagnostics/catalogue/driver.ts';
import { notAFolder } from '../../diagnostics/catalogue/simulator.ts';
import { Failure } from '../../driver/failure.ts';
import { largestMemory } from '../../simulator/linux/load.ts';

/** A reader of whole numbers from 1 to `most`, such as `5000` or `2.5e9`. */
export function countFor(flag: string, most?: number): (text: string) => number {
  return (text) => {
    const count = /^\d+(\.\d+)?(e\d+)?$/i.test(text) ? Number(text) : 0;
    if (Number.isSafeInteger(count) && count >= 1 && count <= (most ?? count)) return count;
    const expected = most ? `a number from 1 to ${most}` : 'a count such as 5000 or 1e9';
    throw new Failure(badValue(flag, text, expected));
  };
}

export function portNumber(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) < 2 ** 16) return Number(text);
  throw new Failure(badValue('--gdb', text, 'a port from 0 to 65535'));
}

export function memorySize(text: string): number {
  const [, amount, unit = ''] =
    /^(\d+(?:\.\d+)?)(?:([kmg])(?:i?b)?)?$/.exec(text.toLowerCase()) ?? [];
  const bytes = Number(amount) * 1024 ** ['', 'k', 'm', 'g'].indexOf(unit);
  if (bytes >= 2 ** 16 && bytes <= largestMemory) return Math.floor(bytes);
  throw new Failure(badValue('--memory', text, 'a size from 64K to 2G, such as 256M'));
}

export const addName = (name: string, earlier: readonly string[] = []) => [...earlier, name];

export type Environment = Readonly<Record<string, string>>;

export const environmentHelp = "set the program's NAME=VALUE, or pass on NAME (may be repeated)";

export function addVariable(text: string, earlier: Environment = {}): Environment {
  const [, name, value = process.env[name]] = /^([^=]+)(?:=(.*))?$/s.exec(text) ?? [];
  if (!name) throw new Failure(badValue('--env', text, 'NAME=VALUE, or NAME for its value here'));
  return value === undefined ? earlier : { ...earlier, [name]: value };
}

export function addFolder(path: string, earlier?: readonly string[]): string[] {
  try {
    if (statSync(path).isDirectory()) return addName(path, earlier);
  } catch {
    // Whatever the error, the guest could not open the folder either.
  }
  throw new Failure(notAFolder(), path);
}
