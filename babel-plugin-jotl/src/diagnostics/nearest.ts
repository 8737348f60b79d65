import { distance } from 'fastest-levenshtein'

const LONGEST_NAME = 64

/** The candidate that `name` most likely misspells, if any is close. */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  if (name.length > LONGEST_NAME) return undefined
  let best: string | undefined
  let least = name.length < 4 ? 2 : Math.max(3, Math.floor(name.length / 3) + 1)
  for (const candidate of candidates) {
    const edits = editsBetween(name.toLowerCase(), candidate.toLowerCase())
    if (edits < least) [best, least] = [candidate, edits]
  }
  return best
}

/** Two neighbours in the wrong order are one slip, so `crad` is as near to `card` as anything. */
function editsBetween(typed: string, meant: string): number {
  const edits = distance(typed, meant)
  if (edits !== 2 || typed.length !== meant.length) return edits
  let at = 0
  while (typed[at] === meant[at]) at++
  return typed[at] === meant[at + 1] && typed[at + 1] === meant[at] ? 1 : 2
}
