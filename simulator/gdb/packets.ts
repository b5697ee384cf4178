// The framing of GDB's remote serial protocol: `$data#checksum`, acknowledgements and interrupts.
// Text holds one character for each byte.

export type Incoming =
  | { readonly kind: 'packet'; readonly data: string }
  | { readonly kind: 'damaged' | 'interrupt' | 'resend' };

/** The most bytes of data in a packet, in either direction. */
export const packetSize = 0x4000;

export const hexByte = (byte: number) => byte.toString(16).padStart(2, '0');
export const toHex = (bytes: Uint8Array) => Array.from(bytes, hexByte).join('');
export const textToHex = (text: string) => toHex(new TextEncoder().encode(text));

export function fromHex(text: string): Uint8Array | undefined {
  if (text.length % 2 !== 0 || /[^\da-f]/i.test(text)) return undefined;
  return Uint8Array.from(text.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));
}

function checksum(data: string): string {
  let sum = 0;
  for (let at = 0; at < data.length; at++) sum += data.charCodeAt(at);
  return hexByte(sum & 0xff);
}

const flipped = (character: string) => String.fromCharCode(character.charCodeAt(0) ^ 0x20);

/** `*` is escaped too, since in a reply it would start a run-length code. */
export function framed(data: string): string {
  const escaped = data.replace(/[#$}*]/g, (character) => `}${flipped(character)}`);
  return `$${escaped}#${checksum(escaped)}`;
}

export class PacketReader {
  private buffer = '';

  /** What is complete once `text` has arrived. */
  read(text: string): Incoming[] {
    const found: Incoming[] = [];
    const token = /\$([^#$]*)#([\s\S]{2})|\$[^#$]*(?:#[\s\S]?)?$|[\s\S]/g;
    const all = this.buffer + text;
    this.buffer = '';
    for (const [whole, data, sum] of all.matchAll(token)) {
      if (data !== undefined && sum.toLowerCase() === checksum(data)) {
        found.push({
          kind: 'packet',
          data: data.replace(/}([\s\S])/g, (_, next) => flipped(next)),
        });
      } else if (data !== undefined || whole.length > 2 * packetSize)
        found.push({ kind: 'damaged' });
      else if (whole[0] === '$') this.buffer = whole;
      else if (whole === '\x03') found.push({ kind: 'interrupt' });
      else if (whole === '-') found.push({ kind: 'resend' });
    }
    return found;
  }
}
