import { didYouMean, error, warning } from '../message'

export const build = {
  'unreadable-file': error(
    'A file cannot be read.',
    (reason: string) => `This file cannot be read: ${reason}. Check its path and its permissions.`,
  ),
  'no-document': error(
    'A file that is compiled to a page has nothing to show.',
    () => 'This file has no document, so it gives no page. Add one: `>> document: … <<`.',
  ),
  'import-not-found': error(
    'An imported file does not exist.',
    (path: string, near?: string) =>
      `Cannot find \`${path}\`.${didYouMean(near) || ' Check the path, which starts from the folder of this file.'}`,
  ),
  'package-not-found': error(
    'An imported package is not installed.',
    (name: string, file?: string) =>
      `Cannot find the package \`${name}\`. ` +
      (file ? `For the file beside this one, write \`${file}\`.` : `Install it: \`npm install ${name}\`.`),
  ),
  'import-failed': error(
    'An imported module has a syntax error, or lacks the name that is imported from it.',
    (reason: string) => reason,
  ),
  'import-cycle': warning(
    'Modules import values from one another.',
    (chain: string) =>
      `These files import one another: ${chain}. A value that is read while they load may still be undefined. ` +
      'Move what they share into a file of its own.',
  ),
  'server-only-import': error(
    'An island needs Node or the environment of the build.',
    (name: string) =>
      `This code runs in the browser, which has no \`${name}\`. ` +
      'If the value may be public, read it into a `const` in the script and use that here: the build then sends it.',
  ),
  'render-failed': error(
    "A page's script throws while the page is rendered.",
    (reason: string, page: string = 'the page') => `This failed while ${page} was rendered. ${reason}`,
  ),
  'endless-render': error(
    'A component or a function calls itself for ever.',
    (page: string) =>
      `Rendering ${page} never ends: a component or a function here calls itself for ever. ` +
      'Give it a condition that stops it, such as `~ if`.',
  ),
  'never-settled': error(
    'A resource or an `await` waits for something that cannot happen.',
    (page: string) =>
      `${page} waits for a resource or a promise that never settles. Make every path resolve or reject it.`,
  ),
  'render-timeout': error(
    'A page takes longer to render than the `timeout` option allows.',
    (page: string, seconds: number) =>
      `${page} was still rendering after ${seconds} s. Look for an endless loop or a resource that never settles, ` +
      'or raise the `timeout` option.',
  ),
  'needs-browser': warning(
    'A script needs the browser while it renders, so the page is not prerendered.',
    (need: string) =>
      `This needs ${need}, which only a browser has, so the page is empty until its script has run. ` +
      'Move it into `on_mount` to have the page prerendered.',
  ),
  'invalid-pages': error(
    'A file with `[name]` in its path does not export a list of pages.',
    (fault: string) =>
      `${fault} A file with \`[name]\` in its path exports \`pages\` from its top-level script: ` +
      'an array of `{ params, props }`, or a function that gives one.',
  ),
  'invalid-param': error(
    'A value in `params` cannot be part of a file name.',
    (name: string, value: string) =>
      `\`params.${name}\` is ${value}, which cannot be part of a page's path. ` +
      'Give a number or a name without `..`, slashes or any of `<>:"|?*`.',
  ),
  'duplicate-page': error(
    'Two sources give the same output file.',
    (output: string, other: string) => `${output} also comes from ${other}. Rename one, or change its \`params\`.`,
  ),
  'similar-routes': warning(
    'The paths of two output files differ only in case or in Unicode normalisation.',
    (output: string, other: string) =>
      `${output} and ${other} differ only in ` +
      `${output.normalize() === other.normalize() ? 'Unicode normalisation' : 'case'}, ` +
      'so on some file systems, such as that of macOS, one replaces the other. Rename one, or change its `params`.',
  ),
  'broken-link': warning(
    'A link leads to a page or a file that the site does not have.',
    (address: string, near?: string) =>
      `The site has no \`${address}\`.${didYouMean(near) || ' Add it, or correct the link.'}`,
  ),
  'missing-asset': warning(
    'An image, a stylesheet or another embedded file is not in the site.',
    (address: string, near?: string) =>
      `The file \`${address}\` is missing.${didYouMean(near) || ' Add it, or correct the address.'}`,
  ),
}
