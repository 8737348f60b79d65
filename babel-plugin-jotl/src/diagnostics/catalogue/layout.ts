import { didYouMean, error, warning } from '../message'

export interface ValidValues {
  keywords: string[]
  other?: string
  likely?: string
  /** Whether the attribute is on a custom element, which may have its own of that name. */
  custom: boolean
}

const listed = (words: string[]): string => words.map((word) => `\`${word}\``).join(', ')

export const layout = {
  'invalid-layout-value': error(
    'A layout or appearance attribute has a value that it does not take.',
    (name: string, value: string, { keywords, other, likely, custom }: ValidValues) =>
      `\`${name}\` ${value ? `cannot be \`${value}\`` : 'needs a value'}. ` +
      `It takes ${[listed(keywords), other].filter(Boolean).join(', or ')}.${didYouMean(likely)}` +
      (custom ? ` For the element's own attribute, write \`attr:${name}\`.` : ''),
  ),
  'invalid-breakpoint': error(
    'A breakpoint is neither a width nor a name from the `breakpoints` option.',
    (text: string, names: string[]) =>
      `\`^(${text})\` is not a breakpoint. Write a width such as \`^(768px)\` or \`^(48rem)\`, or ` +
      (names.length > 0 ? `one of the names ${listed(names)}.` : 'name one in the `breakpoints` option.'),
  ),
  'invalid-breakpoint-option': error(
    'A name in the `breakpoints` option stands for something that is not a width.',
    (name: string, value: string) =>
      `The \`breakpoints\` option sets \`${name}\` to \`${value}\`. Make it a width such as \`'768px'\`.`,
  ),
  'override-not-layout': error(
    'A responsive override is on an attribute that CSS cannot set.',
    (name: string, htmlTag: string | undefined, likely: string | undefined) =>
      htmlTag
        ? `On \`${htmlTag}\`, \`${name}\` is HTML's own attribute and cannot follow a breakpoint. Remove the override.`
        : `\`${name}\` cannot follow a breakpoint. Put the override after a layout attribute such as \`cols\`, ` +
          `\`gap\` or \`visible\`.${didYouMean(likely)}`,
  ),
  'override-on-appearance': warning(
    'A responsive override is on an appearance attribute.',
    (name: string) =>
      `\`${name}\` is an appearance attribute, and overrides are meant for layout. It works, but a media query in ` +
      '`>> style` says it better.',
  ),
}
