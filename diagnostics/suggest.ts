import { distance } from 'fastest-levenshtein';

/** The candidate that `typed` is most likely a misspelling of, if any is close enough. */
export function nearest(typed: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  let bestDistance = Math.floor((typed.length + 2) / 3) + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - typed.length) >= bestDistance) continue;
    const apart = swapsNeighbours(typed, candidate) ? 1 : distance(typed, candidate);
    if (apart > 0 && apart < bestDistance && apart < typed.length) {
      best = candidate;
      bestDistance = apart;
    }
  }
  return best;
}

function swapsNeighbours(a: string, b: string): boolean {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return at + 1 < a.length && a.slice(0, at) + a[at + 1] + a[at] + a.slice(at + 2) === b;
}

/** The tail of a message, empty where there is nothing to suggest. */
export function didYouMean(suggestion: string | undefined): string {
  return suggestion === undefined ? '' : `; did you mean '${suggestion}'?`;
}
