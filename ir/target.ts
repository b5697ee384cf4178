export type DecimalEncoding = 'dpd' | 'bid';
type NamedSet = 'base' | 'full' | 'ext';
/** A named set and any other instructions, as `backend/isa/subset.ts` spells them. */
export type DecimalIsa = NamedSet | `${NamedSet}+${string}`;
export type OptimizationLevel = 0 | 1 | 2;

/** What the `-m` flags chose. None of it may change a program's results. */
export interface Target {
  /** Decimal instructions, rather than library calls. */
  readonly hardDfp: boolean;
  /** The fused decimal instructions. Implies `hardDfp`. */
  readonly hardDfma: boolean;
  readonly isa: DecimalIsa;
  readonly encoding: DecimalEncoding;
}

export const defaultTarget: Target = {
  hardDfp: true,
  hardDfma: true,
  isa: 'base',
  encoding: 'dpd',
};
