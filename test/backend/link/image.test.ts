import { describe, expect, it } from 'vitest';
import { memoryImage } from '../../../backend/link/image.ts';
import { assembleText, diagnosed, linkFiles } from '../../support/assembly.ts';
import { describeWith, runTool } from '../../support/references.ts';
import { scratchFolder } from '../../support/scratch.ts';

const text = `.global _start; _start: dfaddd %f2, %f8, %f2; nop; nop
  .data; .xword 0x2234000000000285; .bss; .skip 8`;
const executable = linkFiles({ 'a.o': text }, { loadAddress: 0x4008 });
const imageOf = (bytes, format) =>
  diagnosed((diagnostics) => memoryImage({ name: 'a.out', bytes }, format, diagnostics));

describe('memory images', () => {
  it("follow OpenSPARC's format", () => {
    expect(imageOf(executable, 'opensparc').split('\n')).toEqual([
      '// entry point 0x4008',
      '@0000000000004000',
      '0000000000000000 85b0924801000000 0100000000000000 0000000000000000',
      '@0000000000006000',
      '2234000000000285 0000000000000000 0000000000000000 0000000000000000',
      '',
    ]);
  });

  it('are refused for an object, and for too much memory', () => {
    expect(() => imageOf(assembleText(text), 'readmemh')).toThrow('only from an executable');
    expect(() => imageOf(linkFiles({ 'a.o': `${text}; .skip 100000000` }), 'readmemh')).toThrow(
      'limit of 64 MB',
    );
  });
});

describeWith(['iverilog'], 'Icarus Verilog', () => {
  it('loads an image with $readmemh', () => {
    const bench = `module bench;
      reg [63:0] memory [0:4095];
      initial begin
        $readmemh("image.hex", memory);
        $display("%h %h %h", memory['h4008 / 8], memory['h6000 / 8], memory['h6008 / 8]);
      end
    endmodule`;
    const cwd = scratchFolder({ 'bench.v': bench, 'image.hex': imageOf(executable, 'readmemh') });
    runTool('iverilog', ['-o', 'bench', 'bench.v'], { cwd });
    expect(runTool('vvp', ['bench'], { cwd })).toBe(
      '85b0924801000000 2234000000000285 0000000000000000\n',
    );
  });
});
