// An instruction that rounds a decimal64 to cents, in the current rounding mode. See what it saves:
//
//   dfpcc diff --alternatives --extension examples/round-to-cents.mjs examples/telco.c

/** @type {import('dfpcc').Extension} */
export default {
  instructions: [
    {
      mnemonic: 'dfcentsd',
      opcode: 0x0a0,
      operands: ['decimal64'],
      result: 'decimal64',
      latency: 6,
      compute: (context, amount) => context.quantize(amount, '0.01'),
      replaces: 'quantized64(a, 0.01)',
    },
  ],
};
