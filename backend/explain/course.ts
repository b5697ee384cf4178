// Takes the pipeline along a way through a listing, knowing nothing of the data. Every load hits
// the cache, the store buffer is never full, and no window is spilled.

import { encodeInstruction } from '../assembly/encode.ts';
import { printOperand } from '../assembly/print-instruction.ts';
import type { Instruction } from '../assembly/statements.ts';
import { hasDelaySlot, isCall, isJump } from '../assembly/transfers.ts';
import { type Ending, Pipeline, type StallListener } from '../isa/pipeline.ts';
import { resourcesOf } from '../isa/resources.ts';
import { type Step, stepOf } from '../isa/step.ts';
import { defaultPipeline, defaultStoreBuffer } from '../isa/timing.ts';

export interface CodeLine {
  /** Absent for code that cannot be read. */
  readonly instruction?: Instruction;
  /** The index of the line that a branch goes to, if that is in the listing. */
  readonly target?: number;
}

/** One way on from a line: the line itself, and its delay slot if that runs. */
export interface Edge {
  readonly lines: readonly number[];
  readonly ending: Ending;
  /** Absent if it leaves the listing. */
  readonly to: number | undefined;
  readonly isCall?: boolean;
}

interface Operation {
  readonly step: Step;
  readonly writes: readonly number[];
  /** The address of a load or store as it is written, and the registers in that. */
  readonly place: { readonly text: string; readonly registers: readonly number[] } | undefined;
}

export interface Node {
  readonly operation: Operation | undefined;
  /** Falling through comes first. */
  readonly edges: readonly Edge[];
}

function operationOf(instruction: Instruction): Operation {
  const { row, operands } = instruction;
  // Only the register fields matter, so symbols need no values.
  const word = encodeInstruction(instruction, { place: () => 0, reject: () => {} });
  const at = row.slots.findIndex(({ kind }) => kind === 'address');
  const placeAt = () => ({
    text: printOperand(operands[at]),
    registers: resourcesOf(word, { ...row, slots: [row.slots[at]] }, 'reads'),
  });
  return {
    step: stepOf(word, row, defaultPipeline),
    writes: resourcesOf(word, row, 'writes'),
    place: at < 0 ? undefined : placeAt(),
  };
}

function edgesFrom(code: readonly CodeLine[], at: number): Edge[] {
  const { instruction, target } = code[at];
  if (!instruction) return [];
  const within = (to: number) => (to < code.length ? to : undefined);
  if (!instruction.row.delayed) return [{ lines: [at], ending: 'plain', to: within(at + 1) }];
  const lines = hasDelaySlot(instruction) && code[at + 1]?.instruction ? [at, at + 1] : [at];
  const to = within(at + 2);
  if (isCall(instruction)) return [{ lines, ending: 'taken', to, isCall: true }];
  const taken: Edge = { lines, ending: 'taken', to: target };
  if (isJump(instruction)) return [taken];
  const untaken: Edge = instruction.annul
    ? { lines: [at], ending: 'annulled', to }
    : { lines, ending: 'plain', to };
  return [untaken, taken];
}

export const graphOf = (code: readonly CodeLine[]): Node[] =>
  code.map(({ instruction }, at) => ({
    operation: instruction && operationOf(instruction),
    edges: edgesFrom(code, at),
  }));

/** What one line met with. */
export interface Issue {
  readonly waits: readonly Parameters<StallListener>[];
  /** For a load of what was just stored, how long that holds the strand. */
  readonly held: number | undefined;
}

const { acknowledgeCycles, sendCycles, reloadCycles } = defaultStoreBuffer;

/** How long a load holds the strand, given the ages of the buffered stores to its address. */
function holdOf(ages: readonly number[]): number | undefined {
  if (ages.length === 0) return undefined;
  if (ages.length === 1) return defaultPipeline.forwardingCycles;
  return Math.max(0, sendCycles - Math.min(...ages)) + reloadCycles;
}

export class Course {
  private readonly graph: readonly Node[];
  /** The address of the first line. Without it, fetching is taken to keep up. */
  private readonly origin: number | undefined;
  private pipeline: Pipeline;
  private stores: readonly (NonNullable<Operation['place']> & { readonly cycle: number })[] = [];

  constructor(graph: readonly Node[], origin?: number) {
    this.graph = graph;
    this.origin = origin;
    this.pipeline = new Pipeline(defaultPipeline, origin !== undefined);
  }

  get cycle(): number {
    return this.pipeline.cycle;
  }

  copy(): Course {
    return Object.assign(new Course(this.graph), this, { pipeline: this.pipeline.copy() });
  }

  key(): string {
    const stores = this.stores.map(({ text, cycle }) => `${text} ${this.cycle - cycle}`);
    return `${this.pipeline.key()} ${stores}`;
  }

  /** After a call, it goes on as though the callee had returned at once. */
  follow({ lines, ending, isCall }: Edge): Issue[] {
    const issues = lines.map((at) => this.issue(at));
    this.pipeline.finish(ending);
    if (isCall) {
      this.pipeline.forgetResults();
      this.stores = [];
    }
    return issues;
  }

  private issue(at: number): Issue {
    const { pipeline, origin = 0 } = this;
    const { step, writes, place } = this.graph[at].operation as Operation;
    const waits: Parameters<StallListener>[] = [];
    pipeline.onStall = (...wait) => waits.push(wait);
    pipeline.reach(step, origin + 4 * at);
    pipeline.onStall = undefined;
    const { cycle } = pipeline;
    const buffered = this.stores.filter((store) => cycle - store.cycle < acknowledgeCycles);
    const hits = buffered.filter(({ text }) => step.timing === 'load' && text === place?.text);
    const held = holdOf(hits.map((store) => cycle - store.cycle));
    if (held !== undefined) pipeline.suffer('storeHit', held);
    pipeline.issue(step);
    if (place && step.stores) buffered.push({ ...place, cycle });
    this.stores = buffered.filter(
      ({ registers }) => !step.window && !registers.some((each) => writes.includes(each)),
    );
    return { waits, held };
  }
}
