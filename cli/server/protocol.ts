// One call is one connection: a request, and then a response, each a line of JSON. Until it
// responds, the server sends a space at each heartbeat.

import type { Output } from '../outputs.ts';
import type { Caller } from '../threads/caller.ts';

export const heartbeatMilliseconds = 500;

export interface Request {
  readonly identity: string;
  readonly view: string;
  readonly args: readonly string[];
  readonly caller: Caller;
}

/** Its content is in base 64. */
export type PackedOutput = Output & { readonly content: string };

/** The server has changed nothing. The client prints and writes all this, or none of it. */
export interface Served {
  readonly messages: string;
  /** Missing if the call failed. */
  readonly outputs?: readonly PackedOutput[];
  /** The files that were read, which no output may replace. */
  readonly used: readonly [string, string][];
}

export type Response = Served | { readonly declined: string };
