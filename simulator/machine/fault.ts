/** Linux's numbers on SPARC, from 1 up. */
const names = `HUP INT QUIT ILL TRAP ABRT EMT FPE KILL BUS SEGV SYS PIPE ALRM TERM URG
  STOP TSTP CONT CHLD TTIN TTOU IO XCPU XFSZ VTALRM PROF WINCH LOST USR1 USR2`.split(/\s+/);

export const signalName = (number: number) => `SIG${names[number - 1] ?? number}`;
export const signalNumber = (name: string) =>
  names.indexOf(name.slice(3)) + 1 || Number(name.slice(3));

/** Ends the current instruction with a signal. */
export class GuestFault extends Error {
  readonly signal: number;
  /** The data address at fault, where there is one. */
  readonly address: bigint | undefined;
  /** Linux's `si_code`. For each signal, 1 is the commonest cause. */
  readonly code: number;

  constructor(signal: string, cause: string, address?: bigint, code = 1) {
    super(cause);
    this.signal = signalNumber(signal);
    this.address = address;
    this.code = code;
  }
}

/** Ends the run, whatever handlers the guest has. */
export class GuestKilled extends GuestFault {}

/** Ends a run that would have gone on, so that its results are incomplete. */
export class LimitReached extends GuestKilled {}

export class GuestExit extends Error {
  readonly status: number;

  constructor(status: number) {
    super(`exit status ${status}`);
    this.status = status;
  }
}
