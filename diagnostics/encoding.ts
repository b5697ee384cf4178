// The one place where a saved file becomes source text: a string with one character for each byte.

/** Drops a byte-order mark, turns UTF-16 into UTF-8, and ends every line with a line feed alone. */
export function decodeSource(bytes: Uint8Array): string {
  const wide = utf16Order(bytes);
  const narrow = wide ? new TextEncoder().encode(new TextDecoder(wide).decode(bytes)) : bytes;
  const hasMark = narrow[0] === 0xef && narrow[1] === 0xbb && narrow[2] === 0xbf;
  const text = byteString(hasMark ? narrow.subarray(3) : narrow);
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

/** Source starts with ASCII, so a zero in one of the first two bytes marks UTF-16 too. */
function utf16Order(bytes: Uint8Array): string | undefined {
  if (bytes.length < 2 || bytes.length % 2 !== 0) return undefined;
  const first = bytes[0];
  const second = bytes[1];
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  return undefined;
}

let utf8: InstanceType<typeof TextDecoder> | undefined;

export function byteString(bytes: Uint8Array): string {
  // Most text is ASCII, which the decoder copies far faster than the loop below.
  utf8 ??= new TextDecoder();
  const decoded = utf8.decode(bytes);
  if (decoded.length === bytes.length && !decoded.includes('\ufffd')) return decoded;
  const chunk = 8192;
  let text = '';
  for (let at = 0; at < bytes.length; at += chunk) {
    text += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + chunk));
  }
  return text;
}

export function bytesOf(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

/** Source text as a person should see it: UTF-8 where it is valid, and Windows-1252 otherwise. */
export function displayText(text: string): string {
  if (!/[\x80-\xff]/.test(text)) return text;
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytesOf(text));
  } catch {
    return new TextDecoder('windows-1252').decode(bytesOf(text));
  }
}

/** An ordinary string as source text. */
export function sourceText(text: string): string {
  return decodeSource(new TextEncoder().encode(text));
}
