// No package manager reads the manifest of a carried workspace, so the package that carries it must name its needs.
import { carriedBy, workspaces } from './packages.mjs'

const isWorkspace = (name) => workspaces.some(({ manifest }) => manifest.name === name)

/** The manifest that a public package should have. It depends on no workspace: that name in a registry is not ours. */
export function completeManifest(host) {
  const manifests = [host, ...carriedBy(host)].map(({ manifest }) => manifest)
  const complete = { ...host.manifest }
  const merge = (field, isWanted) => {
    const merged = Object.assign({}, ...manifests.map((manifest) => manifest[field]))
    const names = Object.keys(merged).filter((name) => !isWorkspace(name) && isWanted(name))
    names.sort((a, b) => a.localeCompare(b, 'en'))
    if (names.length > 0) complete[field] = Object.fromEntries(names.map((name) => [name, merged[name]]))
    else delete complete[field]
  }
  merge('dependencies', () => true)
  merge('peerDependencies', (name) => !complete.dependencies?.[name])
  merge('peerDependenciesMeta', (name) => complete.peerDependencies?.[name])
  return complete
}
