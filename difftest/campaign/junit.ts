export interface TestCase {
  readonly name: string;
  /** A `failure` is a wrong answer, an `error` could not be finished, and `skipped` was not tried. */
  readonly problem?: {
    readonly kind: 'failure' | 'error' | 'skipped';
    readonly message: string;
    readonly details: string;
  };
}

/** XML 1.0 cannot hold most control characters at all. */
function escaped(text: string): string {
  return text
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/[^\t\n\P{Cc}]/gu, '?');
}

export function junitReport(suite: string, cases: readonly TestCase[]): string {
  const count = (kind: string) => cases.filter(({ problem }) => problem?.kind === kind).length;
  const problems = `failures="${count('failure')}" errors="${count('error')}"`;
  const counts = `tests="${cases.length}" ${problems} skipped="${count('skipped')}"`;
  const elements = cases.map(({ name, problem }) => {
    const start = `    <testcase classname="${escaped(suite)}" name="${escaped(name)}"`;
    if (!problem) return `${start}/>\n`;
    const { kind, message, details } = problem;
    const inner = `<${kind} message="${escaped(message)}">${escaped(details)}</${kind}>`;
    return `${start}>\n      ${inner}\n    </testcase>\n`;
  });
  return `<?xml version="1.0" encoding="UTF-8"?>
<testsuites ${counts}>
  <testsuite name="${escaped(suite)}" ${counts}>
${elements.join('')}  </testsuite>
</testsuites>
`;
}
