// A program as the fragment of a link, which a browser never sends to the server.

import { byteString, bytesOf } from '../../diagnostics/encoding.ts';
import { type Program, programFrom } from './program.ts';

/** After it comes the program's JSON, deflated and in URL-safe base 64. */
const prefix = '#program=';

/** A short link can inflate to more than a page can hold. */
const longestProgram = 2 ** 22;

export const isProgramLink = (fragment: string): boolean => fragment.startsWith(prefix);

export async function fragmentOf(program: Program): Promise<string> {
  const text = new Blob([JSON.stringify(program)]).stream();
  const packed = await new Response(text.pipeThrough(new CompressionStream('deflate'))).blob();
  const digits = btoa(byteString(new Uint8Array(await packed.arrayBuffer())));
  return prefix + digits.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

/** Nothing if the link is damaged. */
export async function programInLink(fragment: string): Promise<Program | undefined> {
  let length = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, stream) {
      length += chunk.length;
      if (length > longestProgram) stream.error();
      else stream.enqueue(chunk);
    },
  });
  try {
    const digits = fragment.slice(prefix.length).replaceAll('-', '+').replaceAll('_', '/');
    const packed = new Blob([new Uint8Array(bytesOf(atob(digits)))]).stream();
    const text = packed.pipeThrough(new DecompressionStream('deflate')).pipeThrough(limit);
    return programFrom(await new Response(text).json());
  } catch {
    return undefined;
  }
}
