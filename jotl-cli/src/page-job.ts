import fs from 'node:fs'
import path from 'node:path'
import { isError } from 'babel-plugin-jotl/internal'
import { Changes, PageBuilder, selfContained, summarisePage, watchedFor, type PageResult } from 'jotl-build'
import { UsageError } from './command'
import { explainPage } from './explain'
import { realPath, shown, writeAtomically } from './files'
import type { Job } from './job'
import type { Settings } from './settings'
import { duration, report, say, size } from './terminal'

/** One self-contained page, to a file or to the standard output. */
export function pageJob({ input, output: named, options, explains }: Settings): Job {
  if (/\[.+\]/.test(path.basename(input))) {
    throw new UsageError(`${shown(input)} makes pages from data. Compile its folder instead.`)
  }
  const output = named === undefined || named === '-' ? undefined : outputFile(input, named)
  const builder = new PageBuilder(path.dirname(input), options, { form: 'inline', explains })
  const changes = new Changes(builder)
  let last: PageResult | undefined
  return {
    output,
    async run() {
      const started = Date.now()
      ;[last] = await builder.build([{ id: input }])
      report(last.diagnostics)
      if (last.diagnostics.some(isError)) return false
      const html = selfContained(last.pages[0], options)
      // The standard output may be the page itself.
      if (explains)
        process[output ? 'stdout' : 'stderr'].write(`${explainPage(shown(input), summarisePage(last.pages[0]))}\n`)
      if (!output) process.stdout.write(html)
      else {
        writeAtomically(output, html)
        say(`Built ${shown(output)} (${size(Buffer.byteLength(html))}) in ${duration(Date.now() - started)}.`)
      }
      return true
    },
    changed(file) {
      const stale = changes.staleAfter(file, last ? [last] : [])
      return !last || stale.size > 0
    },
    watched: () => (last ? watchedFor(last, builder.sources) : []),
  }
}

function outputFile(input: string, name: string): string {
  if (/\.jot$/i.test(name)) throw new UsageError(`The output ${name} is named like a source. Name an .html file.`)
  const isFolder = /[\\/]$/.test(name) || (fs.existsSync(name) && fs.statSync(name).isDirectory())
  return realPath(path.resolve(name, isFolder ? `${path.parse(input).name}.html` : ''))
}
