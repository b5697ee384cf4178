/** Bounds on one translation unit. Runaway input meets one within a few seconds and a gigabyte. */
export const limits = {
  /** Bytes of source, with a header counted each time that it is read. */
  sourceBytes: 64 * 1024 * 1024,
  includeDepth: 200,
  inclusions: 100_000,
  /** Tokens after preprocessing. */
  tokens: 16_000_000,
  /** Tokens in one directive, or in one external declaration apart from its long initialisers. */
  heldTokens: 5_000_000,
  /** Tokens handled by macro expansion, with those that later expansions replace. */
  expansionTokens: 12_000_000,
  expansions: 2_000_000,
  /** Bytes made by `#` and `##`. */
  madeBytes: 64 * 1024 * 1024,
  /** The size of a static object that is not all zeros. */
  initializedBytes: 128 * 1024 * 1024,
  /** Brackets, statements, declarators, initialisers or macro arguments, one inside another. */
  nesting: 200,
  /** `BITINT_MAXWIDTH`. */
  bitIntWidth: 65_535,
} as const;
