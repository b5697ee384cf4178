import { Abandoned, caretOf, Diagnostics } from '../../../diagnostics/diagnostics.ts';
import { sourceText } from '../../../diagnostics/encoding.ts';
import { check } from '../../../frontend/check/index.ts';
import type { TranslationUnit } from '../../../frontend/check/tree.ts';
import { parseSource, standardNamed } from '../../../frontend/index.ts';

/** Checks C23 text. Each message and each note comes back with its line. */
export function checkText(text: string, flags: string[] = [], options = {}) {
  const diagnostics = new Diagnostics(flags);
  let unit: TranslationUnit | undefined;
  try {
    const standard = standardNamed('gnu23');
    const parsed = parseSource('test.c', sourceText(text), diagnostics, { standard });
    unit = check(parsed.unit, { encoding: 'dpd', contract: false, ...options }, diagnostics);
  } catch (error) {
    if (!(error instanceof Abandoned)) throw error;
  }
  const messages = diagnostics.reported
    .flatMap((diagnostic) => [diagnostic, ...diagnostic.notes])
    .map(({ place, message }) => ({
      line: caretOf(place) && diagnostics.sources.resolve(caretOf(place)).line,
      text: `${message.severity}: ${message.text}`,
    }));
  return { unit, messages };
}

export function checkedUnit(text: string, options = {}) {
  const { unit, messages } = checkText(text, ['-w'], options);
  if (!unit || messages.length > 0) throw new Error(JSON.stringify(messages));
  return unit;
}

/** The bytes of each static object, in hexadecimal, by its name. */
export function staticBytes(text: string, options = {}) {
  return Object.fromEntries(
    checkedUnit(text, options).objects.map(({ variable, data, size }) => [
      variable.name,
      Buffer.from(data.bytes)
        .toString('hex')
        .padEnd(2 * size, '0'),
    ]),
  );
}
