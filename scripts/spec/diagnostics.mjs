import { code, table } from './table.mjs'

const INTRODUCTION = `Each diagnostic has a code, a place in a file and a message that says how to fix it. An error stops
the build, and nothing is written. A warning does not. The compiler reports all that it finds in one run.`

const TITLES = {
  head: 'Styles and meta',
  script: 'Scripts and references',
  template: 'The tagged template',
  build: 'Building pages',
  convert: 'Converting HTML',
}

const titleOf = (area) => TITLES[area] ?? area[0].toUpperCase() + area.slice(1)
const rowOf = ([name, { severity, summary }]) => [code(name), severity, summary]

export const diagnosticsPage = ({ areas }) => [
  '# Diagnostics',
  INTRODUCTION,
  ...Object.entries(areas).flatMap(([area, messages]) => [
    `## ${titleOf(area)}`,
    table(['Code', 'Severity', 'Reported when'], Object.entries(messages).map(rowOf)),
  ]),
]
