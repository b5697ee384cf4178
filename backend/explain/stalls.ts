// Predicts how long each instruction of a listing waits, over all the ways of reaching it, and the
// cycles of a trip round each loop.

import { integerRegisterName } from '../isa/registers.ts';
import { isFloat, isFloatCodes, resources } from '../isa/resources.ts';
import { interlocks } from '../isa/step.ts';
import { defaultDivision, divisionCycles } from '../isa/timing.ts';
import { type CodeLine, Course, type Edge, graphOf, type Issue, type Node } from './course.ts';

export interface Range {
  readonly least: number;
  readonly most: number;
}

export interface Trip extends Range {
  /** Whether it passes a branch that could go another way within the loop. */
  readonly hasChoices: boolean;
  readonly hasCalls: boolean;
}

export interface Stall {
  /** Before it issues. */
  readonly wait: Range;
  /** Of the longest wait, such as `for %f2`. */
  readonly reason: string;
  /** From its issue to the next instruction's, where that is not just a transfer's cost. */
  readonly busy: Range;
  /** Whether that is because it loads what was just stored. */
  readonly followsStore: boolean;
  /** Given on the branch that closes a loop. */
  readonly trip?: Trip;
}

/** Paths that meet are followed apart only while they are this few. */
const stateLimit = 12;
/** The instructions in a line of the instruction cache, and so the ways that a loop can lie. */
const alignments = 8;
/** A loop of more lines is the body of an interpreter or the like, with no one trip. */
const longestLoop = 300;
const longestDivision = divisionCycles(defaultDivision, 64);
const warmTrips = 3;
const countedTrips = 3;

const rangeOf = (values: readonly number[]): Range => ({
  least: Math.min(...values),
  most: Math.max(...values),
});

/** `origin` is the address of the first line, if that is settled. */
export function predictStalls(code: readonly CodeLine[], origin?: number): (Stall | undefined)[] {
  const graph = graphOf(code);
  const joins = new Set(code.map(({ target }) => target));
  return issuesIn(graph, joins).map((issues, at) => {
    const { step } = graph[at].operation ?? {};
    if (!step) return undefined;
    const waits = issues.map((issue) => issue.waits.reduce((sum, [, cycles]) => sum + cycles, 0));
    const wait = rangeOf(waits.length > 0 ? waits : [0]);
    const hold = step.cause === 'branch' ? 1 : step.hold;
    const holds = issues.length > 0 ? issues.map(({ held = hold }) => held) : [hold];
    return {
      wait,
      reason: reasonFor(issues[waits.indexOf(wait.most)]),
      busy: rangeOf(step.timing === 'divide' ? [hold, longestDivision + +step.saturates] : holds),
      followsStore: issues.some(({ held }) => held !== undefined),
      trip: tripTo(graph, at, origin),
    };
  });
}

/** What each line meets with on each way there. Code that nothing leads to starts afresh. */
function issuesIn(graph: readonly Node[], joins: ReadonlySet<number | undefined>): Issue[][] {
  const issues = graph.map((): Issue[] => []);
  const seen = new Map<number, Set<string>>();
  const isNew = (at: number, course: Course) => {
    if (!joins.has(at)) return true;
    const keys = seen.get(at) ?? new Set();
    const { size } = keys;
    if (size < stateLimit) seen.set(at, keys.add(course.key()));
    return keys.size > size;
  };
  for (const start of graph.keys()) {
    const isSkipped = graph[start - 1]?.operation?.step.isTransfer;
    if (issues[start].length > 0 || (isSkipped && !joins.has(start))) continue;
    const queue: [number, Course][] = [[start, new Course(graph)]];
    for (const [at, course] of queue) {
      if (!isNew(at, course)) continue;
      const { edges } = graph[at];
      for (const edge of edges) {
        const next = edges.length > 1 ? course.copy() : course;
        for (const [n, issue] of next.follow(edge).entries()) issues[edge.lines[n]].push(issue);
        if (edge.to !== undefined) queue.push([edge.to, next]);
      }
    }
  }
  return issues;
}

function reasonFor(issue: Issue | undefined): string {
  const [cause, , resource] = issue?.waits[0] ?? [];
  if (resource === undefined) return cause === 'window' ? 'to change windows' : '';
  if (resource < resources.floats) return `for %${integerRegisterName(resource)}`;
  if (isFloat(resource)) return `for %f${resource - resources.floats}`;
  if (isFloatCodes(resource)) return `for %fcc${resource - resources.floatCodes}`;
  if (resource === interlocks.fused) return 'after a fused instruction';
  return resource === interlocks.fguEmpty ? 'for the FGU to empty' : 'after another precision';
}

/** The way from `head` to `latch` that falls through every branch that it can. */
function pathBetween(graph: readonly Node[], head: number, latch: number): Edge[] | undefined {
  const visited = new Set<number>();
  const from = (at: number | undefined): Edge[] | undefined => {
    if (at === latch) return [];
    if (at === undefined || at < head || at > latch || visited.has(at)) return undefined;
    visited.add(at);
    for (const edge of graph[at].edges) {
      const rest = from(edge.to);
      if (rest) return [edge, ...rest];
    }
    return undefined;
  };
  return from(head);
}

function tripTo(graph: readonly Node[], latch: number, origin?: number): Trip | undefined {
  const back = graph[latch].edges.at(-1);
  const head = back?.to;
  if (!back || head === undefined || head > latch || latch - head > longestLoop) return undefined;
  const body = pathBetween(graph, head, latch);
  if (!body) return undefined;
  const path = [...body, back];
  const origins =
    origin === undefined ? Array.from({ length: alignments }, (_, word) => 4 * word) : [origin];
  const trips = origins.flatMap((address) => {
    const course = new Course(graph, address);
    const all = Array.from({ length: warmTrips + countedTrips }, () => {
      const { cycle } = course;
      for (const edge of path) course.follow(edge);
      return course.cycle - cycle;
    });
    return all.slice(warmTrips);
  });
  const staysIn = ({ to = -1 }: Edge) => to >= head && to <= latch;
  const isChoice = ({ lines: [at] }: Edge) => {
    const { edges } = graph[at];
    return edges.length > 1 && edges.every(staysIn);
  };
  return {
    ...rangeOf(trips),
    hasChoices: body.some(isChoice),
    hasCalls: body.some(({ isCall }) => isCall),
  };
}
