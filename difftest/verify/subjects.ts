// What `--target`, `--unit` and `--command` can name, and how each is made ready.

import * as messages from '../../diagnostics/catalogue/verify.ts';
import { Failure } from '../../driver/failure.ts';
import { packageFolder, type RuntimeVariant, runtimeVariants } from '../../driver/installation.ts';
import { chooseUnit } from '../../driver/unit-flag.ts';
import { Rounding, unitRoundings } from '../../runtime/decimal/core.ts';
import { units } from '../../simulator/units/table.ts';
import { choice, shellWord } from '../campaign/flags.ts';
import type { CampaignHost } from '../campaign/host.ts';
import { isInstruction, type Operation } from '../vectors/operations.ts';
import type { Capabilities } from './selection.ts';
import type { VerifyTarget } from './target.ts';

export interface Subject extends Capabilities {
  /** The flags that name it on a command line. */
  readonly flags: readonly string[];
  /** Whether any quiet NaN passes for another. */
  readonly anyNan?: boolean;
  prepare(host: CampaignHost, timeout: number, asked: readonly Operation[]): Promise<VerifyTarget>;
}

type Description = Omit<Subject, 'flags'>;

const everything = { has: () => true, roundings: unitRoundings };

const isOurs = ({ set }: Operation) => set !== 'extension';

function unit(name: string): Description {
  chooseUnit(name);
  return {
    title: name === 'default' ? 'the simulated unit' : `the ${name} unit`,
    // Our models would leave an extension's instructions to the default unit.
    has:
      name === 'default' || units[name]?.isFile
        ? isInstruction
        : (operation) => isInstruction(operation) && isOurs(operation),
    encoding: 'dpd',
    roundings: unitRoundings,
    prepare: async () => ({ kind: 'unit', name }),
  };
}

function runtime(variant: RuntimeVariant, build: string): Description {
  const { encoding } = runtimeVariants[variant];
  return {
    title: `the C runtime ${build}`,
    ...everything,
    has: isOurs,
    encoding,
    async prepare(host, _, asked) {
      // The compiler is most of the package, and no other subject needs it loaded.
      const { buildRuntimeAdapter } = await import('./runtime-adapter.ts');
      const isWhole = asked.some(({ set }) => set === 'library');
      return { kind: 'software', executable: buildRuntimeAdapter(host, variant, isWhole) };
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
  capabilities: Omit<Capabilities, 'title'>,
): Description {
  return {
    title,
    ...capabilities,
    anyNan: true,
    async prepare(host, timeout) {
      const path = `${packageFolder(host, 'adapters')}/${source}`;
      const built = host.buildNative(['-O2', path, ...libraryFlags]);
      if ('errors' in built) {
        const cause =
          /^.*(error|cannot|undefined).*/m.exec(built.errors)?.[0] ?? built.errors.trim();
        throw new Failure(messages.cannotBuildAdapter(title, debian, cause));
      }
      return { kind: 'program', command: shellWord(built.path), timeout, anyNan: true };
    },
  };
}

const intelRoundings = unitRoundings.filter(
  (rounding) => rounding !== Rounding.awayFromZero && rounding !== Rounding.tiesTowardZero,
);

const decNumberOperations = /^df(add|sub|mul|div|madd|msub|quant)[dq]$/;

/** As adapters/intel.c has them. */
const intelStems =
  `add sub mul div madd msub quant sqrt mod rem rint nearbyint ceil floor trunc round
  roundeven scalb logb nextup nextdown total totalmag samequant class parse`.split(/\s+/);
const isIntels = ({ mnemonic }: Operation) =>
  intelStems.includes(mnemonic.slice(2, -1)) ||
  /^df([sdqx]|b32|b64)to([sdqx]|b32|b64)$/.test(mnemonic);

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
    return library('decNumber', 'libdfp-dev', build, {
      has: ({ mnemonic }) => decNumberOperations.test(mnemonic),
      roundings: unitRoundings,
      encoding: 'dpd',
    });
  },
  intel: () =>
    library("Intel's library", 'libintelrdfpmath-dev', ['intel.c', '-lbidgcc000', '-lm'], {
      has: isIntels,
      roundings: intelRoundings,
      encoding: 'bid',
    }),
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
    prepare: async (...given) => ({ ...(await subject.prepare(...given)), anyNan: true }),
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
