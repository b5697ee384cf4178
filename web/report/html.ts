// Puts the data, the script and the style sheet into one file.

import type { CompilerHost } from '../../driver/host.ts';
import { packageFolder } from '../../driver/installation.ts';
import type { Report } from './model.ts';

/**
 * All that comes from the user travels as JSON, in which no `<` is left to end the element. The
 * script then shows it only through text nodes.
 */
export function pageOf(report: Report, host: CompilerHost): string {
  const bundled = (name: string) =>
    new TextDecoder().decode(host.readInput(`${packageFolder(host, 'report')}/${name}`));
  const data = JSON.stringify(report).replaceAll('<', '\\u003c');
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>dfpcc report</title>
<style>${bundled('page.css')}</style>
</head>
<body>
<noscript>This report needs JavaScript. It loads nothing from the network.</noscript>
<script id="report" type="application/json">${data}</script>
<script>${bundled('page.js')}</script>
</body>
</html>
`;
}
