// A .vsix is a zip of the extension's folder and two XML files. `vsce` writes the same, but brings hundreds of packages.
import fs from 'node:fs'
import path from 'node:path'
import { zipSync } from 'fflate'

const CONTENT_TYPES = {
  '.js': 'application/javascript',
  '.json': 'application/json',
  '.md': 'text/markdown',
  '.vsixmanifest': 'text/xml',
}

const escaped = (text) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`)
const xml = (text) => Buffer.from(`<?xml version="1.0" encoding="utf-8"?>\n${text}\n`)

function describe({ name, version, publisher, displayName, description, keywords, categories, engines }) {
  return xml(`<PackageManifest Version="2.0.0" xmlns="http://schemas.microsoft.com/developer/vsx-schema/2011">
  <Metadata>
    <Identity Language="en-US" Id="${name}" Version="${version}" Publisher="${publisher}" />
    <DisplayName>${escaped(displayName)}</DisplayName>
    <Description xml:space="preserve">${escaped(description)}</Description>
    <Tags>${escaped(keywords.join())}</Tags>
    <Categories>${escaped(categories.join())}</Categories>
    <GalleryFlags>Public</GalleryFlags>
    <Properties>
      <Property Id="Microsoft.VisualStudio.Code.Engine" Value="${escaped(engines.vscode)}" />
      <Property Id="Microsoft.VisualStudio.Code.ExtensionKind" Value="workspace" />
      <Property Id="Microsoft.VisualStudio.Code.ExecutesCode" Value="true" />
    </Properties>
    <License>extension/LICENSE.txt</License>
  </Metadata>
  <Installation><InstallationTarget Id="Microsoft.VisualStudio.Code" /></Installation>
  <Dependencies />
  <Assets>
    <Asset Type="Microsoft.VisualStudio.Code.Manifest" Path="extension/package.json" Addressable="true" />
    <Asset Type="Microsoft.VisualStudio.Services.Content.Details" Path="extension/README.md" Addressable="true" />
    <Asset Type="Microsoft.VisualStudio.Services.Content.License" Path="extension/LICENSE.txt" Addressable="true" />
  </Assets>
</PackageManifest>`)
}

function contentTypes(names) {
  const extensions = [...new Set(names.map((name) => path.extname(name).toLowerCase()))].filter(Boolean)
  const types = extensions.map(
    (one) => `<Default Extension="${one}" ContentType="${CONTENT_TYPES[one] ?? 'text/plain'}" />`,
  )
  return xml(`<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">${types.join('')}</Types>`)
}

/** The bytes of a .vsix that holds a folder. */
export function vsixOf(folder, manifest) {
  const files = { 'extension.vsixmanifest': describe(manifest) }
  for (const name of fs.readdirSync(folder, { recursive: true }).sort()) {
    const file = path.join(folder, name)
    if (fs.statSync(file).isFile()) files[`extension/${name.replaceAll(path.sep, '/')}`] = fs.readFileSync(file)
  }
  return zipSync({ '[Content_Types].xml': contentTypes(Object.keys(files)), ...files })
}
