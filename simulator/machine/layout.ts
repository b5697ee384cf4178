// Where the machine's state lies in the WebAssembly memory, in bytes. Translated code and
// TypeScript both work on it there, so neither has to copy it for the other.

const mebibyte = 2 ** 20;

export const state = {
  /** Eight doublewords. */
  globals: 0,
  /** The condition codes, in the form that `instructions/codes.ts` describes. */
  codeLeft: 64,
  codeRight: 72,
  codeBits: 80,
  y: 84,
  gsr: 88,
  asi: 96,
  fprs: 100,
  /** FSR's low word without fcc0. */
  fsr: 104,
  dfsr: 108,
  /** Four words. */
  floatCodes: 112,
  /** Nonzero while a rounding mode or an enabled trap rules out the host's own arithmetic. */
  unusualFloat: 128,
  /** Counted from the guest's base. See `Key`. */
  pc: 132,
  npc: 136,
  window: 140,
  /** Instructions left before translated code must return to the engine. */
  fuel: 144,
  /** No region is entered with this little fuel. */
  reserve: 148,
  /** The address, less the guest's base, which translated code last checked. */
  offset: 152,
  /** When %sp goes below this, the stack must grow. */
  stackFloor: 160,
  /** The interpreter's block, whether its branch is taken, and where it leads if not. */
  record: 168,
  taken: 172,
  target: 176,
  /** The address, less the guest's base, of the instruction being interpreted. */
  interpreted: 180,
  /** Four doublewords for the floating-point operands of an interpreted instruction. */
  staging: 192,
  /** Four doublewords that carry operands to TypeScript. The first carries the result back. */
  operands: 224,
  floats: 256,
  /** The timing model's clock. */
  now: 512,
  /** The number of the pipeline's state. See `timing/transitions.ts`. */
  pipeline: 520,
  /** How many windows `restore` can reach without a fill. */
  restorable: 528,
  /** The way of the instruction cache that the next miss replaces. */
  victim: 532,
  /** Which entry of `storeBuffer` has the oldest store, in bytes. */
  oldestStore: 536,
  /** The line of the newest store, and when that store is sent. */
  storeLine: 540,
  storeSent: 544,
  /** The decimal unit's operands and result. */
  ports: 576,
  /** See `timing/store-buffer.ts`. */
  storeBuffer: 1024,
  /** Words that describe this pass through a block. See `strands/path.ts`. */
  pass: 2048,
} as const;

export const areas = {
  caches: 4096,
  /** Pairs of words: a key's complement, and its region's index or its record's complement. */
  jumps: mebibyte,
  windows: 3 * mebibyte,
  /** By a hash of an address, when the last store to it leaves the store buffer. */
  recentStores: 4 * mebibyte,
  /** A byte for each page that a 32-bit offset can name: 1 where the access is allowed, else 0. */
  loadPages: 5 * mebibyte,
  storePages: 5.5 * mebibyte,
  /** The interpreter's blocks. A timed run is not interpreted, and has the next two here. */
  records: 6 * mebibyte,
  transitions: 6 * mebibyte,
  /** Words that the timing model allots to places in the code. */
  cells: 22 * mebibyte,
  guest: 40 * mebibyte,
} as const;

/**
 * `save` moves the window down by this much. A window's outs, locals and ins lie in that order, so
 * its ins are its caller's outs.
 */
export const windowBytes = 128;
export const topWindow = mebibyte - 2 * windowBytes;

export const windowOffset = (register: number) => areas.windows + 8 * (register - 8);

/** An even single register is the high half of its double, which is stored little-endian. */
export const singleOffset = (register: number) => state.floats + 4 * (register ^ 1);
export const doubleOffset = (register: number) => state.floats + 4 * register;

/** The V9 ABI's stack and frame pointers stand this far below what they point to. */
export const stackBias = 2047;
export const pageBytes = 8192;
export const pageFloor = (address: number) => address - (address % pageBytes);
export const pageCeiling = (bytes: number) => Math.ceil(bytes / pageBytes) * pageBytes;
