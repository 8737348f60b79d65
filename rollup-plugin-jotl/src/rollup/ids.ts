/** Queries with which a bundler imports a file as something other than its code. */
const NOT_AS_CODE = /[?&](raw|url|inline|worker|sharedworker)(&|=|$)/

/** The file whose code a module is. A virtual module has none, and nor has an import such as `./a.jot?raw`. */
export function fileOf(id: string): string | undefined {
  return id.startsWith('\0') || NOT_AS_CODE.test(id) ? undefined : id.split('?')[0]
}

export function jotFileOf(id: string): string | undefined {
  const file = fileOf(id)
  return /\.jot$/i.test(file ?? '') ? file : undefined
}

export const isJsxFile = (file: string | undefined): file is string => /\.[jt]sx$/.test(file ?? '')
