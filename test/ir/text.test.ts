import { describe, expect, it } from 'vitest';
import { Diagnostics } from '../../diagnostics/diagnostics.ts';
import { renderDiagnostics } from '../../diagnostics/render.ts';
import { parseModule } from '../../ir/text/parse.ts';
import { printModule } from '../../ir/text/print.ts';
import { verifyFunction } from '../../ir/verify.ts';

const sample = `module "sample.c" dpd
asm "nop\\n"
weak @maybe
alias @other external @sum
global @text internal size=8 align=1 readonly bytes="50%25 %22%0a"
global @table external section=".mine" keep size=16 align=8 address=0 @text+2 decimal=8 d64

function @sum external inlining=never (i64@0, i32.s32@8, ...@16) -> (i64@0, d64@8) {
  slot $buffer.0 size=16 align=8
b0:
  %p.0 = i64 parameter index=0
  %n.1 = i32 parameter index=1
  blockclear size=16 align=8 $buffer.0
  jump b1
b1:
  %i.2 = i32 phi b0 0, b2 %4
  %3 = i32 load u8 volatile %p.0
  switch %3, b3, -5..-2 b2, 7 b2
b2:
  %4 = i32 add nowrap %i.2, -1
  store s16 class=i16 $buffer.0+2, %4
  %5 = i32 compare slt %4, %n.1
  branch %5, b1, b3
b3:
  %6 = void call (f64@8/0) -> (i64@0, d64@8) @pair, f64:0x3ff0000000000000
  %7 = d64 result index=1 %6
  return 5L, %7
}
`;

describe('IR text', () => {
  it('reads back as it was printed', () => {
    const module = parseModule(sample);
    verifyFunction(module.functions[0]);
    expect([...module.globals[0].bytes]).toEqual([53, 48, 37, 32, 34, 10]);
    expect(printModule(module)).toBe(sample);
  });

  it.each([
    ['%4, %n.1', '%4, %m', "x.ir:22:28: error: '%m' is not defined"],
    ['add nowrap', 'plus', 'x.ir:20:12: error: expected an operation'],
    ['b0 0, b2 %4', 'b0 0', 'x.ir:16:3: error: a phi needs one value for each predecessor'],
  ])('reports the place where %s became %s', (good, bad, message) => {
    const diagnostics = new Diagnostics();
    expect(() => parseModule(sample.replace(good, bad), 'x.ir', diagnostics)).toThrow();
    expect(renderDiagnostics(diagnostics)).toContain(message);
  });
});

describe('the verifier', () => {
  it.each([
    ['%i.2, -1', '%i.2, -1L', "'add' in b2 has the wrong operands or type"],
    ['return 5L, %7', 'return %7', "'return' in b3 has the wrong operands or type"],
    ['switch %3', 'switch %4', "'switch' in b1 is not dominated by its operand 0"],
    ['b0 0, b2 %4', 'b0 %4, b2 %4', "'phi' in b1 is not dominated by its operand 0"],
    ['7 b2', '-3 b2', 'b1 has cases that overlap'],
    ['  %7 =', '  store @x, 1\n  %7 =', "'result' in b3 is out of place"],
    ['}', 'b4:\n  unreachable\n}', 'a block is unreachable'],
  ])('rejects %s changed to %s', (good, bad, message) => {
    const [fn] = parseModule(sample.replace(good, bad)).functions;
    expect(() => verifyFunction(fn)).toThrow(message);
  });
});
