// `verify --explain`: one case, with the digits at each stage of a unit's datapath.

import { nothingToExplain } from '../../diagnostics/catalogue/units.ts';
import { Failure } from '../../driver/failure.ts';
import { chooseUnit } from '../../driver/unit-flag.ts';
import { Transcript } from '../../simulator/units/probe.ts';
import { units } from '../../simulator/units/table.ts';
import { outcomeText, roundingName } from '../vectors/dectest-vector.ts';
import type { Vector } from '../vectors/vector.ts';
import { unitImplementation } from './implementation.ts';
import { answerLine, requestLine } from './protocol.ts';

export async function explain(unit: string | undefined, vector: Vector): Promise<string> {
  const transcript = new Transcript();
  const { name, operations } = chooseUnit(unit, transcript);
  const models = Object.keys(units).filter((model) => !units[model].isOpaque);
  if (!models.includes(name.split(/[:,]/)[0])) throw new Failure(nothingToExplain(models));
  await unitImplementation(operations)([vector].values(), (_, outcome) => {
    transcript.stage('Result and flags');
    transcript.note(`${answerLine(vector, outcome)}  ${outcomeText(vector.operation, outcome)}`);
  });
  return `${requestLine(vector)}  (${roundingName(vector.rounding)})\n\n${transcript}\n`;
}
