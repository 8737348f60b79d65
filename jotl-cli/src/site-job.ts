import { isError } from 'babel-plugin-jotl/internal'
import { Site, type SiteOutput } from 'jotl-build'
import { Failure, UsageError } from './command'
import { explainPage } from './explain'
import { realPath, shown } from './files'
import type { Job } from './job'
import { OutputFolder } from './output-folder'
import type { Settings } from './settings'
import { count, duration, report, say, size, withProgress } from './terminal'

/** A folder built into a site. With errors `compile` writes nothing, and `watch` keeps the failed pages as they were. */
export function siteJob({ input, output: named, options, explains }: Settings, mode: 'compile' | 'watch'): Job {
  if (named === undefined) {
    throw new UsageError(
      `${shown(input)} is a folder. Say where its site goes: \`jotl ${mode} ${shown(input)} -o build\`.`,
    )
  }
  const output = realPath(named)
  if (output === input) throw new UsageError('The output folder may not be the source folder. Try `-o build`.')
  const site = new Site(input, options, { skip: output, explains })
  const folder = new OutputFolder(output, input)
  return {
    output,
    async run() {
      const started = Date.now()
      const { files, diagnostics, rebuilt } = await withProgress((onProgress) => site.build(onProgress))
      report(diagnostics)
      const errors = diagnostics.filter(isError).length
      const pages = [...files.values()].filter(({ kind }) => kind === 'page').length
      if (mode === 'compile' && errors > 0) throw new Failure(`${count(errors, 'error')}. Nothing was written.`)
      if (mode === 'compile' && pages === 0) {
        throw new Failure(
          `${shown(input)} has no page: no .jot file with a document outside names that start with \`_\`.`,
        )
      }
      const sizes = folder.write(files, { isComplete: errors === 0 })
      for (const [name, file] of explains ? files : []) {
        if (file.kind === 'page') say(explainPage(name, file.summary!))
      }
      const built = rebuilt === pages ? count(pages, 'page') : `${rebuilt} of ${count(pages, 'page')}`
      const faults = [
        errors && count(errors, 'error'),
        diagnostics.length - errors && count(diagnostics.length - errors, 'warning'),
      ]
      const notes = faults.filter(Boolean).join(' and ')
      say(`Built ${built} into ${shown(output)} in ${duration(Date.now() - started)}${notes && `, with ${notes}`}.`)
      if (mode === 'compile') say(sizeTable(files, sizes))
      return errors === 0
    },
    changed(file) {
      site.changed(file)
      return true
    },
    watched: () => site.watched(),
  }
}

function sizeTable(files: Map<string, SiteOutput>, sizes: Map<string, number>): string {
  const nouns = { page: 'page', script: 'script', style: 'stylesheet', copy: 'copied file' }
  const rows = Object.entries(nouns).flatMap(([kind, noun]) => {
    const names = [...files].filter(([, file]) => file.kind === kind).map(([name]) => name)
    const bytes = names.reduce((sum, name) => sum + (sizes.get(name) ?? 0), 0)
    return names.length > 0 ? `  ${count(names.length, noun).padEnd(18)}${size(bytes).padStart(10)}` : []
  })
  return rows.join('\n')
}
