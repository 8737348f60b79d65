import { didYouMean, error, warning } from '../message'

const codePoint = (character: string): string =>
  `U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`

export const syntax = {
  unexpected: error(
    'Something else must stand at this place.',
    (wanted: string, found: string) => `Expected ${wanted}, but ${found ? `found \`${found}\`` : 'the line ends'}.`,
  ),
  'pasted-character': error(
    'A curly quote or an odd space stands where syntax should.',
    (character: string, name: string, instead: string) =>
      `This is ${name} (${codePoint(character)}), as word processors and web pages use. ` +
      (instead === '' ? 'Delete it.' : `Type ${instead === ' ' ? 'a plain space' : `\`${instead}\``} instead.`),
  ),
  'missing-colon': error(
    'An opener has no colon.',
    (name: string) =>
      `\`${name}\` needs a colon before its content. If this is meant as text, put a backslash before the sigil, as in \`\\>\`.`,
  ),
  'unclosed-block': error(
    'A block has no closer.',
    (tag: string, suspect?: { name: string; line: number }) =>
      `\`${tag}\` is never closed. End it with \`<\`, after a space and at the end of a line.` +
      (suspect ? ` By its indentation, the \`${suspect.name}\` on line ${suspect.line} may be what lacks one.` : ''),
  ),
  'unclosed-inline': error(
    'An inline element does not close on its line.',
    (tag: string) =>
      `The inline \`${tag}\` is never closed. End it with \`</\` on the same line, or write it as a block.`,
  ),
  'unclosed-flow': error(
    'Control flow has no closer.',
    (keyword: string) => `\`~ ${keyword}\` is never closed. End it with \`~<\`, on a new line or right after a closer.`,
  ),
  'unclosed-directive': error(
    'A document or a component has no closer.',
    (name: string) => `The ${name} is never closed. End it with \`<< ${name}\`, on a new line or right after a closer.`,
  ),
  'unclosed-attributes': error(
    'A list of attributes has no `]`.',
    () => 'This `[` is never closed. End the attributes with `]`.',
  ),
  'unclosed-string': error(
    'A quoted value has no closing quote.',
    (quote: string) => `This string is never closed. End it with \`${quote}\`.`,
  ),
  'unclosed-code': error(
    'An expression, a script or a style has no closing bracket.',
    (opener: string, closer: string) =>
      `This \`${opener}\` is never closed. End it with \`${closer}\`${opener === '{' ? ', or in text write `\\{` for a brace' : ''}.`,
  ),
  'unclosed-comment': error(
    'A `%{` comment has no end.',
    () => 'This comment is never closed. End it with `%}`, or write `\\%\\{` for text.',
  ),
  'unclosed-fence': error(
    'A code fence has no end.',
    (ticks: string) => `This code fence is never closed. End it with ${ticks} on a line of its own.`,
  ),
  'wrong-closer': error(
    'A named closer names another tag than the open one.',
    (name: string, open: string, place: string) =>
      `This closes \`${name}\`, but the open block is the \`${open}\` at ${place}. ` +
      `Close that first with \`< ${open}\`, or write \`\\<\` for text.`,
  ),
  'stray-closer': error(
    'A closer has nothing to close.',
    (closer: string) => `This \`${closer}\` has nothing to close. Remove it, or write \`\\${closer}\` for text.`,
  ),
  'void-with-content': error(
    'A void element is given content.',
    (tag: string) => `\`!> ${tag}\` takes no content. Write \`> ${tag}: … <\` instead.`,
  ),
  'branch-without-if': error(
    '`~ else` or `~ elif` stands outside control flow.',
    (keyword: string) =>
      `\`~ ${keyword}\` has no \`~ if\` before it. Add one, or remove the \`~<\` that ends it too early.`,
  ),
  'misplaced-branch': error(
    'A branch follows `~ else`, or a loop has `~ elif`.',
    (keyword: string, after: string) =>
      `\`~ ${keyword}\` cannot follow \`~ ${after}\`. ` +
      (after === 'for' ? 'A loop takes only `~ else`.' : 'Move it before the `~ else`, or remove it.'),
  ),
  'malformed-loop': error(
    'A loop does not name its item.',
    () => 'A loop is written `~ for (&rows as $row)`, or `~ for (&rows as $row, $index)`.',
  ),
  'parameter-without-sigil': error(
    'A name after `as` has no `$`.',
    (name: string) => `A name after \`as\` starts with \`$\`. Write \`${name}\`.`,
  ),
  'override-without-attribute': error(
    'A short responsive override follows no attribute.',
    () => 'This override has no attribute before it. Name one, as in `cols=1 ^(500px)=2` or `cols^(500px)=2`.',
  ),
  'malformed-override': error(
    'A responsive override lacks its width or its value.',
    () => 'An override is a width in parentheses and a value, as in `^(500px)=2`.',
  ),
  'value-needs-braces': error(
    'An attribute holds an expression without braces.',
    (text: string) => `Write \`{${text}}\` for an expression, or \`"${text}"\` for text.`,
  ),
  'list-in-braces': error(
    'Braces in text hold a comma list.',
    () => 'Braces hold one expression, and this is a list. Write `\\{` to keep the brace as text.',
  ),
  'invalid-expression': error(
    'An expression is not valid TypeScript.',
    (reason: string) => `${reason}. Correct the expression or, if this is text, write its brace as \`\\{\`.`,
  ),
  'invalid-script': error(
    'A script or a props type is not valid TypeScript.',
    (reason: string) => `${reason}. Correct the code here.`,
  ),
  'sigil-in-script': error(
    'A script uses `&` or `@` before a name.',
    (sigil: string) => `Scripts use plain names. Remove the \`${sigil}\`.`,
  ),
  'script-attribute': error(
    '`>> script` has an attribute that it does not take.',
    () => '`>> script` takes only `type=typescript` or `type=javascript`. Load other code with `>> import`.',
  ),
  'malformed-import': error(
    '`>> import` does not say where from.',
    () => '`>> import` takes one attribute, a literal path: `>> import [from="./card.jot"]: Card`.',
  ),
  'unknown-directive': error(
    '`>>` is followed by a word that is no directive.',
    (name: string, near: string | undefined, all: string[]) =>
      `\`${name}\` is not a directive.${didYouMean(near) || ` Use one of ${all.join(', ')}, or write \`\\>>\` for text.`}`,
  ),
  'comment-in-text': warning(
    'A `%` comment stands between two lines of text.',
    () => 'This line is a comment and is left out. Write `\\%` if it is text, or `%{ … %}` if it is a comment.',
  ),
  'fence-extra-words': warning(
    'More than a language follows the opening of a code fence.',
    (words: string) =>
      `A fence takes only a language, so \`${words}\` is left out. Move it to the next line or remove it.`,
  ),
  'too-deep': error(
    'Markup or brackets nest more than 256 levels deep.',
    (most: number) =>
      `This nests more than ${most} levels deep. Check for missing closers, or move a part into a component.`,
  ),
  'code-too-deep': error(
    'An expression is too long a chain to compile.',
    () => 'This code nests too deeply to compile. Split it into several statements.',
  ),
  'too-large': error(
    'A file is larger than 16 MB.',
    (most: number) =>
      `This file is larger than ${most / 1024 / 1024} MB. Split it, or import its data from a JSON file.`,
  ),
  'nul-character': error(
    'A file holds a NUL character.',
    () => 'This is a NUL character (U+0000), which HTML cannot hold. Delete it, or save the file as UTF-8 text.',
  ),
  'legacy-encoding': error(
    'A file is not UTF-8 or UTF-16.',
    () =>
      'This byte is not valid UTF-8. The file looks like Windows-1252 or another legacy code page: save it as UTF-8.',
  ),
}
