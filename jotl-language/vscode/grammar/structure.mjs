// What is syntax only in a structural position. Text has a rule of its own, so these are tried nowhere else.
import { embedded } from './code.mjs'
import { AFTER_CLOSER, captures, CLOSER, include, NAME, re, START, TAG, token, VARIANTS } from './parts.mjs'
import { TEXT_END } from './text.mjs'

const TYPESCRIPT = 'meta.embedded.block.typescript'
const SIGIL = 'punctuation.definition.tag.begin'
const DIRECTIVE = ['punctuation.definition.directive', 'keyword.control.directive']
const FLOW = ['punctuation.definition.keyword', 'keyword.control.flow']

function block(tag, ...content) {
  return {
    begin: re`(>)[ \t]*((${tag})${VARIANTS})`,
    // A directive ends whatever was left open.
    end: re`(?<!\S)(<)(?:[ \t]+(\3${VARIANTS}))?${AFTER_CLOSER}|(?=<<|>>[ \t]*${START})`,
    beginCaptures: captures(SIGIL, include('#tag')),
    endCaptures: captures('punctuation.definition.tag.end', include('#tag')),
    patterns: [...include('#opener'), ...content, ...include('#body')],
  }
}

function item(begin) {
  const attributes = { begin: re`\G(?=[ \t]*\[(?:[^\]]*(?:=|\.\.\.[&$\{])|[ \t]*$))`, end: re`(?!\G)` }
  return {
    begin,
    end: TEXT_END,
    beginCaptures: captures('punctuation.definition.list.begin'),
    patterns: [{ ...attributes, patterns: include('#attributes') }, ...include('#text')],
  }
}

/** A directive with attributes, `: { … }` or both. */
function braced(name, ...bodies) {
  return {
    begin: re`(>>)[ \t]*(${name})\b`,
    end: re`(?<=\})|(?![ \t]*[\[:])`,
    beginCaptures: captures(...DIRECTIVE),
    patterns: [
      ...include('#attributes'),
      {
        begin: re`[ \t]*(:)`,
        end: re`(?<=\})|(?=[^\s{])`,
        beginCaptures: captures('punctuation.separator'),
        patterns: bodies,
      },
    ],
  }
}

/** TypeScript's rules for `import` and `export` run to the end of the line, and would take the closing brace. */
const shortModule = {
  match: re`(\{)(?=.*\b(?:im|ex)port\b)((?:"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|[^{}"'\x60/]|\{\g<2>\})*+)(\})`,
  captures: {
    ...captures('punctuation.section.embedded.begin', [], 'punctuation.section.embedded.end'),
    2: { name: TYPESCRIPT, patterns: include('source.ts') },
  },
}

const header = (keyword, rule) => ({
  begin: re`(~)[ \t]*(${keyword})\b`,
  end: re`(?<=\))(?:[ \t]*(:))?|$`,
  beginCaptures: captures(...FLOW),
  endCaptures: captures('punctuation.separator'),
  patterns: include(rule),
})

export const structure = {
  body: {
    patterns: [
      ...include('#comment', '#fence', '#flow'),
      block(re`(?:list|links|columns|row|field)(?![\w-])`, item(re`(-)(?=\s)`)),
      block(TAG),
      {
        begin: re`(!>)[ \t]*(${TAG}${VARIANTS})`,
        end: re`(?!\G[ \t]*\[)`,
        beginCaptures: captures(SIGIL, include('#tag')),
        patterns: include('#attributes'),
      },
      item(re`^[ \t]*(-)(?=[ \t]+\S)`),
      ...include('#text-run'),
    ],
  },

  opener: {
    begin: re`\G(?=[ \t]*[\[:]|[ \t]+as[ \t])`,
    end: re`(:)|(?=<)|$`,
    endCaptures: captures('punctuation.separator'),
    patterns: include('#attributes', '#parameters'),
  },

  flow: {
    patterns: [
      header(re`if|elif|else[ \t]+if(?=[ \t]*\()`, '#parentheses'),
      header('for', '#loop-header'),
      { match: re`(~)[ \t]*(else)\b(?:[ \t]*(:))?`, captures: captures(...FLOW, 'punctuation.separator') },
      token('keyword.control.flow.end', '~<'),
    ],
  },

  fence: {
    name: 'markup.fenced_code.block.jotl',
    begin: re`(\x60{3,})[ \t]*([^\x60\s]*)[^\x60]*$`,
    end: re`^[ \t]*(\1\x60*)(?=[ \t]*(?:$|<<|${CLOSER}))`,
    beginCaptures: captures('punctuation.definition.raw', 'entity.name.type.language'),
    endCaptures: captures('punctuation.definition.raw'),
    contentName: 'markup.raw.block.jotl',
  },

  directive: {
    patterns: [
      braced('script', shortModule, embedded(re`\{`, re`\}`, TYPESCRIPT, '#shorthand-function', 'source.ts')),
      // Here the braces are TypeScript's own.
      braced('props', {
        name: TYPESCRIPT,
        begin: re`(?=\{)`,
        end: re`(?!\G)`,
        patterns: include('source.ts#type-object', '#any-code'),
      }),
      braced('style', embedded(re`\{`, re`\}`, 'meta.embedded.block.css', 'source.css')),
      {
        begin: re`(>>)[ \t]*(meta)\b(?:[ \t]*(:))?`,
        end: re`(?!\G[ \t]*\[)`,
        beginCaptures: captures(...DIRECTIVE, 'punctuation.separator'),
        patterns: include('#attributes'),
      },
      {
        begin: re`(>>)[ \t]*(import|export)\b`,
        end: re`(?=[<>%])|(?<![:,])$`,
        beginCaptures: captures(...DIRECTIVE),
        patterns: [
          ...include('#attributes', '#module-names'),
          token('punctuation.separator', ':'),
          { begin: re`\{`, end: re`\}`, patterns: include('#comment', '#module-names') },
        ],
      },
      {
        match: re`(>>)[ \t]*(component)\b[ \t]*(${NAME})?[ \t]*(:)?`,
        captures: captures(...DIRECTIVE, 'entity.name.type.component', 'punctuation.separator'),
      },
      { match: re`(>>)[ \t]*(document)\b[ \t]*(:)?`, captures: captures(...DIRECTIVE, 'punctuation.separator') },
      { match: re`(>>)[ \t]*(${NAME})`, captures: captures(DIRECTIVE[0], 'invalid.illegal.directive') },
      { match: re`(<<)(?:[ \t]*(${NAME}))?`, captures: captures(...DIRECTIVE) },
    ],
  },

  'module-names': {
    patterns: [
      token('keyword.control.import', re`\b(?:as|type)\b(?=[ \t]+[\w$\{])|\*`),
      token('variable.other.readwrite.alias', re`[\w$]+`),
    ],
  },
}
