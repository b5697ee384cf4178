// What `diff --with` takes from outside: other people's tools, and a place to run what they build.

export const parties = ['qemu', 'host-gcc'] as const;
export type Party = (typeof parties)[number];

/** The bytes of a file, or null for a folder. */
export type FileTree = ReadonlyMap<string, Uint8Array | null>;

export interface Execution {
  readonly executable: Uint8Array;
  readonly party: Party;
  /** The whole of `argv`. */
  readonly args: readonly string[];
  readonly environment: Readonly<Record<string, string>>;
  readonly stdin: Uint8Array;
  /** Copies of these are made for the run, by their paths from the working folder. */
  readonly files: FileTree;
  readonly seconds: number;
}

export interface Executed {
  /** The exit status, or the name of the signal that ended it. */
  readonly ending: number | string;
  /** False if it was stopped for its time or for the length of its output. */
  readonly isFinished: boolean;
  readonly stdout: Uint8Array;
  readonly stderr: Uint8Array;
  /** What it wrote to the descriptor 3. */
  readonly log: Uint8Array;
  /** What it made or wrote, and what it removed. A path outside the working folder is absolute. */
  readonly written: FileTree;
  readonly removed: readonly string[];
}

export interface OutsideHost {
  /** Fails with a message if the party's tools are missing. */
  require(party: Party): void;
  /** Runs the host's GCC, and gives the executable or else its errors. */
  compile(args: readonly string[], stdin: Uint8Array): Uint8Array | string;
  execute(execution: Execution): Executed;
}
