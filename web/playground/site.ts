// The playground's files, which name each other only by relative addresses.

import type { Example } from './program.ts';

export const siteFiles = {
  index: 'index.html',
  script: 'playground.js',
  style: 'playground.css',
  worker: 'worker.js',
  headers: 'headers.bin',
  sysroot: 'sysroot.bin',
  notices: 'notices.txt',
} as const;

/** The browser itself then keeps the page from asking anything of another host. */
const policy = [
  "default-src 'self'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "style-src 'self' 'unsafe-inline'",
  'img-src data:',
  "base-uri 'none'",
].join('; ');

const icon = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32">
<rect width="32" height="32" rx="7" fill="#00796b"/><circle cx="9.5" cy="22" r="2.5" fill="#fff"/>
<path d="M15 12l6-3v15" fill="none" stroke="#fff" stroke-width="4" stroke-linejoin="round"/></svg>`;

/** Marks the page as ours, so that writing the site again may replace it. */
export const siteTitle = '<title>dfpcc playground</title>';

export function indexPage(examples: readonly Example[]): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<link rel="icon" href="data:image/svg+xml,${encodeURIComponent(icon)}">
${siteTitle}
<link rel="stylesheet" href="${siteFiles.style}">
<script defer src="${siteFiles.script}"></script>
</head>
<body>
<noscript>The playground needs JavaScript, since the compiler runs in this page.</noscript>
<script id="examples" type="application/json">${JSON.stringify(examples).replaceAll('<', '\\u003c')}</script>
</body>
</html>
`;
}
