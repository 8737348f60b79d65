import { didYouMean, error } from '../message'

/** What a tagged template lacks, each with what to write instead. */
const LACKS = {
  directive: ['directives', 'Write scripts and components in JavaScript around it, or `\\>>` and `\\<<` for text'],
  value: ['`&` references', 'Interpolate the value with `${…}`, or write `\\&` for text'],
  function: ['`@` references', 'Interpolate the function with `${…}`'],
  braces: ['`{ … }` expressions', 'Write `${() => …}`, or `\\{` for text'],
  expression: ['expressions but `${…}` and `$name.path`', 'Compute this in a function, and write `${test}($row)`'],
  slot: ['`slot`, as it has no props', 'Write `${() => props.children}`, or the name of the prop'],
}

export type Lack = keyof typeof LACKS

export const template = {
  'not-in-template': error(
    'A tagged template uses syntax that only a `.jot` file has.',
    (what: Lack) => `A \`jot\` template has no ${LACKS[what][0]}. ${LACKS[what][1]}.`,
  ),
  'undefined-in-template': error(
    'A tagged template uses a component or a `use:` directive that its tag was not given.',
    (name: string, near: string | undefined) =>
      `\`${name}\` is not defined for this tag.${didYouMean(near) || ` Use the tag that \`jot.define({ ${name} })\` returns.`}`,
  ),
  'bind-in-template': error(
    '`bind` in a tagged template is given a value that it cannot write to.',
    () => '`bind` takes a getter and a setter, as in `bind=${[name, setName]}`, or a field such as `bind=$row.text`.',
  ),
}
