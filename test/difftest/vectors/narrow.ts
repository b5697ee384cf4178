// Narrow corners of decimal64 arithmetic, judged with plain integers and none of the generator's
// code. A fault that shows in one operation, one mode and one of these is caught only if a campaign
// has a case there.

const range = (least, greatest) =>
  Array.from({ length: greatest - least + 1 }, (_, at) => least + at);
const cross = (...lists) =>
  lists.reduce((all, list) => all.flatMap((start) => list.map((item) => `${start} ${item}`)));

const signs = ['+', '-'];
const signOf = (isNegative) => signs[Number(isNegative)];
const nines = '9'.repeat(16);
const least = `1${'0'.repeat(15)}`;
const signedOf = (x) => (x.negative ? -x.coefficient : x.coefficient);
const lengthOf = (value) => (value === 0n ? 0 : String(value < 0n ? -value : value).length);

function classOf({ kind, coefficient }) {
  return kind === 'finite' && coefficient === 0n ? 'zero' : kind;
}

/** The terms that are added, each a signed integer and an exponent. */
function termsOf({ operation: { shape, subtracts }, values: [a, b, c] }) {
  const product = [signedOf(a) * signedOf(b), a.exponent + b.exponent];
  if (shape === 'product') return [product];
  const last = c ?? b;
  const addend = [subtracts ? -signedOf(last) : signedOf(last), last.exponent];
  return [c ? product : [signedOf(a), a.exponent], addend];
}

function exactResult(vector) {
  const [a, b] = vector.values;
  if (vector.operation.shape === 'quotient') {
    return [(signedOf(a) * 10n ** 70n) / signedOf(b), a.exponent - b.exponent - 70];
  }
  const terms = termsOf(vector);
  const exponent = Math.min(...terms.map(([, own]) => own));
  const scaled = terms.map(([value, own]) => value * 10n ** BigInt(own - exponent));
  return [scaled.reduce((sum, value) => sum + value), exponent];
}

function tailKind(tail) {
  if (tail === '') return 'exact';
  return tail === '5' ? 'tie' : tail < '5' ? 'low' : 'high';
}

function headKind(head, last) {
  if (last > 369) return last === 370 && head === least ? 'first too great' : 'too great';
  if (head === nines) return last === 369 ? 'largest' : 'all nines';
  if (head === least) return last === -398 ? 'least normal' : 'power of ten';
  if (head === nines.slice(1)) return 'largest subnormal';
  if (head.length < 16) return head === '' || head === '1' ? `${head || 0} units` : 'subnormal';
  return Number(head.at(-1)) % 2 ? 'odd' : 'even';
}

function* roundingCorners(value, exponent) {
  const sign = signOf(value < 0n);
  const digits = String(value < 0n ? -value : value);
  const last = Math.max(exponent + digits.length - 16, -398);
  const kept = digits.length + exponent - last;
  const head = digits.padEnd(kept, '0').slice(0, Math.max(kept, 0));
  const tail = ('0'.repeat(Math.max(-kept, 0)) + digits.slice(Math.max(kept, 0))).replace(
    /0+$/,
    '',
  );
  yield `round ${headKind(head, last)} ${tailKind(tail)} ${sign}`;
  if (head.length < 16) yield `subnormal ${head.length} ${tail === '' ? 'exact' : 'inexact'}`;
  if (head.length < 16 && tail === '5') yield `subnormal ${head.length} tie`;
  const beyond = tail.slice(0, 16 - head.length + 1);
  if (head.length < 16 && /^(50*0|49*9)$/.test(beyond) && tail.length > 16 - head.length) {
    yield `rounding twice ${tail[0]} ${Number(head.at(-1) ?? 0) % 2}`;
  }
  if (head.length < 16 || last > 369) return;
  if (head === nines && tail > '5') yield `exponent carries ${last + 398}`;
  if (head.endsWith(nines.slice(1)) && tail > '5') yield `leading digit leaves ${head[0]}`;
  if (tail === '5') yield `tie after ${head.at(-1)} ${sign}`;
  if (tail > '5') yield `carry ${/9*$/.exec(head)[0].length}`;
  const [run] = /^(00*|50*|49*|99*)/.exec(tail) ?? [''];
  if (run !== '') yield `sticky ${run[0]} ${run.length + 1}`;
}

function* sumCorners(vector, value, exponent) {
  const [[x, xExponent], [y, yExponent]] = termsOf(vector);
  if (x === 0n || y === 0n) return;
  const effect = x < 0n === y < 0n ? 'adds' : 'subtracts';
  const gap = yExponent - xExponent;
  yield `gap ${gap} ${effect}`;
  for (const wrap of [64, 128, 256, 512])
    if ((Math.abs(gap) - wrap) >> 4 === 0) yield `wrap ${wrap}`;
  const top = Math.max(xExponent + lengthOf(x), yExponent + lengthOf(y));
  const lost = top - exponent - lengthOf(value);
  if (value === 0n) yield `cancels ${signOf(x < 0n)} ${gap === 0 ? 'aligned' : 'unaligned'}`;
  else if (lost > 0) yield `loses ${lost}`;
  for (const [term, own, other, below] of [
    [x, xExponent, y, yExponent],
    [y, yExponent, x, xExponent],
  ]) {
    if (effect === 'adds' || !/^-?10*$/.test(String(term))) continue;
    const digits = String(other).replace(/-|0+$/g, '');
    yield `power less ${own + lengthOf(term) - below - lengthOf(other)} ${tailKind(digits)}`;
  }
  const dropped = String(value).replace('-', '').slice(16).replace(/0+$/, '');
  if (Math.abs(lost) === 1) yield `${lost > 0 ? 'borrows' : 'carries'} ${tailKind(dropped)}`;
  if (lost === -1 && gap === 0) yield `carries aligned ${tailKind(dropped)} ${signOf(value < 0n)}`;
  if (xExponent + lengthOf(x) > 385 && top - lost <= 385) yield 'product alone overflows';
  if (xExponent + lengthOf(x) < -398) yield `product alone vanishes ${effect}`;
}

/** The names of the corners that a case is in. */
export function* narrowCorners(vector) {
  const { values, operands, result, operation, expected } = vector;
  const classes = values.map(classOf);
  yield `classes ${classes.join(' ')}`;
  for (const [place, bits] of operands.entries()) {
    for (const at of range(0, 4)) {
      const declet = Number((bits >> BigInt(10 * at)) & 1023n);
      const isRedundant = (declet & 0x6e) === 0x6e && declet > 0xff;
      if (isRedundant && classes[place] === 'finite') yield `declet ${place} ${at}`;
      if (isRedundant && result.coefficient === values[place].coefficient) yield `passes ${place}`;
    }
    if (classes[place] === 'infinity' && bits % 2n ** 58n) yield `noisy infinity ${place}`;
  }
  if (classes.some((name) => name === 'quiet' || name === 'signalling')) return;
  yield `signs ${values.map((x, place) => signOf(x.negative) + classes[place]).join(' ')}`;
  if (classes.includes('infinity') || (operation.shape === 'quotient' && classes[1] === 'zero'))
    return;
  const [value, exponent] = exactResult(vector);
  if (value !== 0n) yield* roundingCorners(value, exponent);
  if (operation.shape === 'sum' || operation.shape === 'fused') {
    yield* sumCorners(vector, value, exponent);
    return;
  }
  yield `lengths ${values.map((x) => lengthOf(x.coefficient)).join(' ')}`;
  const preferred = operation.shape === 'product' ? exponent : exponent + 70;
  if (value === 0n && (preferred < -398 || preferred > 369))
    yield `zero clamps ${signOf(preferred < 0)}`;
  else if (expected.flags === 0 && preferred > 369) yield `pads ${preferred - 369}`;
}

/** Every corner that an operation of this shape and arity can reach. */
export function cornersToReach({ shape, arity }) {
  const isSum = shape === 'sum';
  const isFused = shape === 'fused';
  const places = range(0, arity - 1);
  const tails = ['exact', 'low', 'tie', 'high'];
  const numbers = ['finite', 'zero', 'infinity'];
  const edges = ['largest subnormal', 'least normal', 'subnormal', '1 units'];
  const heads = ['odd', 'even', 'power of ten', 'first too great'];
  // No quotient of two coefficients comes within a unit below a power of ten.
  const isQuotient = shape === 'quotient';
  const corners = [
    ...cross(['classes'], ...places.map(() => [...numbers, 'quiet', 'signalling'])),
    ...cross(['signs'], ...places.map(() => cross(signs, numbers).map((x) => x.replace(' ', '')))),
    ...cross(['declet'], places, range(0, 4)),
    ...cross(['noisy infinity', 'passes'], places),
    ...cross(['round'], heads, tails, signs),
    ...cross(['round all nines', 'round largest'], isQuotient ? ['exact'] : tails, signs),
    ...cross(['round'], edges, isSum ? ['exact'] : tails, signs),
    ...cross(['round 0 units'], isSum ? [] : tails.slice(1), signs),
    ...cross(['subnormal'], range(1, 15), isSum ? ['exact'] : ['exact', 'inexact', 'tie']),
    ...cross(['rounding twice'], isSum ? [] : [4, 5], [0, 1]),
    ...cross(['exponent carries'], isQuotient ? [] : [255, 511, 766]),
    'leading digit leaves 7',
    ...cross(['tie after'], range(0, 9), signs),
    ...cross(['carry'], range(0, isQuotient ? 15 : 16)),
    ...cross(['sticky'], [4, 5], range(2, isFused ? 34 : 15)),
    ...cross(['sticky'], [0, 9], range(2, isSum || isFused ? 34 : 15)),
  ];
  if (!isSum && !isFused) {
    const clamps = [...cross(['zero clamps'], signs), ...cross(['pads'], range(1, 15))];
    return [...corners, ...clamps, ...cross(['lengths'], range(1, 16), range(1, 16))];
  }
  return [
    ...corners,
    ...cross(['gap'], range(-36, isFused ? 52 : 36), ['adds', 'subtracts']),
    ...cross(['power less'], range(15, 19), tails.slice(1)),
    ...cross(['wrap'], [64, 128, 256, 512]),
    ...cross(['cancels'], signs, ['aligned', 'unaligned']),
    ...cross(['loses'], range(1, isFused ? 30 : 15)),
    ...cross(['borrows', 'carries'], tails),
    ...cross(['carries aligned'], isSum ? tails : [], signs),
    ...(isFused ? ['overflows', 'vanishes adds', 'vanishes subtracts'] : []).map(
      (fate) => `product alone ${fate}`,
    ),
  ];
}
