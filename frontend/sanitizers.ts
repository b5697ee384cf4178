// The run-time checks that `-fsanitize=` and the `no_sanitize` attribute name.

const undefinedChecks = [
  'signed-integer-overflow',
  'integer-divide-by-zero',
  'shift-base',
  'shift-exponent',
  'bounds',
  'vla-bound',
  'null',
  'alignment',
  'float-cast-overflow',
  'builtin',
  'unreachable',
] as const;

const decimalChecks = [
  'decimal-nan',
  'decimal-infinity',
  'decimal-sum',
  'decimal-narrowing',
] as const;

const everyCheck = ['address', ...undefinedChecks, ...decimalChecks] as const;

export type Check = (typeof everyCheck)[number];

/** Each name, and the checks that it stands for. */
export const checksByName: ReadonlyMap<string, readonly Check[]> = new Map([
  ['undefined', undefinedChecks],
  ['decimal', decimalChecks],
  ['shift', ['shift-base', 'shift-exponent']],
  ['all', everyCheck],
  ...everyCheck.map((check): [string, readonly Check[]] => [check, [check]]),
]);

/** GCC and Clang have these. They can be turned off here, but not on. */
export const missingChecks: readonly string[] = `bool bounds-strict enum
  float-divide-by-zero function hwaddress implicit-conversion integer kernel-address
  kernel-hwaddress leak memory nonnull-attribute object-size pointer-compare pointer-overflow
  pointer-subtract return returns-nonnull-attribute shadow-call-stack thread
  unsigned-integer-overflow vptr`.split(/\s+/);

export interface Sanitizers {
  readonly checks: ReadonlySet<Check>;
  /** Those whose report ends the program, under `-fno-sanitize-recover`. */
  readonly fatal: ReadonlySet<Check>;
}
