import path from 'node:path'
import { FileChangeType, type LanguageServer, type LanguageServerProject } from '@volar/language-server'
import { createLanguageServiceEnvironment } from '@volar/language-server/lib/project/simpleProject.js'
import { createLanguageService, type LanguageService, type LanguageServicePlugin } from '@volar/language-service'
import ts from 'typescript'
import { URI } from 'vscode-uri'
import { Configs, defaultConfig, sourcesIn, type Config } from '../project/config'
import { asFileName, Project } from '../project/project'
import { isJot, LANGUAGE_ID } from '../virtual'
import type { TextDocument } from './documents'

/** An editor may have opened a home folder, which is no project. */
const DEEPEST = 6
const MOST_FILES = 3000

interface Served {
  project: Project
  service: LanguageService
  /** Gives its config as the disk has it now. */
  read: () => Config
  /** Open files that the config does not list. */
  added: Set<string>
}

/** The projects of the files that an editor has asked about: one per tsconfig.json, and one per folder for the rest. */
export class Workspace implements LanguageServerProject {
  private readonly served = new Map<string, Served>()
  private configs = new Configs()
  private isStale = false

  constructor(
    private readonly server: LanguageServer,
    private readonly plugins: LanguageServicePlugin[],
  ) {}

  setup(): void {
    const { documents, fileWatcher, initializeParams } = this.server
    const isWatched = initializeParams.capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration
    const update = (): void => this.served.forEach(({ project }) => project.update())
    documents.onDidChangeContent(update)
    documents.onDidClose(update)
    // An editor that does not watch files says nothing of new ones, so these are the moments to look.
    if (!isWatched) for (const on of [documents.onDidOpen, documents.onDidSave]) on(() => (this.isStale = true))
    fileWatcher.onDidChangeWatchedFiles(({ changes }) => {
      this.isStale ||= changes.some(({ type, uri }) => type !== FileChangeType.Changed || uri.endsWith('.json'))
      update()
    })
  }

  documentAt(uri: string): TextDocument | undefined {
    return this.server.documents.get(URI.parse(uri))
  }

  /** Whether an open document is JOTL, which an unsaved one shows only by its language. */
  isJot({ uri, languageId }: TextDocument): boolean {
    return isJot(uri) || languageId === LANGUAGE_ID || languageId === 'jot'
  }

  getLanguageService(uri: URI): LanguageService {
    return this.serve(uri).service
  }

  getExistingLanguageServices(): LanguageService[] {
    return [...this.served.values()].map(({ service }) => service)
  }

  reload(): void {
    for (const { service } of this.served.values()) service.dispose()
    this.served.clear()
  }

  serve(uri: URI): Served {
    if (this.isStale) this.rescan()
    const file = asFileName(uri)
    const isNew = !ts.sys.fileExists(file)
    const configFile = (isNew ? this.configs.around(file).next().value : this.configs.of(file))?.file
    const key = configFile ?? this.folderOf(file)
    const served = this.served.get(key) ?? this.start(key, configFile)
    const { config } = served.project
    if (!config.files.includes(file)) {
      served.added.add(file)
      served.project.update({ ...config, files: [...config.files, file] })
    }
    return served
  }

  private folderOf(file: string): string {
    const folders = this.server.workspaceFolders.all.filter(({ scheme }) => scheme === 'file').map(asFileName)
    return folders.find((folder) => file.startsWith(`${folder}/`)) ?? path.posix.dirname(file)
  }

  private start(key: string, configFile: string | undefined): Served {
    const { server } = this
    const loose = () => sourcesIn(key, [], DEEPEST).filter((file) => !this.configs.of(file))
    const read = () => (configFile ? this.configs.get(configFile) : defaultConfig(key, loose().slice(0, MOST_FILES)))
    const project = new Project(read(), (uri) => server.documents.get(uri)?.getSnapshot())
    const environment = createLanguageServiceEnvironment(server, [URI.file(project.config.folder)])
    const { language, typescript } = project
    const service = createLanguageService(language, this.plugins, environment, { typescript })
    const served = { project, service, read, added: new Set<string>() }
    this.served.set(key, served)
    return served
  }

  private rescan(): void {
    this.isStale = false
    this.configs = new Configs()
    for (const { project, read, added } of this.served.values()) {
      const config = read()
      project.update({ ...config, files: [...new Set([...config.files, ...added])] })
    }
  }
}
