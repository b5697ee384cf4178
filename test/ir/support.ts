import { PassContext } from '../../ir/passes/context.ts';
import { eliminateDeadCode } from '../../ir/passes/eliminate-dead-code.ts';
import { fold } from '../../ir/passes/fold.ts';
import { PassManager } from '../../ir/passes/manager.ts';
import { simplifyControlFlow } from '../../ir/passes/simplify-control-flow.ts';
import { functionPasses } from '../../ir/passes/table.ts';
import { defaultTarget } from '../../ir/target.ts';
import { parseModule } from '../../ir/text/parse.ts';
import { printFunction } from '../../ir/text/print.ts';
import { verifyFunction } from '../../ir/verify.ts';

export const cleanUp = [fold, simplifyControlFlow, eliminateDeadCode];

/**
 * A function `@f` whose parameters are `%0`, `%1` and so on, from a signature such as
 * `i32 i64 -> i32`. The body goes on from the entry block.
 */
export function fn(signature, body, { name = 'f', linkage = 'external', slots = [] } = {}) {
  const [parameters, results] = signature.split('->').map((list) => list.match(/\w+/g) ?? []);
  const pieces = (types) =>
    types.map((type, index) => `${type}${type === 'i32' ? '.s32' : ''}@${8 * index}`).join(', ');
  return [
    `function @${name} ${linkage} (${pieces(parameters)}) -> (${pieces(results)}) {`,
    ...slots.map((size, index) => `slot $${index} size=${size} align=${Math.min(size, 8)}`),
    'b0:',
    ...parameters.map((type, index) => `%${index} = ${type} parameter index=${index}`),
    body,
    '}\n',
  ].join('\n');
}

/** The last function's body after the passes, without its parameters or indentation. */
export function after(passes, text, target = {}, settings = {}) {
  const module = parseModule(text);
  module.encoding ??= 'dpd';
  const options = {
    level: 2,
    target: { ...defaultTarget, ...target },
    hasInstruction: () => false,
    verify: true,
    ...settings,
  };
  const context = new PassContext(module, options);
  context.surveyVariables();
  context.countReferences();
  const last = module.functions.at(-1);
  for (const other of module.functions.slice(0, -1)) context.summarise(other);
  verifyFunction(last);
  const names = Object.keys(functionPasses);
  const steps = passes.map((pass) => names.find((name) => functionPasses[name].run === pass));
  new PassManager(functionPasses, last, context).run(steps);
  return lines(printFunction(last)).filter((line) => !/^(function|b0:|})| parameter /.test(line));
}

export function lines(text) {
  return text
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
}

export const count = (body, word) => body.filter((line) => line.includes(word)).length;
