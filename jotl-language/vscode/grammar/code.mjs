// Embedded TypeScript and CSS, attributes, and the names after `as`.
import { captures, include, NAME, re, START, STEPS, token } from './parts.mjs'

const EXPRESSION = 'meta.embedded.expression.jotl'

/** Code between two brackets. */
export function embedded(begin, end, contentName, ...rules) {
  return {
    begin: `(${begin})`,
    end: `(${end})`,
    beginCaptures: captures('punctuation.section.embedded.begin'),
    endCaptures: captures('punctuation.section.embedded.end'),
    contentName,
    patterns: include(...rules, '#any-code'),
  }
}

const expression = (begin, end) => embedded(begin, end, EXPRESSION, 'source.ts#expression')

const quoted = (kind, quote) => ({
  name: `string.quoted.${kind}.jotl`,
  begin: quote,
  end: quote,
  patterns: [token('constant.character.escape', re`\\[\\${quote}]`)],
})

const sigils = [
  { match: re`(&)(${NAME})`, captures: captures('punctuation.definition.variable', 'variable.other.readwrite') },
  { match: re`(@)(${NAME})`, captures: captures('punctuation.definition.function', 'entity.name.function') },
  { match: re`(\$)(${NAME})`, captures: captures('punctuation.definition.parameter', 'variable.parameter') },
]

/** Sigils stand at any depth of an expression, where TypeScript's rules are in charge. */
export const injections = {
  [`L:${EXPRESSION} - comment - (string - meta.template.expression)`]: {
    patterns: sigils.map((rule) => ({ ...rule, match: re`(?<![\w$)\]&])${rule.match}` })),
  },
}

export const code = {
  braces: expression(re`\{`, re`\}`),
  parentheses: expression(re`\(`, re`\)`),

  // Enough to find the end of the code in an editor that has no grammar for its language.
  'any-code': {
    patterns: [
      { match: re`"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|url\([^)"']*\)|//.*|\\.` },
      { begin: re`/\*`, end: re`\*/` },
      { begin: re`\x60`, end: re`\x60`, patterns: [{ match: re`\\.` }] },
      { begin: re`\{`, end: re`\}`, patterns: include('#any-code') },
      { begin: re`\(`, end: re`\)`, patterns: include('#any-code') },
    ],
  },

  'shorthand-function': {
    begin: re`(?<![\w$.])(?=(?:async\s+)?(?!(?:if|for|while|switch|catch|with|function)\b)${NAME}\s*(?:<[^()]*>\s*)?\((?:[^()]|\([^()]*\))*\)\s*(?::[^={]+)?\{)`,
    end: re`(?<=\})(?!\G)`,
    patterns: include('source.ts#method-declaration'),
  },

  path: {
    patterns: [...sigils, token('variable.other.property', NAME), token('punctuation.accessor', re`\??\.|\(\)`)],
  },
  strings: { patterns: [quoted('double', '"'), quoted('single', "'")] },

  value: {
    patterns: [
      ...include('#strings', '#braces', '#parentheses'),
      {
        name: 'string.template.jotl',
        begin: re`\x60`,
        end: re`\x60`,
        patterns: [
          token('constant.character.escape', re`\\.`),
          { name: 'meta.template.expression.jotl', ...expression(re`\$\{`, re`\}`) },
        ],
      },
      { match: re`([&@$]${NAME}${STEPS}|(?<=[)\]])(?:\??\.${NAME})+)`, captures: captures(include('#path')) },
      expression(re`(?<=[\w)\]])\[`, re`\]`),
      token('constant.language', re`(?:true|false)(?![^\s\]])`),
      token('constant.numeric', re`-?\d+(?:\.\d+)?[a-z%]*(?![^\s\]])`),
      token('string.unquoted', re`(?:[^\s\[\]]|\[[^\s\]]*\])+`),
    ],
  },

  attributes: {
    name: 'meta.attributes.jotl',
    begin: re`[ \t]*(\[)`,
    // A `<` or `>` shows that the bracket was left open.
    end: re`(\])|(?=[<>])`,
    beginCaptures: captures('punctuation.definition.attributes.begin'),
    endCaptures: captures('punctuation.definition.attributes.end'),
    patterns: [
      ...include('#comment'),
      token('entity.other.attribute-name', re`class:[\w:./!@%-]+|${START}[\w:.-]*`),
      token('keyword.other.breakpoint', re`\^\([^)]*\)`),
      {
        begin: re`(=)|(\.\.\.)|([?:])[ \t]*`,
        end: re`(?=[\s\]]|%\{)`,
        beginCaptures: captures(
          'punctuation.separator.key-value',
          'keyword.operator.spread',
          'keyword.operator.ternary',
        ),
        patterns: include('#value'),
      },
    ],
  },

  parameters: {
    begin: re`\b(as)\b(?=[ \t]+[$\[{])`,
    end: re`(?=[:)<])|$`,
    beginCaptures: captures('keyword.control.as'),
    patterns: include('#pattern'),
  },
  pattern: {
    patterns: [
      ...sigils,
      ...include('#strings'),
      token('variable.object.property', re`${NAME}(?=[ \t]*:)`),
      token('constant.other', re`[\w-]+`),
      token('keyword.operator', re`[+*/%!|?^~]+`),
      { begin: re`[\[{]`, end: re`[\]}]`, patterns: include('#pattern') },
    ],
  },

  'loop-header': embedded(re`\(`, re`\)`, EXPRESSION, '#parameters', 'source.ts#expression'),
}
