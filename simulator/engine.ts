// The loop around translated code. Regions reach one another directly. They call here to have
// something translated, for more fuel, and to take a trap or a fault.

import { type ElfFile, FormatError } from '../backend/elf/format.ts';
import { readNote } from '../backend/elf/note.ts';
import {
  type DecimalIsa,
  extensionMnemonics,
  extensionsIn,
  withExtensions,
  withoutExtensions,
} from '../backend/isa/subset.ts';
import { needsExtension } from '../diagnostics/catalogue/extensions.ts';
import { badJump, instructionLimit } from '../diagnostics/catalogue/simulator.ts';
import { Bench, startsBare } from './bare/bench.ts';
import { GuestCode } from './code.ts';
import { semanticsTable } from './instructions/table.ts';
import { Interpreter } from './interpret/interpreter.ts';
import type { Process } from './linux/process.ts';
import { catchFault } from './linux/signals.ts';
import { ringAlarm } from './linux/time.ts';
import { interrupt, trap } from './linux/traps.ts';
import { GuestFault, GuestKilled, LimitReached } from './machine/fault.ts';
import { state } from './machine/layout.ts';
import type { Machine } from './machine/machine.ts';
import { Core } from './strands/core.ts';
import { TimingModel } from './timing/model.ts';
import { defaultTiming } from './timing/parameters.ts';
import type { Translation } from './translate/block.ts';
import type { Site } from './translate/builder.ts';
import { anywhere, discover, type Key, noHistory, sizeOf, stepping } from './translate/discover.ts';
import { noSite } from './translate/frame.ts';
import { Hub, type HubClient } from './translate/hub.ts';
import { bothProbes } from './translate/probes.ts';
import { translateRegion } from './translate/region.ts';
import type { AccessObserver, DecimalMonitor, RunOptions } from './types.ts';
import { type DecimalOperation, portWords } from './units/unit.ts';

/** Instructions in a region. Where it is not known which run, fewer means less wasted work. */
const regionBudgets = { informed: 300, blind: 100 };

/** A region may take in a copy of another that is no larger, such as an inner loop. */
const copyLimit = 40;

/** By this many runs, interpreting a block has cost about as much as translating it would. */
const defaultCredit = 2500;

/** Instructions between calls for more fuel. */
const fuelLimit = 2 ** 19;

/**
 * A region calls for fuel as it is entered if no more than this is left. So only a long loop runs
 * dry, which matters since its header must then become the entry of another region.
 */
const fuelReserve = 2 ** 17;

/** What the executable's note asks for, and every extension that is loaded. */
function setFor(elf: ElfFile): DecimalIsa {
  const { set = 'base' } = readNote(elf);
  const missing = extensionsIn(set).filter((name) => !extensionMnemonics().includes(name));
  if (missing.length > 0) throw new FormatError(needsExtension(missing));
  return withExtensions(withoutExtensions(set));
}

export class Engine {
  /** Executed so far, up to the last time that the fuel was counted. */
  instructions = 0;
  readonly timing: TimingModel | undefined;
  readonly core: Core | undefined;
  private readonly process: Process;
  private readonly machine: Machine;
  private readonly code: GuestCode;
  private readonly bench: Bench | undefined;
  private readonly hub: Hub;
  private translation: Translation;
  /** The entries of those that others jump to rather than copy. */
  private readonly largeRegions = new Set<Key>();
  private interpreter: Interpreter | undefined;
  private readonly limit: number;
  private readonly monitor: DecimalMonitor | undefined;
  /** The instruction budget that translated code was last given. */
  private fuel = 0;
  /** The number of the site whose action is running. */
  private site = noSite;
  /** Whether the regions that wait on the host's stack are stale, so that the slice must end. */
  private hasForgotten = false;
  private stop: number | undefined;
  /** The count of instructions at which `advance` returns. */
  private pause = Number.POSITIVE_INFINITY;

  constructor(process: Process, elf: ElfFile, options: RunOptions) {
    const { machine } = process;
    const { timing, tracer, strands, unit, onDecimal, monitor } = options;
    this.code = new GuestCode(machine.memory, elf);
    let parameters = typeof timing === 'object' ? timing : defaultTiming;
    if (options.bareMetal || startsBare(this.code.fetch(elf.entry)?.row)) {
      this.bench = new Bench(process);
      // The program's own handlers spill and fill, and may return into a delay slot.
      this.code.isPrecise = true;
      parameters = { ...parameters, windows: { count: 8, spillCycles: 0, fillCycles: 0 } };
    }
    const sites: Site[] = [];
    const operations: DecimalOperation[] = [];
    const ports = machine.words.subarray(state.ports / 4, state.ports / 4 + portWords);
    const hooks = {
      trap: (number: number) => this.trap(number),
      flush: () => this.flush(),
      tick: () => this.timing?.clock ?? this.tick(),
    };
    const set = options.set ?? setFor(elf);
    this.process = process;
    this.machine = machine;
    this.monitor = monitor;
    this.limit = options.maxInstructions ?? Number.POSITIVE_INFINITY;
    if (timing || tracer || strands) this.timing = new TimingModel(machine, parameters, tracer);
    if (strands) this.core = new Core(machine, parameters, strands);
    const client: HubClient = {
      callOut: (number) => {
        this.site = number;
        sites[number].action();
      },
      operate: (number, rounding) => operations[number](ports, rounding),
      prepare: (site) => {
        if (site !== noSite) this.exitAt(site);
        if (this.hasForgotten || ringAlarm(process)) this.refuel(0);
        else this.prepare();
      },
    };
    this.hub = new Hub(machine, client, this.timing?.services ?? []);
    this.translation = {
      machine,
      source: this.code,
      sites,
      operations,
      onAccess: options.onAccess,
      semantics: semanticsTable(
        hooks,
        { set, unit, observer: onDecimal, monitor },
        this.bench?.semantics(),
      ),
      probe: this.timing && this.core ? bothProbes(this.timing, this.core.path) : this.timing,
    };
    const { interpretedRuns = defaultCredit } = options;
    // Whatever watches the run is woven into the translation of each instruction.
    const isWatched = this.timing || this.bench || onDecimal || monitor || options.onAccess;
    if (!isWatched && interpretedRuns > 0) {
      this.interpreter = new Interpreter(this.translation, this.hub, interpretedRuns);
    }
  }

  /** Returns when pc reaches `stop`. Else throws `GuestExit`, or a fault, leaving pc there. */
  run(stop?: number): void {
    const { machine } = this;
    this.stop = stop;
    while (machine.pc !== stop) {
      try {
        this.runSlice();
      } catch (fault) {
        if (!(fault instanceof GuestFault) || !this.catchFault(fault)) throw fault;
      }
    }
  }

  /** For a debugger: translates afresh, with registers that are exact at every instruction. */
  instrument(breakpoints: ReadonlySet<number>, onAccess: AccessObserver | undefined): void {
    this.code.breakpoints = breakpoints;
    this.translation = { ...this.translation, onAccess };
    this.becomePrecise();
  }

  /** Runs about `count` instructions, or exactly one. A fault is thrown before a handler sees it. */
  advance(count: number): void {
    const { machine } = this;
    if (count === 1) {
      machine.jump(machine.pc, machine.npc);
      machine.words[state.pc / 4] |= stepping;
    }
    this.pause = this.instructions + count;
    try {
      while (this.instructions < this.pause) this.runSlice();
    } finally {
      this.pause = Number.POSITIVE_INFINITY;
    }
  }

  private runSlice(): void {
    const { machine, hub } = this;
    const { sites } = this.translation;
    interrupt(this.process);
    this.hasForgotten = false;
    if (!this.prepare()) throw this.obstacle();
    try {
      hub.run(machine.words[state.pc / 4], machine.window, this.fuel, 0);
      // Only deep calls end a slice that has fuel, and may always do so before it runs low.
      if (machine.words[state.fuel / 4] > 0) ringAlarm(this.process);
    } catch (fault) {
      if (fault instanceof GuestFault) this.backUpTo(sites[this.site], fault);
      throw fault;
    } finally {
      this.refuel(0);
    }
  }

  private exitAt(number: number): void {
    const site = this.translation.sites[number];
    this.site = number;
    this.standAt(site);
    site.action();
  }

  /** Whether the run can go on at pc. If so, there is now code for it, and fuel. */
  private prepare(): boolean {
    const { machine, hub, code } = this;
    const key = machine.words[state.pc / 4];
    this.refuel(0);
    const left = Math.min(this.limit, this.pause) - this.instructions;
    if (machine.pc === this.stop || left <= 0) return false;
    if (!hub.recall(key)) {
      if (!code.fetch(machine.pc)) return false;
      if (!this.interpreter?.prepare(key)) this.translate(key);
    }
    this.refuel(Math.min(fuelLimit, Math.ceil(left)));
    machine.words[state.reserve / 4] = left < fuelLimit ? 0 : fuelReserve;
    return true;
  }

  private translate(key: Key): void {
    const { code, interpreter, largeRegions } = this;
    const budget = interpreter ? regionBudgets.informed : regionBudgets.blind;
    const history = interpreter ?? noHistory;
    const blocks = discover(code, key, budget, history, largeRegions);
    if (interpreter && sizeOf(blocks) > copyLimit) largeRegions.add(key);
    this.hub.add(key, translateRegion(this.translation, blocks, history));
  }

  private forgetCode(): void {
    this.interpreter?.clear();
    this.hub.clear();
    this.largeRegions.clear();
    this.hasForgotten = true;
  }

  private becomePrecise(): void {
    this.forgetCode();
    this.code.isPrecise = true;
    this.interpreter = undefined;
  }

  /** Why the run cannot go on. */
  private obstacle(): GuestFault {
    const { instructions, limit } = this;
    if (instructions >= limit) return new LimitReached('SIGXCPU', instructionLimit(limit));
    const target = BigInt(this.machine.pc);
    return new GuestFault('SIGSEGV', badJump(target), target);
  }

  private refuel(fuel: number): void {
    const { words } = this.machine;
    this.instructions += this.fuel - words[state.fuel / 4];
    this.fuel = fuel;
    words[state.fuel / 4] = fuel;
  }

  private standAt({ block, index }: Site): void {
    const { words } = this.machine;
    words[state.pc / 4] =
      block.key === anywhere
        ? words[state.interpreted / 4]
        : (block.instructions[index].address - this.code.base) | (block.key & stepping);
  }

  /** A block is counted as it starts, so a fault subtracts the instructions not run. */
  private backUpTo(site: Site, fault: GuestFault): void {
    const { block, index } = site;
    this.standAt(site);
    if (fault instanceof GuestKilled) return;
    this.monitor?.settle(fault);
    this.instructions -= block.instructions.length - index;
    this.timing?.cutShort(block, index);
  }

  private catchFault(fault: GuestFault): boolean {
    return this.bench ? this.bench.catchFault(fault) : catchFault(this.process, fault);
  }

  private trap(number: number): void {
    if (this.bench) this.bench.trap(number);
    else trap(this.process, number);
    if (this.code.takeLoss()) this.forgetCode();
    if (!this.code.isPrecise && this.process.signals.catchesFaults) this.becomePrecise();
  }

  private flush(): void {
    this.machine.jump(this.machine.npc);
    this.code.runsData = true;
    // GCC flushes the trampoline of a nested function each time, though its code stays the same.
    if (this.code.takeChange()) this.forgetCode();
  }

  /** Without the timing model, %tick counts instructions. */
  private tick(): number {
    const { block, index } = this.translation.sites[this.site];
    const ahead = block.instructions.length - index;
    return this.instructions + this.fuel - this.machine.words[state.fuel / 4] - ahead;
  }
}
