// The loop around translated code. Regions jump to one another through the hub, and come back here
// only to have something translated, to take a trap or a fault, or for more fuel.

import type { ElfFile } from '../backend/elf/format.ts';
import { readNote } from '../backend/elf/note.ts';
import { badJump, instructionLimit } from '../diagnostics/catalogue/simulator.ts';
import { GuestCode } from './code.ts';
import { semanticsTable } from './instructions/table.ts';
import type { Process } from './linux/process.ts';
import { catchFault } from './linux/signals.ts';
import { trap } from './linux/traps.ts';
import { GuestFault, GuestKilled } from './machine/fault.ts';
import { state } from './machine/layout.ts';
import type { Machine } from './machine/machine.ts';
import { Core } from './strands/core.ts';
import { TimingModel } from './timing/model.ts';
import { defaultTiming } from './timing/parameters.ts';
import type { Translation } from './translate/block.ts';
import type { Site } from './translate/builder.ts';
import { discover, type Key, stepping } from './translate/discover.ts';
import { noSite } from './translate/frame.ts';
import { Hub } from './translate/hub.ts';
import { bothProbes } from './translate/probes.ts';
import { translateRegion } from './translate/region.ts';
import type { RunOptions } from './types.ts';

/** Instructions in a region. More keeps large loops whole; fewer translates less in vain. */
const regionBudget = 100;

/** Instructions between returns to the engine. */
const fuelLimit = 2 ** 18;

export class Engine {
  /** Executed so far, up to the last return from translated code. */
  instructions = 0;
  readonly timing: TimingModel | undefined;
  readonly core: Core | undefined;
  private readonly process: Process;
  private readonly machine: Machine;
  private readonly code: GuestCode;
  private readonly hub: Hub;
  private readonly translation: Translation;
  private readonly limit: number;
  /** What translated code was last given. */
  private fuel = 0;
  /** The site whose action is running. */
  private site: Site | undefined;

  constructor(process: Process, elf: ElfFile, options: RunOptions) {
    const { machine } = process;
    const { timing, tracer, strands, unit, onDecimal } = options;
    const parameters = typeof timing === 'object' ? timing : defaultTiming;
    const sites: Site[] = [];
    const hooks = {
      trap: (number: number) => this.trap(number),
      flush: () => this.flush(),
      tick: () => this.timing?.clock ?? this.tick(),
    };
    const set = options.set ?? readNote(elf).set ?? 'base';
    this.process = process;
    this.machine = machine;
    this.limit = options.maxInstructions ?? Number.POSITIVE_INFINITY;
    if (timing || tracer || strands) this.timing = new TimingModel(machine, parameters, tracer);
    if (strands) this.core = new Core(machine, parameters, strands);
    this.code = new GuestCode(machine.memory, elf);
    this.hub = new Hub(machine, (number) => {
      const site = sites[number];
      this.site = site;
      site.action();
    });
    this.translation = {
      machine,
      source: this.code,
      sites,
      semantics: semanticsTable(hooks, { set, unit, observer: onDecimal }),
      probe: this.timing && this.core ? bothProbes(this.timing, this.core.path) : this.timing,
    };
  }

  /** Returns when pc reaches `stop`. Else throws `GuestExit`, or a fault with pc at its place. */
  run(stop?: number): void {
    const { machine } = this;
    while (machine.pc !== stop) {
      try {
        this.runSlice();
      } catch (fault) {
        if (!(fault instanceof GuestFault) || !catchFault(this.process, fault)) throw fault;
      }
    }
  }

  private runSlice(): void {
    const { machine, hub } = this;
    const { words } = machine;
    const key = words[state.pc / 4];
    this.fuel = Math.min(fuelLimit, this.limit - this.instructions);
    if (this.fuel <= 0) throw new GuestKilled('SIGXCPU', instructionLimit(this.limit));
    if (!hub.recall(key)) this.translate(key);
    try {
      const number = hub.run(key, machine.window, this.fuel);
      if (number === noSite) return;
      this.site = this.translation.sites[number];
      this.standAt(this.site);
      this.site.action();
    } catch (fault) {
      if (fault instanceof GuestFault && this.site) this.backUpTo(this.site, fault);
      throw fault;
    } finally {
      this.instructions += this.fuel - words[state.fuel / 4];
    }
  }

  private standAt({ block, index }: Site): void {
    const { address } = block.instructions[index];
    this.machine.words[state.pc / 4] = (address - this.code.base) | (block.key & stepping);
  }

  /** A block is counted as it starts, so what a fault leaves undone is taken off again. */
  private backUpTo(site: Site, fault: GuestFault): void {
    const { block, index } = site;
    this.standAt(site);
    if (fault instanceof GuestKilled) return;
    this.instructions -= block.instructions.length - index;
    this.timing?.counters.cutShort(block, index);
  }

  private translate(key: Key): void {
    const blocks = discover(this.code, key, regionBudget);
    if (!this.code.fetch(this.machine.pc)) {
      const target = BigInt(this.machine.pc);
      throw new GuestFault('SIGSEGV', badJump(target), target);
    }
    this.hub.add(key, translateRegion(this.translation, blocks));
  }

  private trap(number: number): void {
    trap(this.process, number);
    if (this.code.isPrecise || !this.process.signals.catchesFaults) return;
    this.code.isPrecise = true;
    this.hub.clear();
  }

  private flush(): void {
    this.machine.jump(this.machine.npc);
    this.code.runsData = true;
    this.hub.clear();
  }

  /** Without the timing model, %tick counts instructions. */
  private tick(): number {
    const ahead = this.site ? this.site.block.instructions.length - this.site.index : 0;
    return this.instructions + this.fuel - this.machine.words[state.fuel / 4] - ahead;
  }
}
