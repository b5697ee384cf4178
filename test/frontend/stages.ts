import { Abandoned, Diagnostics } from '../../diagnostics/diagnostics.ts';
import { displayText, sourceText } from '../../diagnostics/encoding.ts';
import { renderDiagnostics } from '../../diagnostics/render.ts';
import { parseSource, preprocessSource } from '../../frontend/index.ts';

/** Options whose files are the given texts or bytes. */
export function withFiles(files: Record<string, string | Uint8Array>, options = {}) {
  const read = (path: string) => {
    const content = files[path.replace(/^\.\/|\w+\/\.\.\//g, '')];
    return typeof content === 'string' ? new TextEncoder().encode(content) : content;
  };
  return { files: { read }, ...options };
}

/** Runs a stage on `main.c`. The result is absent if the stage gave up. */
export function attempt(stage, source: string, options = {}, flags: string[] = []) {
  const diagnostics = new Diagnostics(flags);
  let result: unknown;
  try {
    result = stage('main.c', sourceText(source), diagnostics, options);
  } catch (error) {
    if (!(error instanceof Abandoned)) throw error;
  }
  const output = renderDiagnostics(diagnostics);
  const headings = output.split('\n').filter((line) => /^\S+: (error|warning|note): /.test(line));
  return { result, diagnostics, output, headings };
}

function succeed(stage, source: string, options) {
  const { result, output } = attempt(stage, source, options);
  if (output !== '') throw new Error(output);
  return result;
}

/** The preprocessed text, on one line. */
export function expand(source: string, options = {}) {
  const plain = (...given) => preprocessSource(...given, 'plain');
  return displayText(succeed(plain, source, options).text)
    .replace(/\s+/g, ' ')
    .trim();
}

export function syntaxOf(source: string, options = {}) {
  return succeed(parseSource, source, options).unit.items;
}
