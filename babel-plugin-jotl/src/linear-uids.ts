import type { NodePath, PluginObj } from '@babel/core'

/**
 * Babel's `generateUid` counts up from 1 for every name, and Solid's preset asks for one per element, so its time
 * grows with the square of a file. This gives the scopes of one file a counter for each name to go on from.
 */
export function countUids(program: NodePath): void {
  const root = program.scope.getProgramParent()
  const next = new Map<string, number>()
  // Every name in the file, in any scope, is among the program's references or globals.
  const isTaken = (uid: string): boolean => root.hasReference(uid) || root.hasGlobal(uid) || root.hasUid(uid)
  root.generateUid = (name = 'temp'): string => {
    const base = `_${name.replace(/[^\p{ID_Continue}$]/gu, '').replace(/^_+|\d+$/g, '')}`
    let count = next.get(base) ?? 1
    while (isTaken(count > 1 ? base + count : base)) count++
    next.set(base, count + 1)
    const uid = count > 1 ? base + count : base
    root.references[uid] = root.uids[uid] = true
    return uid
  }
}

/** Hands the program's counter, if it has one, to a scope within it. */
export function shareUids({ scope }: NodePath): void {
  const root = scope.getProgramParent()
  if (Object.hasOwn(root, 'generateUid')) scope.generateUid = root.generateUid
}

/** Both as a plugin, to go before Solid's preset. */
export const linearUids = (): PluginObj => ({
  name: 'jotl-linear-uids',
  visitor: { Program: countUids, Function: shareUids },
})
