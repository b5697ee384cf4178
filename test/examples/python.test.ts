import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { describeWith, runTool } from '../support/references.ts';
import { buildC, runC, runUnderQemu } from '../support/toolchain.ts';

const path = (name) => fileURLToPath(new URL(name, import.meta.url));

describe.each(['telco', 'interest', 'euro', 'tax', 'risk'])('examples/%s.c', (name) => {
  const source = readFileSync(path(`../../examples/${name}.c`), 'utf8');
  const expected = () => ({ status: 0, stdout: runTool('python3', [path('reference.py'), name]) });

  describeWith(['python'], "beside Python's decimal", () => {
    it.each(['-mhard-dfp', '-msoft-dfp'])('prints the same with %s', (flag) => {
      expect(runC(source, [flag, '-Wall', '-Werror'])).toMatchObject(expected());
    });
  });

  describeWith(['python', 'qemu'], 'under QEMU', () => {
    it('prints the same with its decimal instructions emulated', () => {
      expect(runUnderQemu(buildC(source, ['-mdfp-emulate']))).toMatchObject(expected());
    });
  });
});
