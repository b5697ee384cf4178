import { describe, expect, it } from 'vitest';
import { parseAssembly } from '../../../backend/assembly/parse.ts';
import { Diagnostics } from '../../../diagnostics/diagnostics.ts';
import { assembleText } from '../../support/assembly.ts';

function errorsIn(text: string, options?) {
  try {
    assembleText(text, options);
  } catch ({ message }) {
    return message
      .split('\n')
      .filter((line) => /^(test\.s|dfpcc):/.test(line))
      .join('\n')
      .replaceAll('test.s:', '');
  }
  return 'accepted';
}

describe('faults in assembly', () => {
  it.each([
    ['  dfadd %f0, %f2, %f4', "1:3: error: unknown instruction 'dfadd'; did you mean 'dfaddd'?"],
    ['EXIT_GOOD', "1:1: error: the macro 'EXIT_GOOD' needs -mbare-metal"],
    ['call\xc2\xa0f', '1:5: error: no-break space'],
    ['mov \xe2\x88\x921, %o0', '1:5: error: minus sign'],
    ['.globel x', "did you mean '.global'?"],
    ['add %o0, %o9, %o1', "1:10: error: unknown register or operator '%o9'"],
    ['faddd %f0, %o0, %f2', "write 'faddd %fN, %fN, %fN'"],
    ['ld %o0, %o1', "'ld' does not take these operands"],
    ['add %o0 %o1, %o2', "1:9: error: expected ',' or the end of the statement, found '%o1'"],
    ['ldx [%o0, %o1', "1:9: error: expected ']', found ','"],
    ['ldx [%f0], %o1', "expected an integer register, found '%f0'"],
    ['dfaddd %f1, %f2, %f4', '%f1 is not a double register'],
    ['dfaddq %f0, %f2, %f4', '%f2 is not a quad register'],
    ['fadds %f32, %f0, %f0', '%f32 cannot hold a single-precision operand'],
    ['ldd [%o0], %o1', 'must start at an even register'],
    ['add %o0, 4096, %o0', 'the constant 4096 is out of range; it must be from -4096 to 4095'],
    ['add %o0, later, %o0; later = -4097', 'the constant -4097 is out of range'],
    ['sll %o0, 32, %o0', 'from 0 to 31'],
    ['movrz %o0, 512, %o0', 'from -512 to 511'],
    ['set 0x100000000, %o0', 'the constant 4294967296 is out of range'],
    ['lduwa [%o0+4] 0x80, %o0', 'use %asi'],
    ['lduwa [%o0+%o1] %asi, %o0', 'not a register'],
    ['cas [%o0+4], %o1, %o2', 'is one register'],
    ['be,pt somewhere', "this form of 'be' does not take ',pt'"],
    ['brz %o0, far; .skip 131068; far:', 'is 131072 bytes away'],
    ['ba odd; .byte 1; odd:', 'not a multiple of 4 bytes away'],
    ['.byte 1; nop', '1:10: error: this instruction is not at a multiple of 4 bytes'],
    ['.byte 256', '256 does not fit in a field of 8 bits'],
    ['.xword 0x10000000000000000', 'does not fit in 64 bits'],
    ['.word 09', "'09' is not a number"],
    ['.double one', "'one' is not a number"],
    ['.word 1 / 0', 'division by zero'],
    ['.word a * 2', 'cannot be worked out'],
    ['.word a - b', 'cannot be worked out'],
    ['add %o0, %hi(a), %o0', '%hi() cannot be used in this operand'],
    ['.skip later; later = 1', '1:7: error: this must be a constant'],
    ['.align 12', 'not a power of two'],
    [
      'a: nop\na: nop',
      "2:1: error: 'a' is already defined\n1:1: note: the earlier definition is here",
    ],
    ['a = b; b = a; .word a', 'defined in terms of itself'],
    ['.Lloop: ba .Llop', "local label '.Llop' is not defined; did you mean '.Lloop'?"],
    ['ba 1b', "local label '1b' is not defined"],
    ['1: ba 1f', "1:7: error: local label '1f' is not defined"],
    ['.bss; .word 1', "section '.bss' can hold only zeros"],
    ['.ascii "open\nnop', '1:8: error: this string is never closed'],
    ['nop /* open', '1:5: error: this comment is never closed'],
    ['.rept 2; nop', '1:1: error: this block is never closed'],
    ['.if 1; nop', '1:1: error: this block is never closed'],
    ['.endif', "'.endif' has no '.if' before it"],
    ['.popsection', "has no '.pushsection'"],
    ['.macro m a:req\n.endm\nm', "3:1: error: macro 'm' needs a value for 'a'"],
    ['.macro m a\n.endm\nm 1, 2', 'takes at most 1 argument'],
    ['.macro m\nbad\n.endm\n m', "4:2: error: unknown instruction 'bad'"],
    ['.loc 2 1', "no '.file 2'"],
    ['nop; .org 2', 'not before the current one'],
    ['a = 1; .equiv a, 2', "'a' is already defined"],
    ['membar #StoreLod', "did you mean '#StoreLoad'"],
    ['sethi %tle_hix22(8), %o0', '%tle_hix22() cannot be used'],
    ['.error "wrong target"', 'error: wrong target'],
  ])('%s', (text, message) => {
    expect(errorsIn(text)).toContain(message);
  });

  it("follows the preprocessor's line markers", () => {
    const diagnostics = new Diagnostics();
    const file = diagnostics.sources.addFile('a.s', '# 40 "start.S" 2\nnop\n nop');
    const [, second] = parseAssembly(file, diagnostics);
    expect(diagnostics.sources.presume(second.at)).toEqual({
      name: 'start.S',
      line: 41,
      column: 2,
    });
  });

  it('reports each faulty line', () => {
    expect(errorsIn('bad1 "a;b"\nnop\nadd ,\n.what').match(/^\d+/gm)).toEqual(['1', '3', '4']);
  });

  it('refuses an instruction outside the chosen set, and names the flag', () => {
    expect(errorsIn('dfdivd %f0, %f0, %f0', { set: 'base' })).toContain('use -mdfp-isa=full');
    expect(errorsIn('dfcmpd %f0, %f0', { set: 'full' })).toContain('use -mdfp-isa=ext');
    expect(errorsIn('dfaddd %f0, %f0, %f0', {})).toContain('-msoft-dfp rules out');
    expect(errorsIn('dfdivd %f0, %f0, %f0', { set: 'full' })).toBe('accepted');
  });

  it.each([
    ['brackets', `.word ${'('.repeat(50_000)}`, 'too deeply nested'],
    ['a sum', `.word a${'+a'.repeat(50_000)}`, 'too long'],
    [
      'definitions',
      `.word a0\n${Array.from({ length: 20_000 }, (_, at) => `a${at} = a${at + 1}`).join('\n')}`,
      'too deeply nested',
    ],
    ['a macro that calls itself', '.macro m\nm\nm\n.endm\nm', 'nest more than 100 deep'],
    ['a repeat', `.rept 2000000000\n!${'x'.repeat(1000)}\n.endr`, 'more than 8 MB'],
    ['data', '.skip 4000000000', 'larger than the limit of 256 MB'],
  ])('stops at the limit on %s', (_, text, message) => {
    expect(errorsIn(text)).toContain(message);
  });
});
