import { didYouMean, error, warning } from '../message'

export const head = {
  'meta-without-value': error(
    'A key of `>> meta` has no value.',
    (key: string) => `\`${key}\` needs a value here, as in \`${key}="…"\`.`,
  ),
  'repeated-meta': warning(
    'A key of `>> meta` is set twice in one component or at the top level of one file.',
    (key: string) => `\`${key}\` is set twice, and only this value is used. Remove one of them.`,
  ),
  'override-in-head': error(
    'A responsive override stands on `>> meta` or `>> style`.',
    () => 'A responsive override works only on an element. Remove it, or use `@media` in a style.',
  ),
  'unknown-style-attribute': error(
    '`>> style` has an attribute that it does not take.',
    (name: string, near?: string) =>
      `\`>> style\` does not take \`${name}\`. It takes \`ref\`, \`preset\`, \`type\` and \`global\`.${didYouMean(near)}`,
  ),
  'invalid-style-attribute': error(
    'An attribute of `>> style` has a value that it does not take.',
    (name: string, wanted: string) => `\`${name}\` cannot have this value. Write ${wanted}.`,
  ),
  'css-syntax': error(
    "A component's style is not valid CSS.",
    (reason: string) => `This is not valid CSS: ${reason}. Look for a missing \`:\`, \`;\`, quote or bracket.`,
  ),
  'needless-global': warning(
    '`:global` stands in a style that is not scoped.',
    () =>
      'This style is global already, and a browser drops a rule that holds `:global`. Write the selector without it.',
  ),
  'head-without-dom': warning(
    "A file has styles or meta, but is compiled with `generate: 'universal'`.",
    (directive: string) =>
      `\`>> ${directive}\` has no effect with \`generate: 'universal'\`, since a custom renderer has no head. Remove it.`,
  ),
}
