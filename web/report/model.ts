// What the command or the playground's worker hands to a page's script, as plain data.

export const builds = ['hardware', 'software'] as const;
export type BuildName = (typeof builds)[number];

/** What is known of a program before it runs. */
export interface Listings {
  /** The lines of all files, each file after a row with its name. */
  readonly source: readonly SourceRow[];
  readonly ir: readonly CodeRow[];
  readonly builds: Readonly<Record<BuildName, BuildListing>>;
}

export interface Report extends Listings {
  /** The source files' names. */
  readonly title: string;
  /** Such as `-O2` and the program's arguments. */
  readonly settings: readonly string[];
  /** False if a run was stopped at a limit. */
  readonly isCompared: boolean;
  /** Where the two runs differ. Empty if they agree or were not compared. */
  readonly differences: readonly string[];
  readonly builds: Readonly<Record<BuildName, BuildReport>>;
}

export const hasRun = (listings: Listings): listings is Report => 'isCompared' in listings;

export interface SourceRow {
  readonly text: string;
  /** Absent on the row that names a file. */
  readonly number?: number;
  /** Those of its own instructions, and of the library routines that they call. */
  cycles?: Partial<Record<BuildName, number>>;
  literals?: Literal[];
}

/** A decimal literal, with the value that the compiler gave it. One in a macro may have several. */
export interface Literal {
  /** The index in the row's text of its first character. */
  readonly column: number;
  readonly value: Encoded;
}

/** A decimal number's encoding. JSON has no integers that are wide enough. */
export interface Encoded {
  readonly width: 32 | 64 | 128;
  readonly encoding: 'dpd' | 'bid';
  readonly hex: string;
}

/** A line of IR or assembly. */
export interface CodeRow {
  readonly text: string;
  readonly comment?: string;
  /** The index in `source` of its line, and then of each call that it was inlined through. */
  readonly lines?: readonly number[];
  /** Set on a decimal instruction. */
  readonly word?: number;
  readonly constants?: readonly Encoded[];
  readonly cost?: RowCost;
  /** Set where the run stopped, or on the call that it stopped in: the cause. */
  readonly fault?: string;
}

export interface RowCost {
  readonly count: number;
  /** One for each execution, and all of `parts`. */
  readonly cycles: number;
  /** Stalls by cause, and time in the library. */
  readonly parts: readonly (readonly [label: string, cycles: number])[];
}

export const workKinds = ['instruction', 'decimal', 'library', 'other'] as const;
export type WorkKind = (typeof workKinds)[number];

/** One share of a run's cycles. */
export interface Work {
  readonly kind: WorkKind;
  readonly name: string;
  readonly cycles: number;
  /** How often it ran or was called. */
  readonly count?: number;
}

export interface BuildListing {
  /** Such as `base set` or `DPD`. */
  readonly variant: string;
  readonly assembly: readonly CodeRow[];
}

export interface BuildReport extends BuildListing {
  readonly instructions: number;
  readonly cycles: number;
  /** The most expensive first. They add up to `cycles`. */
  readonly work: readonly Work[];
  readonly status: number;
  /** What stopped it, if it did not exit by itself. */
  readonly fault?: string;
  readonly outputs: readonly { readonly name: string; readonly text: string }[];
  /** What it had printed, but not yet flushed, when it was stopped. */
  readonly unflushed?: string;
}
