// The files that a page may load only later, such as an image in a branch that is not shown at first.
import path from 'node:path'
import { isCode, isMedia } from '../discover/folder'
import { mapHolders } from './html-addresses'
import { addressesIn, targetOf } from './links'
import type { Published, TextOutput } from './publisher'
import { stringsInJson, stringsInScript } from './script-strings'
import { fillHoles, HOLE } from './text-patterns'

/** What a script or a page's state holds. */
interface Mentions {
  strings: Set<string>
  /** The addresses in the attributes of markup, such as Solid's templates. */
  inMarkup: string[]
  /** What would be an address if its string were used as a URL, a `srcset` or CSS. */
  possible: string[]
  /** The strings that name a `_` folder, with which a template such as `${folder}/a.png` may start. */
  folders: string[]
}

/** A script that pages share is parsed once. */
const parsed = new WeakMap<TextOutput, Mentions>()

/**
 * The files among `unpublished` that a script or a state names. A string is only a sign of an address, so it brings
 * media and nothing else. Markup brings any file but code and what the build has imported as data.
 */
export function assetsOfScripts(
  pages: Published[],
  unpublished: Map<string, { isImported: boolean }>,
  base: string,
): Set<string> {
  const found = new Set<string>()
  const candidates = [...unpublished].flatMap(([name, { isImported }]) =>
    isMedia(name) || !(isCode(name) || isImported) ? name : [],
  )
  const linkable = new Set(candidates)
  const media = candidates.filter(isMedia)
  // Most scripts name no such file, and a search for the endings saves parsing them.
  const endings = [...new Set(candidates.map((name) => path.posix.extname(name) || path.posix.basename(name)))]
  const hasEnding = (text: string): boolean => endings.some((ending) => text.includes(ending))

  for (const { route, assets, state = '{}' } of candidates.length > 0 ? pages : []) {
    const scripts = assets.flatMap(([, output]) => (output.kind === 'script' ? output : []))
    if (!hasEnding(state) && !scripts.some(({ text }) => hasEnding(text))) continue
    const mentions = [...scripts.map(mentionsInScript), mentionsIn(stringsInJson(state))]
    const folder = route.slice(0, route.lastIndexOf('/') + 1)
    const targetsOf = (addresses: string[]) => addresses.flatMap((address) => targetOf(address, folder, base) ?? [])
    const isKnown = (part: string) => /^\d*$/.test(part) || mentions.some(({ strings }) => strings.has(part))

    for (const target of targetsOf(mentions.flatMap(({ inMarkup }) => inMarkup))) {
      if (linkable.has(target)) found.add(target)
    }
    const folders = mentions.flatMap((each) => each.folders)
    const inFolders = (address: string) => folders.map((prefix) => prefix + address.slice(HOLE.length))
    const possible = mentions.flatMap((each) => each.possible)
    const prefixed = possible.filter((address) => address.startsWith(HOLE)).flatMap(inFolders)
    for (const target of targetsOf([...possible, ...prefixed])) {
      if (linkable.has(target) && isMedia(target)) found.add(target)
      if (!target.includes(HOLE)) continue
      // `/_art/${name}.png` brings the files whose names the page holds, and not the whole folder.
      for (const name of media) if (fillHoles(target, name)?.every(isKnown)) found.add(name)
    }
  }
  return found
}

function mentionsInScript(script: TextOutput): Mentions {
  if (!parsed.has(script)) parsed.set(script, mentionsIn(stringsInScript(script.text)))
  return parsed.get(script)!
}

function mentionsIn(strings: string[]): Mentions {
  const inMarkup: string[] = []
  const possible = new Set<string>()
  for (const text of strings.filter((each) => /[./]/.test(each) || each.startsWith(HOLE + HOLE))) {
    if (text.includes('<')) {
      mapHolders(text, ({ value, syntax }) => {
        inMarkup.push(...addressesIn(value, syntax))
        return value
      })
    }
    // Without its descriptors, a `srcset` could not be told from prose that starts with a file's name.
    const inSrcset = /\s[\d.\ue000]+[wx]\s*(,|$)/.test(text) ? addressesIn(text, 'srcset') : []
    for (const address of [text, ...inSrcset, ...addressesIn(text, 'css')]) possible.add(address)
  }
  const folders = strings.filter((text) => /^([\w./-]*\/)?_[\w/-]+$/.test(text) && text.includes('/'))
  return { strings: new Set(strings), inMarkup, possible: [...possible], folders }
}
