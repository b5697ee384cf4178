// `diff program.c`, from its flags to the comparison of its builds.

import * as messages from '../../diagnostics/catalogue/driver.ts';
import { isSource } from '../../driver/build.ts';
import { Failure } from '../../driver/failure.ts';
import type { Invocation } from '../../driver/flags/parse.ts';
import type { CompilerHost } from '../../driver/host.ts';
import { buildRuntimeAdapter } from '../verify/runtime-adapter.ts';
import { alternativeWays, Program, standardWays } from './builds.ts';
import { type Comparison, compareWays, type Settings } from './compare.ts';

export interface BuildChoice {
  readonly alternatives?: boolean;
  readonly bid: boolean;
}

export function requireSources({ inputs }: Invocation, host: CompilerHost): void {
  if (inputs.length === 0) throw new Failure(messages.noInputs());
  if (inputs.some(isSource)) return;
  // If the file is missing, report that instead.
  if (inputs[0].language === 'object') host.readInput(inputs[0].name);
  throw new Failure(messages.needsSources('diff'));
}

export function compareProgram(
  host: CompilerHost,
  { options, inputs }: Invocation,
  { alternatives, bid }: BuildChoice,
  launch: Omit<Settings, 'adapter'>,
): Comparison {
  const ways = (alternatives ? alternativeWays : standardWays)(options).filter(
    ({ target }) => bid || target.encoding !== 'bid',
  );
  let executable: Uint8Array | undefined;
  const adapter = (): Uint8Array => {
    executable ??= buildRuntimeAdapter(host, 'soft');
    return executable;
  };
  const settings = { ...launch, adapter, ranksRoutines: alternatives };
  return compareWays(new Program(inputs, options, host), ways, settings);
}
