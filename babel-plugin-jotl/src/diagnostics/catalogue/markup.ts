import { didYouMean, error, warning } from '../message'

export const markup = {
  'loose-markup': error(
    'A file with directives has markup outside its document.',
    () => 'This markup stands outside a document. Put it between `>> document:` and `<< document`.',
  ),
  'duplicate-directive': error(
    'A file or a component has two documents or two props types.',
    (name: string) => `There is already a \`>> ${name}\` here. Merge the two.`,
  ),
  'document-beside-component': error(
    'A top-level document stands beside a component.',
    () => 'A file holds either a document or components. Put this document in a `>> component Name:` of its own.',
  ),
  'props-without-document': error(
    '`>> props` stands at the top level of a file with no document.',
    () => 'These props belong to no document. Move them into the component that takes them.',
  ),
  'component-name': error(
    "A component's name has no capital.",
    (name: string) => `A component's name starts with a capital. Write \`${name}\`.`,
  ),
  'export-in-component': error(
    'A component exports something.',
    () => 'A component cannot export. Move this to a script at the top level of the file.',
  ),
  'second-default-export': error(
    'A script has a default export beside a document or a component.',
    () => "The file's default export is its document or first component. Give this export a name.",
  ),
  'unknown-tag': warning(
    'A tag is not in the vocabulary, HTML, SVG or MathML.',
    (tag: string, near?: string) =>
      `\`${tag}\` is not a tag, so it becomes \`<jotl-${tag}>\`.${didYouMean(near) || ' Give a custom element a hyphen, or a component a capital.'}`,
  ),
  'unknown-variant': warning(
    'A tag does not list this variant.',
    (tag: string, variant: string, valid: string[]) =>
      `\`${tag}\` has no variant \`${variant}\`, so it becomes a class. ` +
      (valid.length > 0 ? `Use one of ${valid.join(', ')}, or write` : 'Write') +
      ` \`[class=${variant}]\`.`,
  ),
  'heading-level': error("A heading's level is not 1 to 6.", () => "A heading's level is a whole number from 1 to 6."),
  'image-without-alt': warning(
    'An image has no `alt`.',
    () => 'This image has no `alt`. Describe it with `alt="…"`, or write `alt=""` if it only decorates.',
  ),
  'invalid-nesting': error(
    'A browser would move or drop an element where it stands.',
    (inner: string, outer: string) =>
      `A browser does not keep \`${inner}\` inside \`${outer}\`. Move it out, or use another element such as \`block\` or \`span\`.`,
  ),
  'nesting-across-components': warning(
    'A component or a slot puts markup where a browser would move or drop it, on a page with no script.',
    (inner: string, outer: string) =>
      `Through a component or a slot, this puts ${inner} inside \`${outer}\`, where a browser does not keep it. Move it, or change one of the two elements.`,
  ),
  'nesting-breaks-hydration': error(
    'A component or a slot puts markup where a browser would move or drop it, on a page that hydrates.',
    (inner: string, outer: string) =>
      `Through a component or a slot, this puts ${inner} inside \`${outer}\`, where a browser does not keep it, so the page could not hydrate. Move it, or change one of the two elements.`,
  ),
  'empty-link': warning(
    'A `link` has `rel` and no content, like the `link` of an HTML head.',
    () =>
      '`link` gives an `a`, and this one is empty. For a link in the head, use `>> style [ref=…]`, or `icon`, `canonical` or `manifest` in `>> meta`. Otherwise give it content.',
  ),
  'missing-parent': error(
    'An element stands outside the one that it belongs in.',
    (inner: string, wanted: string) =>
      `A browser keeps \`${inner}\` only directly inside \`${wanted}\`. Put it in one.`,
  ),
  'invalid-text': error(
    'Text stands where a browser would move it, as in a table.',
    (outer: string, wanted: string) =>
      `A browser does not keep text directly inside \`${outer}\`. Put it in ${wanted}.`,
  ),
  'element-in-raw-text': error(
    'An element that holds only text has markup in it.',
    (outer: string) => `\`${outer}\` holds only text. Remove this markup, or put a backslash before its sigil.`,
  ),
  'content-in-void': error(
    'An element that HTML keeps empty has content.',
    (tag: string) => `\`${tag}\` cannot hold content. Write \`!> ${tag}\`, and put the content after it.`,
  ),
  'page-element': error(
    '`html`, `head` or `body` is used as a tag.',
    (tag: string) => `JOTL writes \`${tag}\` itself. Remove it, and use \`>> meta\` and \`>> style\` for the head.`,
  ),
  'stray-item': error(
    'An item stands outside a container of items.',
    () =>
      'An item belongs in a `list`, `links`, `columns`, `row` or select `field`. Put it in one, or write `\\-` for text.',
  ),
  'duplicate-attribute': error(
    'An element has the same attribute twice.',
    (name: string) => `\`${name}\` is set twice. Remove one.`,
  ),
  'handler-as-text': error(
    'A handler is a string.',
    (name: string) => `\`${name}\` takes a function, not text. Write \`on_press=@save\`, or \`on_press={() => …}\`.`,
  ),
  'ref-as-text': error(
    '`ref` is a string.',
    () => '`ref` takes a variable to assign, as in `ref=&box`, or a function.',
  ),
  'override-on-component': error(
    'A component, or a part of a drawing, has a responsive override.',
    () => 'A responsive override works only on an HTML element. Move it to one inside or around this.',
  ),
  'as-on-element': error(
    '`as` stands on a plain element.',
    (tag: string) =>
      `\`${tag}\` has nothing to hand over. Use \`as\` on a component, or on a child of one that has \`slot=\`.`,
  ),
  'misplaced-key': error(
    '`key` stands elsewhere than on the root of a loop body.',
    () => '`key` belongs on one element at the root of a `~ for`. Move it there, or write `data-key` for an attribute.',
  ),
  'bind-target': error(
    '`bind` is given something that cannot be assigned.',
    () => '`bind` takes a reference that it can assign, such as `&name`, `&form.email` or `$row.text`.',
  ),
  'bind-element': error(
    '`bind` stands on something that is not a control.',
    (tag: string) =>
      `\`bind\` works on \`field\`, \`input\`, \`select\` and \`textarea\`. Give \`${tag}\` a value and a handler instead.`,
  ),
  'bind-with-name': error(
    '`bind` is followed by the name of a property.',
    (name: string) => `There is no \`${name}\`. Write \`bind=\`, which knows what each kind of control holds.`,
  ),
  'bind-conflict': error(
    'A bound control also sets the value that `bind` keeps.',
    (name: string) =>
      `\`bind\` already sets this control's \`${name}\`. Remove \`${name}\`, and give the bound variable that value.`,
  ),
  'slot-name': error(
    "A slot's name is not a word.",
    () => "A slot's name is a literal word, as in `slot=title` and `> slot [name=title]`.",
  ),
  'slot-attribute': error(
    '`slot` has an attribute other than `name`.',
    () => '`slot` adds no element, so it takes only `name`. Put this on an element around it.',
  ),
  'slot-in-flow': error(
    'Control flow in a component mixes slots.',
    () => 'All that one `~ if` or `~ for` holds must go to the same slot, without `as`. Give each slot its own.',
  ),
  'slot-conflict': error(
    'A slot is filled twice in ways that cannot be joined.',
    (name: string) => `\`${name}\` is already given to this component. Remove one of the two.`,
  ),
}
