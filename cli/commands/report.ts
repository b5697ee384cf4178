import type { Command } from 'commander';
import * as messages from '../../diagnostics/catalogue/driver.ts';
import { figure } from '../../diagnostics/wording.ts';
import { Failure } from '../../driver/failure.ts';
import type { Invocation } from '../../driver/flags/parse.ts';
import { unitHelp } from '../../driver/unit-flag.ts';
import { comparisonOf, gatherReport } from '../../web/report/gather.ts';
import { pageOf } from '../../web/report/html.ts';
import { builds, type Report } from '../../web/report/model.ts';
import { commandHost } from '../compiler-host.ts';
import { type LaunchFlags, launchOf } from '../diff/launch.ts';
import { writeStream } from '../files.ts';
import { writeOutputs } from '../outputs.ts';
import { checkOutput } from '../overwrite-guard.ts';
import { timingHelp } from '../run/timing-file.ts';
import { addFolder, addVariable, countFor, environmentHelp } from '../run/values.ts';
import { sharedSimulating, tuneForSimulating } from '../tuning.ts';
import { BuildingCommand } from './building.ts';

interface ReportFlags extends LaunchFlags {
  readonly output: string;
}

const examples = `Examples:
  dfpcc report examples/telco.c -o telco.html -- 1000
  dfpcc report -mdfp-isa=ext -ffp-contract=on examples/interest.c`;

export function reportCommand(): Command {
  const command = new BuildingCommand('report');
  const limit = '--max-instructions';
  return command
    .description(
      'Build a program for hardware and for software, run both, and write one web page with its ' +
        'source, IR, assembly and cycles side by side.',
    )
    .option('-o, --output <file>', 'the page to write', 'report.html')
    .option('--unit <name>', unitHelp)
    .option('--timing <file>', timingHelp)
    .option('--dir <folder>', 'let the program read files there (may be repeated)', addFolder)
    .option('--env <setting>', environmentHelp, addVariable)
    .option(`${limit} <n>`, 'stop each run after about this many (default: 5e9)', countFor(limit))
    .addHelpText('after', examples)
    .action((flags: ReportFlags) => writeReport(command.invocation, flags));
}

function writeReport(invocation: Invocation, flags: ReportFlags): void {
  const { inputs } = invocation;
  const host = commandHost(sharedSimulating);
  if (inputs.length === 0) throw new Failure(messages.noInputs());
  checkOutput(flags.output, inputs);
  if (!inputs.some(({ language }) => language === 'c')) {
    // If the file is missing, report that instead.
    if (inputs[0].language !== 'library') host.readInput(inputs[0].name);
    throw new Failure(messages.needsSources('report'));
  }
  tuneForSimulating();
  const report = gatherReport(comparisonOf(invocation), launchOf(invocation, flags, host), host);
  const settings = [...modelSettings(flags), ...report.settings];
  writeOutputs([{ path: flags.output, content: pageOf({ ...report, settings }, host) }]);
  writeStream('stderr', summary(report, flags.output));
}

function modelSettings({ unit, timing }: ReportFlags): string[] {
  return [...(unit ? [`--unit ${unit}`] : []), ...(timing ? [`--timing ${timing}`] : [])];
}

function summary(report: Report, path: string): string {
  const cycles = builds.map((name) => `${figure(report.builds[name].cycles)} cycles in ${name}`);
  const faults = builds.flatMap((name) => {
    const { fault } = report.builds[name];
    return fault ? `${name}: ${fault}` : [];
  });
  const differences = report.differences.map((text) => `the builds differ in ${text}\n`);
  if (!report.isCompared) faults.push('the builds were not compared, since one was stopped\n');
  return [...faults, ...differences, `${path}: ${cycles.join(', ')}\n`].join('');
}
