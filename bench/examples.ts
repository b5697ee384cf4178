// The five financial examples as whole programs: what the decimal unit saves over software.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../cli/installation.ts';
import { formatTable } from '../diagnostics/table.ts';
import { figure } from '../diagnostics/wording.ts';
import { differences, outcomeOf } from '../difftest/programs/outcome.ts';
import { compile } from '../driver/index.ts';
import { saveChart } from './chart.ts';
import { geometricMean } from './mean.ts';

const examples = ['telco', 'interest', 'euro', 'tax', 'risk'];

const builds = {
  hardware: ['-mhard-dfp'],
  'software DPD': ['-msoft-dfp'],
  'software BID': ['-msoft-dfp', '-mdfp-encoding=bid'],
};

const times = (ratio: number) => `${ratio.toFixed(2)}x`;

function cyclesOf(name: string): number[] {
  const source = readFileSync(join(packageRoot, 'examples', `${name}.c`), 'utf8');
  const outcomes = Object.values(builds).map((flags) => {
    const { executable } = compile(source, { flags: ['-O2', ...flags] });
    return outcomeOf(executable, { world: {}, options: { timing: true } });
  });
  if (outcomes.some((each) => each.status !== 0 || differences(outcomes[0], each).length > 0)) {
    throw new Error(`the builds of ${name} do not agree`);
  }
  return outcomes.map(({ cycles }) => cycles);
}

export function benchExamples(): void {
  const results = examples.map((name) => {
    const cycles = cyclesOf(name);
    const [hardware, ...software] = cycles;
    return { name, cycles, speedUps: software.map((each) => each / hardware) };
  });
  const means = [0, 1].map((at) => geometricMean(results.map(({ speedUps }) => speedUps[at])));
  console.log(
    formatTable([
      ['cycles', ...Object.keys(builds), 'over DPD', 'over BID'],
      ...results.map(({ name, cycles, speedUps }) => [
        name,
        ...cycles.map(figure),
        ...speedUps.map(times),
      ]),
      ['geometric mean', '', '', '', ...means.map(times)],
    ]),
  );
  saveChart('examples', {
    title: 'Speed-up of whole programs with the five decimal instructions',
    series: ['over software DPD', 'over software BID'],
    groups: results.map(({ name, speedUps }) => [name, speedUps]),
    format: times,
    mark: 1,
  });
}
