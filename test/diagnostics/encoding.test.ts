import { describe, expect, it } from 'vitest';
import { decodeSource } from '../../diagnostics/encoding.ts';

describe('decodeSource', () => {
  const text = 'int é;\nint b;\n';
  const clean = 'int \xc3\xa9;\nint b;\n';
  it.each([
    ['UTF-8', Buffer.from(text)],
    ['a byte-order mark', Buffer.from(`\ufeff${text}`)],
    ['CRLF', Buffer.from(text.replaceAll('\n', '\r\n'))],
    ['CR', Buffer.from(text.replaceAll('\n', '\r'))],
    ['UTF-16LE', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['UTF-16 without a mark', Buffer.from(text, 'utf16le')],
  ])('reads %s', (_name, bytes) => expect(decodeSource(bytes)).toBe(clean));

  it('keeps the bytes of a legacy code page', () => {
    expect(decodeSource(Uint8Array.of(0x22, 0x80, 0xe9, 0x22))).toBe('"\x80\xe9"');
  });
});
