import fs from 'node:fs'
import path from 'node:path'
import { UsageError, type Command } from '../command'
import { shown, writing } from '../files'
import { ownTarball, TARBALL } from '../own-tarball'
import { say } from '../terminal'

export const init: Command = {
  usage: '[folder] [--app]',
  flags: { app: { type: 'boolean', help: 'Start a Solid app on Vite, not a site' } },
  async run(paths, { app }) {
    if (paths.length > 1) throw new UsageError('Name one folder. Put a name that has spaces in quotes.')
    const folder = path.resolve(paths[0] ?? '.')
    const kind = app ? 'app' : 'site'
    const template = path.join(path.dirname(require.resolve('jotl-cli/package.json')), 'templates', kind)

    const files = new Map<string, Buffer>(
      filesIn(template).map((name) => [name, fs.readFileSync(path.join(template, name))]),
    )
    // Only the template's package.json has a use for it.
    if (app && !fs.existsSync(path.join(folder, 'package.json'))) files.set(TARBALL, ownTarball())

    let created = 0
    for (const [name, content] of files) {
      // npm leaves a file named .gitignore out of a package.
      const target = path.join(folder, name === '_gitignore' ? '.gitignore' : name)
      const isNew = writing(target, () => create(target, content))
      say(isNew ? `  Created ${shown(target)}` : `  Kept    ${shown(target)}, which was there already`)
      if (isNew) created++
    }
    if (created === 0) say('\nNothing was written.')
    else say(`\nYour ${kind} is ready. Next:\n\n  ${nextSteps(folder, kind).join('\n  ')}`)
    return 0
  },
}

function filesIn(folder: string): string[] {
  const names = fs.readdirSync(folder, { recursive: true, encoding: 'utf8' })
  return names.filter((name) => fs.statSync(path.join(folder, name)).isFile()).sort()
}

/** Tells whether it did. Whatever has that name already, even a broken link, is left as it is. */
function create(file: string, content: Buffer): boolean {
  fs.mkdirSync(path.dirname(file), { recursive: true })
  if (fs.lstatSync(file, { throwIfNoEntry: false })) return false
  fs.writeFileSync(file, content, { flag: 'wx' })
  return true
}

function nextSteps(folder: string, kind: 'app' | 'site'): string[] {
  const name = folder === process.cwd() ? '' : ` ${quoted(shown(folder))}`
  const enter = name ? [`cd${name}`] : []
  if (kind === 'app') return [...enter, 'npm install', 'npm run dev']
  // From another folder, npx might not find this jotl.
  const isNpx = process.env.npm_command === 'exec'
  const call = (command: string) => (isNpx ? `npx jotl ${command}${name}` : `jotl ${command}`)
  return [...(isNpx ? [] : enter), `${call('serve')}     # see it as you write`, `${call('compile')}   # build it`]
}

/** A path that a shell reads as one word, and as nothing but text. */
function quoted(name: string): string {
  const word = name.startsWith('-') ? `./${name}` : name
  if (process.platform === 'win32') return /^[\w.:\\/-]+$/.test(word) ? word : `"${word}"`
  return /^[\w./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`
}
