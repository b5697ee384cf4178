// Plants stuck-at faults in random gates of the base unit, one at a time, and counts those that
// the default campaign of `verify` catches. The rest meet `verify --sparse`.

import { mnemonicsOf } from '../../backend/isa/subset.ts';
import { defaultCount } from '../../difftest/vectors/generate.ts';
import { operationsIn } from '../../difftest/vectors/operations.ts';
import { blockSize, orderedCases } from '../../difftest/vectors/order.ts';
import { Random } from '../../difftest/vectors/random.ts';
import { isRight } from '../../difftest/vectors/vector.ts';
import { flatten, type Netlist } from '../../hardware/netlist/flatten.ts';
import { type Gate, isGate, pathOf } from '../../hardware/netlist/model.ts';
import { decimalUnit } from '../../hardware/unit/dfpu.ts';
import { packRequests, UnitDriver, unpackAnswers } from '../../hardware/unit/driver.ts';
import { unitRoundings } from '../../runtime/decimal/core.ts';

interface Fault {
  readonly place: number;
  readonly gate: Gate;
  readonly value: 0 | 1;
}

function randomFaults({ cells }: Netlist, count: number): Fault[] {
  const random = new Random(1, 0);
  const gates = cells.flatMap(({ origin }, place) =>
    origin && isGate(origin) ? [{ place, gate: origin }] : [],
  );
  return Array.from({ length: count }, () => ({
    ...random.pick(gates),
    value: random.pick([0, 1] as const),
  }));
}

/** The cases of `verify --isa base` in batches, with the sound unit's answers, once checked. */
function campaign(driver: UnitDriver, sparse: boolean) {
  const operations = operationsIn('base');
  const count = defaultCount(operations.length);
  const plan = { operations, roundings: unitRoundings, seed: 1, count, sparse };
  return Array.from({ length: Math.ceil(count / blockSize) }, (_, block) => {
    const end = Math.min(count, (block + 1) * blockSize);
    const vectors = [...orderedCases(plan, [{ start: block * blockSize, end }])];
    const requests = packRequests(vectors);
    const answers = driver.run(requests);
    const outcomes = answers && unpackAnswers(answers);
    if (answers && outcomes?.every((outcome, at) => isRight(vectors[at], outcome))) {
      return { requests, answers };
    }
    throw new Error('the unit fails without a fault');
  });
}

export function benchFaults(faultCount = 200): void {
  const netlist = flatten(decimalUnit({ mnemonics: mnemonicsOf(['base']) }));
  const driver = new UnitDriver(netlist);
  let faults = randomFaults(netlist, faultCount);
  for (const sparse of [false, true]) {
    const batches = campaign(driver, sparse);
    const before = faults.length;
    faults = faults.filter(({ place, value }) => {
      driver.evaluator.stick(place, value);
      driver.reset();
      const escapes = batches.every(({ requests, answers }) =>
        driver.run(requests)?.every((word, at) => word === answers[at]),
      );
      driver.evaluator.stick(place);
      driver.reset();
      return escapes;
    });
    const name = `verify${sparse ? ' --sparse' : ''}`;
    console.log(`${name} catches ${before - faults.length} of ${before} faults.`);
    for (const { place, gate, value } of faults) {
      console.log(
        `  left: ${pathOf(gate.module).join('.')}, ${gate.kind} ${place} stuck at ${value}`,
      );
    }
  }
}
