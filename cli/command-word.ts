/** Whether a first argument has the form of a command's name, and not of a flag or a usual file. */
export const mayNameCommand = (word = ''): boolean => /^[a-z]+$/.test(word);
