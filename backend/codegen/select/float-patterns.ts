// The instruction for each floating-point operation. Its row of the instruction table gives the
// registers that it takes and the set that has it, so a new instruction needs one line here.

/**
 * The key is the operation, the type of its operands, and for a conversion the result's type.
 * `fcompare` is quiet and `fcompare!` signalling.
 */
export const floatPatterns: Readonly<Record<string, string>> = {
  'fadd f32': 'fadds',
  'fadd f64': 'faddd',
  'fsub f32': 'fsubs',
  'fsub f64': 'fsubd',
  'fmul f32': 'fmuls',
  'fmul f64': 'fmuld',
  'fdiv f32': 'fdivs',
  'fdiv f64': 'fdivd',
  'fsqrt f32': 'fsqrts',
  'fsqrt f64': 'fsqrtd',
  'fcompare f32': 'fcmps',
  'fcompare f64': 'fcmpd',
  'fcompare! f32': 'fcmpes',
  'fcompare! f64': 'fcmped',
  'convert f32 f64': 'fstod',
  'convert f64 f32': 'fdtos',
  'fromsigned i32 f32': 'fitos',
  'fromsigned i32 f64': 'fitod',
  'fromsigned i64 f32': 'fxtos',
  'fromsigned i64 f64': 'fxtod',
  'tosigned f32 i32': 'fstoi',
  'tosigned f64 i32': 'fdtoi',
  'tosigned f32 i64': 'fstox',
  'tosigned f64 i64': 'fdtox',

  'fadd d64': 'dfaddd',
  'fsub d64': 'dfsubd',
  'fmul d64': 'dfmuld',
  'fma d64': 'dfmaddd',
  'fms d64': 'dfmsubd',
  'fdiv d64': 'dfdivd',
  'fnma d64': 'dfnmaddd',
  'fnms d64': 'dfnmsubd',
  'fcompare d64': 'dfcmpd',
  'fcompare! d64': 'dfcmped',
  'quantize d64': 'dfquantd',
  'fromsigned i64 d64': 'dfxtod',
  'tosigned d64 i64': 'dfdtox',
  'fadd d128': 'dfaddq',
  'fsub d128': 'dfsubq',
  'fmul d128': 'dfmulq',
  'fdiv d128': 'dfdivq',
  'fcompare d128': 'dfcmpq',
  'fcompare! d128': 'dfcmpeq',
};
