// `--unit-command`: a decimal unit that puts each instruction to a user's program.

import * as messages from '../../diagnostics/catalogue/verify.ts';
import { Failure } from '../../driver/failure.ts';
import { defaultUnit } from '../../simulator/units/default.ts';
import {
  type DecimalOperation,
  type DecimalUnit,
  port,
  readPort,
  writePort,
} from '../../simulator/units/unit.ts';
import { type Operation, operationsIn } from '../vectors/operations.ts';
import { parseAnswer, requestLine } from './protocol.ts';

/** The command stopped working at this request. */
export function failureAt(request: string, text: string): Failure {
  const failure = new Failure({ severity: 'error', text });
  failure.message += new Failure(messages.atRequest(request)).message;
  return failure;
}

/** An instruction that is answered with `skip` goes to `declined`, and to the default unit. */
export function commandUnit(ask: (line: string) => string, declined: () => void): DecimalUnit {
  const asking = (operation: Operation): DecimalOperation => {
    const { mnemonic, inputs, output, arity } = operation;
    const starts = [port.a, port.b, port.c].slice(0, arity);
    return (words, rounding) => {
      const operands = starts.map((start) => readPort(words, start, inputs[0].width / 32));
      const request = { operation, rounding, operands };
      const line = requestLine(request);
      const answer = ask(line);
      if (answer.trim() === 'skip') {
        declined();
        return defaultUnit[mnemonic](words, rounding);
      }
      const outcome = parseAnswer(request, answer);
      if (!outcome) throw failureAt(line, messages.nonsense(answer, output.width).text);
      const isOrder = output.type.kind === 'code';
      if (isOrder && outcome.bits > 3n) throw failureAt(line, messages.notAnOrder(answer).text);
      writePort(words, port.result, isOrder ? 1 : output.width / 32, outcome.bits);
      return outcome.flags;
    };
  };
  return Object.fromEntries(
    operationsIn('ext').map((operation) => [operation.mnemonic, asking(operation)]),
  );
}
