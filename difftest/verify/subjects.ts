// What `--target`, `--unit` and `--command` can name, and how each is made ready.

import * as messages from '../../diagnostics/catalogue/verify.ts';
import { Failure } from '../../driver/failure.ts';
import { packageFolder, type RuntimeVariant, runtimeVariants } from '../../driver/installation.ts';
import { chooseUnit } from '../../driver/unit-flag.ts';
import { Rounding, unitRoundings } from '../../runtime/decimal/core.ts';
import { choice, shellWord } from '../campaign/flags.ts';
import type { CampaignHost } from '../campaign/host.ts';
import { type Operation, operations, operationsIn } from '../vectors/operations.ts';
import type { VerifyTarget } from './target.ts';

export interface Subject {
  readonly title: string;
  /** The flags that name it on a command line. */
  readonly flags: readonly string[];
  readonly operations: readonly Operation[];
  readonly roundings: readonly Rounding[];
  /** Whether any quiet NaN passes for another. */
  readonly anyNan?: boolean;
  prepare(host: CampaignHost, timeout: number): Promise<VerifyTarget>;
}

type Description = Omit<Subject, 'flags'>;

const everything = { operations, roundings: unitRoundings };

function unit(name: string): Description {
  chooseUnit(name);
  return {
    title: name === 'default' ? 'the simulated unit' : `the ${name} unit`,
    operations: operationsIn('ext'),
    roundings: unitRoundings,
    prepare: async () => ({ kind: 'unit', name }),
  };
}

function runtime(variant: RuntimeVariant, build: string): Description {
  const { encoding } = runtimeVariants[variant];
  return {
    title: `the C runtime ${build}`,
    ...everything,
    async prepare(host) {
      // The compiler is most of the package, and no other subject needs it loaded.
      const { buildRuntimeAdapter } = await import('./runtime-adapter.ts');
      return { kind: 'software', executable: buildRuntimeAdapter(host, variant), encoding };
    },
  };
}

/**
 * A library of the host's, behind an adapter that the host's C compiler builds for this run. Each
 * has its own rules for NaNs, so it is not held to ours.
 */
function library(
  title: string,
  debian: string,
  [source, ...libraryFlags]: readonly string[],
  roundings: readonly Rounding[],
): Description {
  return {
    title,
    operations: operations.filter(({ mnemonic }) =>
      /^df(add|sub|mul|div|madd|msub|quant)[dq]$/.test(mnemonic),
    ),
    roundings,
    anyNan: true,
    async prepare(host, timeout) {
      const path = `${packageFolder(host, 'adapters')}/${source}`;
      const built = host.buildNative(['-O2', path, ...libraryFlags]);
      if ('errors' in built) {
        const cause = /^.*(error|cannot).*/m.exec(built.errors)?.[0] ?? built.errors.trim();
        throw new Failure(messages.cannotBuildAdapter(title, debian, cause));
      }
      return { kind: 'program', command: shellWord(built.path), timeout, anyNan: true };
    },
  };
}

const intelRoundings = unitRoundings.filter(
  (rounding) => rounding !== Rounding.awayFromZero && rounding !== Rounding.tiesTowardZero,
);

const named: Readonly<Record<string, () => Description>> = {
  unit: () => unit('default'),
  software: () => runtime('soft', 'in DPD'),
  'software-bid': () => runtime('bid', 'in BID'),
  hardware: () => runtime('base', 'with the base instructions'),
  'hardware-unfused': () => runtime('unfused', 'without fused instructions'),
  'hardware-full': () => runtime('full', 'with the full instruction set'),
  'hardware-ext': () => runtime('ext', 'with the ext instruction set'),
  decnumber: () => {
    const build = ['decnumber.c', '-I/usr/include/decnumber', '-ldecnumber'];
    return library('decNumber', 'libdfp-dev', build, unitRoundings);
  },
  intel: () =>
    library("Intel's library", 'libintelrdfpmath-dev', ['intel.c', '-lbidgcc000'], intelRoundings),
  reference: () => ({
    title: 'the reference',
    ...everything,
    prepare: async () => ({ kind: 'reference' }),
  }),
};

export const targetNames = Object.keys(named);

export interface SubjectFlags {
  readonly target?: string;
  readonly unit?: string;
  readonly command?: string;
  readonly anyNan?: boolean;
}

export function chooseSubject(flags: SubjectFlags): Subject {
  const subject = strictSubject(flags);
  if (!flags.anyNan) return subject;
  return {
    ...subject,
    flags: [...subject.flags, '--any-nan'],
    anyNan: true,
    prepare: async (host, timeout) => ({ ...(await subject.prepare(host, timeout)), anyNan: true }),
  };
}

function strictSubject({ target, unit: unitName, command }: SubjectFlags): Subject {
  if (command !== undefined) {
    if (command.trim() === '') throw new Failure(messages.emptyCommand('--command'));
    return {
      title: 'the command',
      flags: ['--command', command],
      ...everything,
      prepare: async (_, timeout) => ({ kind: 'program', command, timeout }),
    };
  }
  if (unitName !== undefined) return { ...unit(unitName), flags: ['--unit', unitName] };
  if (target === undefined) return { ...named.unit(), flags: [] };
  return { ...named[choice('target', target, targetNames)](), flags: ['--target', target] };
}
