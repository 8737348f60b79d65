import { warning } from '../message'

/** What `jotl convert` cannot carry over. Their places are in the HTML. */
export const convert = {
  'dropped-element': warning(
    'An element of the HTML has no form in JOTL, or none where it stands.',
    (tag: string, reason: string) => `\`<${tag}>\` is left out: ${reason}`,
  ),
  'dropped-attribute': warning(
    'An attribute of the HTML has no form in JOTL.',
    (name: string, tag: string, reason: string) => `\`${name}\` on \`<${tag}>\` is left out: ${reason}`,
  ),
  'dropped-text': warning(
    'Text of the HTML stands where no browser shows it.',
    (tag: string) => `This text is left out, since \`<${tag}>\` does not show it. Move it out if it is needed.`,
  ),
  'changed-element': warning(
    'An element of the HTML is kept in another form or place.',
    (tag: string, change: string) => `\`<${tag}>\` ${change}`,
  ),
  'undecodable-html': warning(
    'The HTML has bytes that are not valid in its encoding.',
    (encoding: string) =>
      `These bytes are not valid ${encoding}, so they become U+FFFD. Name the true encoding in \`<meta charset>\`.`,
  ),
  'different-dom': warning(
    'The converted page compiles to another DOM than the HTML has, for a reason that no other warning gives.',
    () => 'The converted page gives a different DOM from here on. Compare the two, and correct it by hand.',
  ),
}
