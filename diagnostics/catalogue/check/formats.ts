// The checker's warnings about the formats of `printf` and `scanf`.

import { note, warning } from '../../message.ts';

/** Nothing sensible is printed where a decimal is involved, so that warning needs no `-Wall`. */
export const formatMismatch = (
  conversion: string,
  wanted: string,
  given: string,
  isDecimal: boolean,
) =>
  warning(
    'format',
    `'${conversion}' takes ${wanted}, but the argument has type ${given}`,
    isDecimal ? 'default' : 'all',
  );
export const useConversion = (conversion: string) => note(`use '${conversion}' for this argument`);
export const starNeedsInt = (conversion: string, given: string) =>
  warning(
    'format',
    `the '*' in '${conversion}' takes 'int', but the argument has type ${given}`,
    'all',
  );
export const writesToConst = (conversion: string) =>
  warning('format', `'${conversion}' writes into a constant object`, 'all');
export const invalidConversion = (conversion: string, isUnfinished: boolean) =>
  warning(
    'format',
    `${isUnfinished ? 'unfinished' : 'invalid'} conversion '${conversion}' in format`,
    'all',
  );
export const missingArgument = (conversion: string) =>
  warning('format', `no argument is left for '${conversion}'`, 'all');
export const extraArguments = () =>
  warning('format-extra-args', 'the format does not use this argument', 'all');
