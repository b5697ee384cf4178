// WebAssembly instructions as expression trees: `i64.add(a, b)` is `a`, `b`, then the opcode.

/** A branch target. Its depth is known only while the code around it is being written out. */
export interface Label {
  depth: number;
}

interface Structured {
  readonly opcode: number;
  readonly label: Label;
  /** Absent in a branch to the label. */
  readonly body: Code | undefined;
}

/** Stands between a condition and the branch that tests it, and takes no room in the code. */
export type Hint = boolean;

/** A byte or a local's name, a sequence, a hint, or something that has to do with a label. */
export type Code = number | readonly Code[] | Hint | Structured;

export const types = { none: 0x40, i32: 0x7f, i64: 0x7e, f32: 0x7d, f64: 0x7c } as const;
export const nothing: Code = [];

export function unsigned(value: number): Code {
  return value < 128 ? value : [(value & 127) | 128, unsigned(value >>> 7)];
}

function signed(value: number): Code {
  if (value >= -64 && value < 64) return value & 127;
  return [(value & 127) | 128, signed(Math.floor(value / 128))];
}

function signedBig(value: bigint): Code {
  if (value >= -64n && value < 64n) return Number(value) & 127;
  return [Number(value & 127n) | 128, signedBig(value >> 7n)];
}

const unary =
  (opcode: Code) =>
  (operand: Code): Code => [operand, opcode];
const binary =
  (opcode: number) =>
  (left: Code, right: Code): Code => [left, right, opcode];
const load =
  (opcode: number) =>
  (offset: number, index: Code = zero): Code => [index, opcode, 0, unsigned(offset)];
const store =
  (opcode: number) =>
  (offset: number, value: Code, index: Code = zero): Code => [
    index,
    value,
    opcode,
    0,
    unsigned(offset),
  ];
const zero: Code = [0x41, 0];

/** Both integer types number their comparisons, and their arithmetic, in the same order. */
function integerOperations(comparisons: number, arithmetic: number) {
  return {
    eqz: unary(comparisons),
    eq: binary(comparisons + 1),
    ne: binary(comparisons + 2),
    ltS: binary(comparisons + 3),
    ltU: binary(comparisons + 4),
    gtS: binary(comparisons + 5),
    gtU: binary(comparisons + 6),
    leS: binary(comparisons + 7),
    leU: binary(comparisons + 8),
    geS: binary(comparisons + 9),
    geU: binary(comparisons + 10),
    clz: unary(arithmetic),
    ctz: unary(arithmetic + 1),
    popcnt: unary(arithmetic + 2),
    add: binary(arithmetic + 3),
    sub: binary(arithmetic + 4),
    mul: binary(arithmetic + 5),
    divS: binary(arithmetic + 6),
    divU: binary(arithmetic + 7),
    and: binary(arithmetic + 10),
    or: binary(arithmetic + 11),
    xor: binary(arithmetic + 12),
    shl: binary(arithmetic + 13),
    shrS: binary(arithmetic + 14),
    shrU: binary(arithmetic + 15),
    rotr: binary(arithmetic + 17),
  };
}

function floatOperations(comparisons: number, arithmetic: number) {
  return {
    eq: binary(comparisons),
    ne: binary(comparisons + 1),
    lt: binary(comparisons + 2),
    gt: binary(comparisons + 3),
    abs: unary(arithmetic),
    neg: unary(arithmetic + 1),
    trunc: unary(arithmetic + 4),
    sqrt: unary(arithmetic + 6),
    add: binary(arithmetic + 7),
    sub: binary(arithmetic + 8),
    mul: binary(arithmetic + 9),
    div: binary(arithmetic + 10),
  };
}

const bytesOf = (array: Float32Array | Float64Array) => [...new Uint8Array(array.buffer)];

export const i32 = {
  ...integerOperations(0x45, 0x67),
  const: (value: number): Code => [0x41, signed(value | 0)],
  load: load(0x28),
  load8U: load(0x2d),
  store: store(0x36),
  wrap: unary(0xa7),
};

export const i64 = {
  ...integerOperations(0x50, 0x79),
  const: (value: number): Code => [0x42, signed(value)],
  bits: (value: bigint): Code => [0x42, signedBig(BigInt.asIntN(64, value))],
  load: load(0x29),
  load8S: load(0x30),
  load8U: load(0x31),
  load16S: load(0x32),
  load16U: load(0x33),
  load32S: load(0x34),
  load32U: load(0x35),
  store: store(0x37),
  store8: store(0x3c),
  store16: store(0x3d),
  store32: store(0x3e),
  extendS: unary(0xac),
  extendU: unary(0xad),
  /** Sign-extends, or zero-extends, the low word. */
  lowS: unary(0xc4),
  lowU: unary([0xa7, 0xad]),
  reinterpret: unary(0xbd),
};

export const f32 = {
  ...floatOperations(0x5b, 0x8b),
  const: (value: number): Code => [0x43, bytesOf(Float32Array.of(value))],
  load: load(0x2a),
  store: store(0x38),
  fromInteger: unary(0xb4),
  toInteger: unary([0xfc, 4]),
  demote: unary(0xb6),
};

export const f64 = {
  ...floatOperations(0x61, 0x99),
  const: (value: number): Code => [0x44, bytesOf(Float64Array.of(value))],
  load: load(0x2b),
  store: store(0x39),
  fromInteger: unary(0xb9),
  toInteger: unary([0xfc, 6]),
  promote: unary(0xbb),
};

export interface Local {
  readonly get: Code;
  set(value: Code): Code;
  tee(value: Code): Code;
}

export function parameter(index: number): Local {
  return {
    get: [0x20, index],
    set: (value) => [value, 0x21, index],
    tee: (value) => [value, 0x22, index],
  };
}

let localCount = 0;

/**
 * A local for any function, which declares and numbers only those that it uses. Until then it has a
 * name, which is its type in the low byte with a serial number above.
 */
export const newLocal = (type: number): Local => parameter((++localCount << 8) | type);

export const newLocals = (count: number, type: number): Local[] =>
  Array.from({ length: count }, () => newLocal(type));

/** The engine moves rare code out of line, and keeps its needs from costing the rest registers. */
export const likely = (condition: Code): Code => [condition, true];
export const unlikely = (condition: Code): Code => [condition, false];

export const newLabel = (): Label => ({ depth: 0 });

export const block = (label: Label, body: Code, type: number = types.none): Code => ({
  opcode: 0x02,
  label,
  body: [type, body],
});

export const loop = (label: Label, body: Code): Code => ({
  opcode: 0x03,
  label,
  body: [types.none, body],
});

export const when = (condition: Code, body: Code): Code => [
  condition,
  { opcode: 0x04, label: newLabel(), body: [types.none, body] },
];

export const either = (condition: Code, yes: Code, no: Code, type: number = types.none): Code => [
  condition,
  { opcode: 0x04, label: newLabel(), body: [type, yes, 0x05, no] },
];

export const branch = (label: Label): Code => ({ opcode: 0x0c, label, body: undefined });
export const branchIf = (label: Label, condition: Code): Code => [
  condition,
  { opcode: 0x0d, label, body: undefined },
];

/** Evaluates both values. */
export const select = (condition: Code, yes: Code, no: Code): Code => [yes, no, condition, 0x1b];
export const drop = unary(0x1a);
export const leave = unary(0x0f);
export const unreachable: Code = 0x00;
export const call = (index: number, ...operands: Code[]): Code => [operands, 0x10, unsigned(index)];
export const tailCall = (index: number, operands: Code): Code => [operands, 0x12, unsigned(index)];
export const callIndirect = (type: number, operands: Code, index: Code): Code => [
  operands,
  index,
  [0x11, type, 0],
];
export const tailCallIndirect = (type: number, operands: Code, index: Code): Code => [
  operands,
  index,
  [0x13, type, 0],
];
