// A bundle of its own. The command's runs as a `vm.Script`, in which `import()` does not work.

export const importFile = (url: string): Promise<{ default?: unknown }> => import(url);
