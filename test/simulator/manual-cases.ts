// The instructions that QEMU 7.2 gets wrong or lacks, with results worked out from the SPARC V9 and
// UltraSPARC Architecture manuals. See `routine` for the registers.

type Results = Partial<Record<'o0' | 'f6' | 'f8' | 'fsr', bigint>>;
type ManualCase = [row: string, text: string, operands: bigint[], results: Results];

const lanes = [0x0005_0000_8000_0001n, 0x0003_0001_0001_0001n];
const pixels = 0x80ff0100n;
const halves = [0xff02_0103n, 0x0004_0005n];
const quad = [0x0102030405060708n, 0x1112131415161718n];
const quadOne = 0x3fff000000000000n;
const invalid = 0x210n;

const on = (name: string, registers: string, operands: bigint[], results: Results): ManualCase => [
  name,
  `${name} ${registers}`,
  operands,
  results,
];

/** The masks for bytes 3 to 5 of one doubleword, big-endian and little-endian. */
const edgeMasks = { 8: [0x1cn, 0x38n], 16: [0b0110n, 0b0110n], 32: [0b11n, 0b11n] };
/** The same from byte 4 to the end. */
const leftMasks = { 8: [0x0fn, 0xf0n], 16: [0b0011n, 0b1100n], 32: [0b01n, 0b10n] };

const edges = [8, 16, 32].flatMap((size) =>
  ['', 'n', 'l', 'ln'].flatMap((suffix) => {
    const order = +suffix.startsWith('l');
    const name = `edge${size}${suffix}`;
    const setsCodes = suffix.endsWith('n') ? 0n : 0x99n;
    return [
      on(name, '%o0, %o1, %o0', [0x1003n, 0x1005n], { o0: edgeMasks[size][order] }),
      on(name, '%o0, %o1, %o0', [0x1004n, 0x2000n], { o0: leftMasks[size][order] }),
      on(name, '%o0, %o1, %o0; rd %ccr, %o0', [1n, 2n], { o0: setsCodes }),
    ];
  }),
);

/** x is 65, y is 5 and z is 3, in an array of side 128. */
const point = [(3n << 55n) | (5n << 33n) | (65n << 11n), 1n];

export const manualCases: ManualCase[] = [
  ...edges,
  on('array8', '%o0, %o1, %o0', point, { o0: 0x22215n }),
  on('array16', '%o0, %o1, %o0', point, { o0: 0x22215n * 2n }),
  on('array32', '%o0, %o1, %o0', point, { o0: 0x22215n * 4n }),
  on('fpsub16', '%f0, %f2, %f6', lanes, { f6: 0x0002_ffff_7fff_0000n }),
  on('fpsub32', '%f0, %f2, %f6', lanes, { f6: 0x0001ffff_7fff0000n }),
  on('fpsub16s', '%f0, %f2, %f7', lanes, { f6: 0x0002_ffffn }),
  on('fpsub32s', '%f0, %f2, %f7', lanes, { f6: 0x0001ffffn }),
  on('fcmpgt16', '%f0, %f2, %o0', lanes, { o0: 0b1000n }),
  on('fcmple16', '%f0, %f2, %o0', lanes, { o0: 0b0111n }),
  on('fcmpgt32', '%f0, %f2, %o0', lanes, { o0: 0b10n }),
  on('fcmple32', '%f0, %f2, %o0', lanes, { o0: 0b01n }),
  on('fexpand', '%f1, %f6', [0x01ff8000n], { f6: 0x0010_0ff0_0800_0000n }),
  on('fpmerge', '%f1, %f3, %f6', [0x01020304n, 0xa1a2a3a4n], { f6: 0x01a102a203a304a4n }),
  on('fmul8x16', '%f1, %f2, %f6', [pixels, 0x0100_ff00_0080_7fffn], { f6: 0x0080_ff01_0001_0000n }),
  on('fmul8x16au', '%f1, %f3, %f6', [pixels, 0x0100_0200n], { f6: 0x0080_00ff_0001_0000n }),
  on('fmul8x16al', '%f1, %f3, %f6', [pixels, 0x0100_0200n], { f6: 0x0100_01fe_0002_0000n }),
  on('fmul8ulx16', '%f0, %f2, %f6', [0x00ff_0080_0001_0000n, 0x4000_0100_7fff_0001n], {
    f6: 0x0040_0001_0000_0000n,
  }),
  on('fmuld8sux16', '%f1, %f3, %f6', halves, { f6: 0xfffffc00_00000500n }),
  on('fmuld8ulx16', '%f1, %f3, %f6', halves, { f6: 0x00000008_0000000fn }),
  [
    'bshuffle',
    'bmask %o2, %g0, %g0; bshuffle %f0, %f2, %f6',
    [...quad, 0x0f1e2d3cn],
    { f6: 0x0118021703160415n },
  ],
  ['stqf', 'stq %f0, [%o5]; ldd [%o5], %f6; ldd [%o5+8], %f8', quad, { f6: quad[0], f8: quad[1] }],
  [
    'stqfa',
    'stqa %f0, [%o5] 0x88; ldd [%o5], %f6; ldd [%o5+8], %f8',
    quad,
    { f6: 0x1817161514131211n, f8: 0x0807060504030201n },
  ],
  [
    'ldqfa',
    'std %f0, [%o5]; std %f2, [%o5+8]; ldqa [%o5] 0x88, %f8',
    quad,
    { f8: 0x1817161514131211n },
  ],
  on('fcmpq', '%fcc0, %f0, %f8', [quadOne, 0n], { fsr: 2n << 10n }),
  on('fcmpeq', '%fcc1, %f0, %f8', [0x7fff800000000000n, 0n], { fsr: (3n << 32n) | invalid }),
  on('fdtoq', '%f0, %f8', [0x3ff0000000000000n], { f8: quadOne, fsr: 0n }),
  on('fdtoq', '%f0, %f8', [0x7ff4000000000000n], { f8: 0x7fffc00000000000n, fsr: invalid }),
  on('fdtox', '%f0, %f6', [0xfff8000000000000n], { f6: 1n << 63n, fsr: invalid }),
  on('faddd', '%f0, %f2, %f6', [0x7ff8000000000002n, 0x7ff8000000000001n], {
    f6: 0x7ff8000000000001n,
  }),
  on('faddd', '%f0, %f2, %f6', [0x7ff0000000000002n, 0x7ff8000000000001n], {
    f6: 0x7ff8000000000002n,
  }),
  // 1 + 2^-100 rounds up once the interval mode says so.
  [
    'siam',
    'siam 6; faddd %f0, %f2, %f6',
    [0x3ff0000000000000n, 0x39b0000000000000n],
    { f6: 0x3ff0000000000001n },
  ],
];

/** `illtrap` is tested with the faults, and the other two are wrong in QEMU only for NaNs. */
export const wrongInQemu = new Set(
  [...manualCases.map(([name]) => name), 'illtrap'].filter((name) => !/^(faddd|fdtox)$/.test(name)),
);
