// A file's name is any bytes, and a host takes a string. In a name that is not UTF-8, each byte
// outside ASCII becomes a lone surrogate, so that no two names become one.

const utf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
const escapes = 0xdc00;

export function decodeName(bytes: Uint8Array): string {
  try {
    return utf8.decode(bytes);
  } catch {
    return String.fromCharCode(...Array.from(bytes, (at) => (at < 0x80 ? at : escapes + at)));
  }
}

export function encodeName(name: string): Uint8Array {
  const encoder = new TextEncoder();
  const bytes = [...name].flatMap((character) => {
    const escaped = character.charCodeAt(0) - escapes;
    return escaped >= 0x80 && escaped <= 0xff ? escaped : [...encoder.encode(character)];
  });
  return Uint8Array.from(bytes);
}

/** With such bytes as `\xff`, and a backslash doubled. */
export const displayName = (name: string): string =>
  name.replace(/[\\\udc80-\udcff]/gu, (found) =>
    found === '\\' ? '\\\\' : `\\x${(found.charCodeAt(0) - escapes).toString(16)}`,
  );
