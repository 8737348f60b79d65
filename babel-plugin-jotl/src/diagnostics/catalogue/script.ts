import { didYouMean, error, warning } from '../message'

/** The things that cannot be assigned, each with what to do instead. */
const READ_ONLY = {
  memo: 'is a memo, which follows what it reads. Change that instead, or declare it with `signal(…)`',
  const: 'is a constant. Declare it with `let`',
  import: 'is an import. Change it through a function of its own module, or copy it into a `let`',
  row: 'is handed to this block. Use a field of the whole row, such as `$row.text`, or a `let`',
  prop: 'is a prop, which belongs to the parent. Copy it into a `let`, or take a function that changes it',
}

export type ReadOnly = keyof typeof READ_ONLY

const orEscape = (written: string | undefined): string => (written ? ` For plain text, write \`\\${written}\`.` : '')

export const script = {
  'undeclared-name': error(
    'A reference names something that is not declared.',
    (written: string, near: string | undefined, inText: boolean) => {
      const fix = written[0] === '$' ? 'Bind it with `~ for` or `as`.' : 'Declare it in a script, or import it.'
      return `\`${written}\` is not declared here.${didYouMean(near) || ` ${fix}`}${orEscape(inText ? written : undefined)}`
    },
  ),
  'undeclared-in-braces': error(
    'Braces in text hold only a name that is not declared.',
    (name: string, near: string | undefined) =>
      `\`{${name}}\` is an expression, but \`${name}\` is not declared.${didYouMean(near)}${orEscape(`{${name}}`)}`,
  ),
  'wrong-sigil': error(
    'A sigil does not fit what its name is bound to.',
    (written: string, what: string, right: string, inText: boolean) =>
      `\`${written}\` names ${what}. Write \`${right}\`.${orEscape(inText ? written : undefined)}`,
  ),
  'function-in-text': warning(
    '`@name` in text is text, though a script declares that function.',
    (name: string) =>
      `\`@${name}\` is shown as it is typed. Write \`{@${name}()}\` to call the function, or \`\\@${name}\` to keep the text.`,
  ),
  'unknown-component': error(
    'A component is neither declared nor imported.',
    (name: string, near: string | undefined) =>
      `There is no component \`${name}\`.${didYouMean(near) || ` Import it, or declare it with \`>> component ${name}:\`.`}`,
  ),
  'duplicate-export': error(
    'A name is exported twice.',
    (name: string) => `\`${name}\` is exported twice. Remove one export, or rename it with \`as\`.`,
  ),
  'duplicate-declaration': error(
    'A name is declared twice in one scope.',
    (name: string) => `\`${name}\` is already declared. Rename or remove one of the two.`,
  ),
  'read-only-assignment': error(
    'A memo, constant, import, prop or `$` name is assigned.',
    (name: string, what: ReadOnly) => `\`${name}\` cannot be assigned: it ${READ_ONLY[what]}.`,
  ),
  'read-only-bind': error(
    '`bind` or `ref` names something that cannot be assigned.',
    (attribute: string, name: string, what: ReadOnly) =>
      `\`${attribute}\` writes to \`${name}\`, but that ${READ_ONLY[what]}.`,
  ),
  'state-without-name': error(
    '`signal` or `resource` is not the whole initial value of a variable.',
    (helper: string) => `\`${helper}\` declares a variable. Write \`let name = ${helper}(…)\`, then use that name.`,
  ),
  'needs-component': error(
    '`props`, `resource`, `on_mount` or `on_cleanup` is used where no component is being rendered.',
    (name: string, exported: boolean) =>
      `\`${name}\` needs a render, but ${
        exported
          ? 'an export uses this code, so it runs once for the module. Remove the export, or move this into a function that takes what it needs.'
          : 'a top-level script runs once for the module. Move this into the `>> script` of a component.'
      }`,
  ),
  'await-in-component': error(
    'A script that runs for each render uses `await` outside a function.',
    () =>
      'This script runs for each render, which cannot wait. Load the value with `let name = resource(async () => …)`.',
  ),
  'unknown-watcher-option': error(
    'A watcher is given an option that it does not have.',
    (name: string, near: string | undefined, known: string[]) =>
      `A watcher has no option \`${name}\`.${didYouMean(near)} The options are ${known.join(', ')}.`,
  ),
  'watcher-without-source': error(
    "A plain effect is given a watcher's options.",
    (option: string) =>
      `\`${option}\` needs a source to watch. Write \`effect(source, (value) => …, { ${option}: … })\`.`,
  ),
  'store-without-object': error(
    '`store` is given no object or array.',
    () => 'A store holds an object or an array. For one value, write a plain `let` or `signal(…)`.',
  ),
  'missing-prop': error(
    'A flow component lacks the prop that it works from.',
    (name: string, prop: string) => `\`${name}\` needs \`${prop}\`. Write \`> ${name} [${prop}=…]\`.`,
  ),
  'missing-as': error(
    '`For` or `Index` has content but no `as`.',
    (name: string) => `\`${name}\` hands each item to its content. Write \`> ${name} [each=&items] as $item:\`.`,
  ),
  'signal-changed-in-place': warning(
    "A signal's value is changed in place, which updates nothing.",
    (name: string) =>
      `Changing the value of the signal \`${name}\` in place updates nothing. Declare it with \`store(…)\`, or assign it a new value.`,
  ),
  'unsupported-decorator': error(
    'A script uses a decorator or an `accessor` field.',
    (what: 'decorator' | 'accessor') =>
      what === 'decorator'
        ? 'Decorators are not supported in a script. Call the function yourself, or move the class to a `.ts` file and import it.'
        : '`accessor` fields are not supported in a script. Write a getter and a setter, or a plain field.',
  ),
  'unsupported-typescript': error(
    'A script uses TypeScript that cannot be removed file by file.',
    (reason: string) => reason,
  ),
}
