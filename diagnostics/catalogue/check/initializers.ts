// The checker's messages about initialisers. Types come already quoted.

import { error, warning } from '../../message.ts';

export const initializerNotConstant = () =>
  error('the initializer of a static object must be a constant');
export const constexprChangesValue = (from: string, to: string) =>
  error(`a 'constexpr' object of type ${to} cannot hold this ${from} value exactly`);
export const excessElements = (type: string) =>
  warning('excess-initializers', `too many initializers for ${type}`);
export const stringTooLong = (length: number, type: string) =>
  warning('excess-initializers', `a string of ${length} characters is too long for ${type}`);
export const wrongStringType = (type: string) =>
  error(`this kind of string literal cannot initialize ${type}`);
export const arrayNeedsBraces = (type: string) =>
  error(`the initializer of ${type} must be a list in braces`);
export const designatorForScalar = (type: string) =>
  error(`a designator cannot initialize ${type}, which has no parts`);
export const indexForNonArray = (type: string) =>
  error(`an index cannot designate part of ${type}, which is not an array`);
export const indexOutOfRange = (index: bigint, type: string) =>
  error(`index ${index} is outside ${type}`);
export const emptyRange = () => error('the range of indices is empty');
export const tooManyElements = (limit: number) =>
  error(`ranges give this initializer more than the limit of ${limit} elements`);
export const automaticFlexibleMember = () =>
  error('a flexible array member can be initialized only in a static object');
export const tooLargeToStore = (size: number, limit: number) =>
  error(`this initializes ${size} bytes, and the limit is ${limit} unless all are zero`);
export const innerFlexibleMember = () =>
  error('a flexible array member cannot be initialized inside an array or another structure');
