/** The extensions that are loaded, for a command line that repeats this one. */
export const extensionFiles: string[] = [];
