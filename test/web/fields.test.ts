import { describe, expect, it } from 'vitest';
import { instructionLayout, numberView } from '../../web/components/fields.ts';
import { tokenize } from '../../web/components/syntax.ts';

const meanings = ({ fields }) => fields.map(({ meaning }) => meaning);

describe("the pages' bit fields", () => {
  it("read the thesis's instruction and a fused one", () => {
    expect(meanings(instructionLayout(0x85b09348)).join()).toBe(
      'format 3,%f2,IMPDEP1,%f2,0x9a: dfmuld,%f8',
    );
    expect(meanings(instructionLayout(0x83b88864)).join()).toBe(
      'format 3,%f32,IMPDEP2,%f2,%f4,0x3: dfmaddd,%f4',
    );
  });

  it("read the thesis's constant in both encodings", () => {
    const [dpd, bid] = numberView({ width: 64, encoding: 'dpd', hex: '2234000000000a85' }).layouts;
    expect([dpd.hex, bid.hex]).toEqual(['0x2234000000000a85', '0x31a00000000009c9']);
    expect(meanings(dpd).slice(2).join()).toBe('397 − 398 = −1,000,000,000,002,505');
    expect(meanings(bid).join()).toBe('+,397 − 398 = −1,2505');
  });

  it.each([
    { width: 32, encoding: 'dpd', hex: '6e53fcff' },
    { width: 64, encoding: 'dpd', hex: '77fcff3fcff3fcff' },
    { width: 128, encoding: 'dpd', hex: '1' },
    { width: 64, encoding: 'bid', hex: 'f800000000000000' },
    { width: 32, encoding: 'dpd', hex: '7e000005' },
  ])('cover every bit of %j once', (constant) => {
    for (const { fields, hex } of numberView(constant).layouts) {
      const bits = fields.map((field) => field.bits).join('');
      expect([bits.length, BigInt(`0b${bits}`)]).toEqual([constant.width, BigInt(hex)]);
    }
  });
});

describe("the pages' colouring of C", () => {
  it('finds numbers only in code, and loses no text', () => {
    const lines = [
      'x = 1.5DD; /* 2.5DD',
      '/ 3.5DD */ "4.5DD /*" 0xadd',
      "'\"' 1'000.e+2df // 6.DD",
    ];
    const tokens = tokenize(lines);
    expect(tokens.map((line) => line.map(({ text }) => text).join(''))).toEqual(lines);
    const constants = tokens.flat().filter(({ kind }) => kind === 'number');
    expect(constants.map(({ text }) => text)).toEqual(['1.5DD', '0xadd', "1'000.e+2df"]);
  });
});
