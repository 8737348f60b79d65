import ts from 'typescript'
import { nodeAt } from './documents'

/**
 * TypeScript either stops a rename at an import, with `as`, or lets it run through shorthand properties, whose keys
 * then change too. This takes it through imports wherever that does no such harm.
 */
export function renameAcrossFiles(service: ts.LanguageService): void {
  const find = service.findRenameLocations.bind(service)
  service.findRenameLocations = (file: string, offset: number) => {
    const within = (near: boolean) => find(file, offset, false, false, { providePrefixAndSuffixTextForRename: near })
    const far = within(false)
    const program = service.getProgram()!
    const isHarmless = ({ fileName, textSpan }: ts.RenameLocation): boolean => {
      const source = program.getSourceFile(fileName)!
      const { parent } = nodeAt(source, textSpan.start)
      if (source.isDeclarationFile || program.isSourceFileFromExternalLibrary(source)) return false
      const isShortBinding =
        ts.isBindingElement(parent) && !parent.propertyName && ts.isObjectBindingPattern(parent.parent)
      return !isShortBinding && !ts.isShorthandPropertyAssignment(parent)
    }
    return far?.every(isHarmless) ? far : within(true)
  }
}

export function wordAt(text: string, offset: number): string {
  const before = /[\p{ID_Continue}$]*$/u.exec(text.slice(Math.max(0, offset - 200), offset))![0]
  return before + /^[\p{ID_Continue}$]*/u.exec(text.slice(offset, offset + 200))![0]
}
