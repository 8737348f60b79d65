/** Files that the tests of the checker and of the server import. */
exports.LIBRARY = {
  'card.jot': `>> component Card:
  >> props: {
    /** What it is headed. */
    title: string
    count?: number
    tone?: 'calm' | 'very loud'
    on_close?: (reason: string) => void
  }
  >> document:
    > card:
      > heading: &props.title <
      !> slot
      !> slot [name=footer]
    <
  << document
<< component

>> component Rule:
  >> document: !> divider << document
<< component
`,
  'state.jot': `>> script: {
  export let visits = 0
  export let theme = signal('light')
  export visit () { visits++ }
}
`,
  'data.ts': `export interface User { id: number; name: string; address?: { city: string } }
export const users: User[] = []
export const load = async (id: number): Promise<User> => ({ id, name: 'Ann' })
export const current = (): User | undefined => users[0]
`,
}

const IMPORTS = `>> import [from="./card.jot"]: Card, { Rule }
>> import [from="./state.jot"]: { visits, theme, visit }
>> import [from="./data"]: { users, load, current, type User }
`

/** A page that imports all of the library. */
exports.page = (script, markup) => `${IMPORTS}>> script: {\n${script}\n}\n>> document:\n${markup}\n<< document\n`
