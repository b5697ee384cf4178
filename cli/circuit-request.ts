// Reads a circuit's name and its parameters, as in `adder width=16 kind=ling`.

import * as messages from '../diagnostics/catalogue/circuits.ts';
import { Failure } from '../driver/failure.ts';
import { catalogue } from '../hardware/circuits/catalogue.ts';
import {
  Conflict,
  type Entry,
  type Instance,
  instantiate,
  type Parameter,
  type Settings,
} from '../hardware/circuits/entry.ts';

export function entryNamed(name: string): Entry {
  const found = catalogue.find((entry) => entry.name === name);
  if (found) return found;
  throw new Failure(
    messages.unknownCircuit(
      name,
      catalogue.map((entry) => entry.name),
    ),
  );
}

export const defaultOf = (parameter: Parameter) =>
  'usual' in parameter ? parameter.usual : parameter[0];

export const valuesOf = (parameter: Parameter): string =>
  'usual' in parameter ? `${parameter.least} to ${parameter.most}` : parameter.join(', ');

function settingOf(name: string, parameter: Parameter, text: string): number | string {
  if ('usual' in parameter) {
    const value = Number(text);
    if (/^\d+$/.test(text) && value >= parameter.least && value <= parameter.most) return value;
  } else if (parameter.includes(text)) return text;
  throw new Failure(messages.badSetting(name, text, valuesOf(parameter)));
}

/** Of two values for one parameter, the last holds. */
export function settingsOf(entry: Entry, words: readonly string[]): Settings {
  const { name } = entry;
  const parameters = new Map(Object.entries(entry.parameters));
  const settings = Object.fromEntries([...parameters].map(([key, x]) => [key, defaultOf(x)]));
  for (const word of words) {
    const [, key, text] = /^([^=]+)=(.*)$/s.exec(word) ?? [];
    if (key === undefined)
      throw new Failure(messages.notASetting(word, Object.entries(settings)[0].join('=')));
    const parameter = parameters.get(key);
    if (!parameter) throw new Failure(messages.unknownParameter(name, key, [...parameters.keys()]));
    settings[key] = settingOf(key, parameter, text);
  }
  return settings;
}

export function requestedCircuit([name, ...words]: readonly string[]): Instance {
  const entry = entryNamed(name);
  try {
    return instantiate(entry, settingsOf(entry, words));
  } catch (fault) {
    throw fault instanceof Conflict ? new Failure(messages.conflict(name, fault.message)) : fault;
  }
}
