// How long `jotl watch` takes to follow an edit.
import assert from 'node:assert'
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import { summarise } from './measure.mjs'
import { JOTL, read } from './processes.mjs'
import { writeFiles } from './tools.mjs'

/**
 * @typedef {object} Edit
 * @property {Record<string, string>} files The sources to save.
 * @property {string[]} outputs The pages that must then change.
 * @property {string} text What each of them must come to hold.
 */

/** Long enough for the watcher to finish one build before the next edit. */
const PAUSE_MS = 300

const GIVE_UP_MS = 120_000

/**
 * Watches the folder `jot`, and times each edit from the save until the pages on the disk have the new text.
 * @param {string} cwd
 * @param {Edit[]} edits
 */
export async function timeEdits(cwd, edits) {
  const watcher = spawn(process.execPath, [JOTL, 'watch', 'jot', '-o', 'out'], { cwd })
  const exited = once(watcher, 'exit')
  try {
    await Promise.race([once(watcher.stdout, 'data'), once(watcher.stderr, 'data'), exited])
    const samples = []
    for (const { files, outputs, text } of edits) {
      await sleep(PAUSE_MS)
      const start = performance.now()
      writeFiles(cwd, files)
      for (const output of outputs) {
        while (!withoutComments(read(cwd, output)).includes(text)) {
          const isWaiting = watcher.exitCode === null && performance.now() - start < GIVE_UP_MS
          assert(isWaiting, '`jotl watch` did not follow an edit.')
          await sleep(1)
        }
      }
      samples.push(performance.now() - start)
    }
    return summarise(samples)
  } finally {
    watcher.kill()
    await exited
  }
}

/** Hydration marks the parts of a text with comments. */
const withoutComments = (html) => html.replace(/<!--.*?-->/g, '')
