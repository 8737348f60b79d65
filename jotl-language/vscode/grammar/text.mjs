// Running text. Whatever no rule here takes is plain, and has no scope.
import { captures, CLOSER, include, NAME, re, START, STEPS, TAG, token, VARIANTS } from './parts.mjs'

const ARM = re`(?:"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|\x60[^\x60]*\x60|\{.*?\}|[^\s"'\x60{]\S*)`
const CODE = re`(?<!\x60)(\x60+)(?![\s\x60])(.*?[^\s\x60])(\1)(?!\x60)`
const UNSPACED = re`[\p{Han}\p{Hiragana}\p{Katakana}\p{Hangul}\p{Thai}\p{Lao}\p{Khmer}]`
const LATIN_NAME = re`[A-Za-z_](?:(?!${UNSPACED})\w)*`

/** Ends a run of text: the end of its line, or what may be a closer. */
export const TEXT_END = re`$|(?=${CLOSER})`

/** A marker counts only if its partner comes before the text ends. */
function emphasis(scope, opener, closer) {
  const marker = captures(`punctuation.definition.${scope}`)
  return {
    name: `markup.${scope}.jotl`,
    begin: re`(${opener})(?=\S)(?=(?>\\.|\x60[^\x60]+\x60|(?!\s<(?:\s*$|\s+[<>])).)+?(?<=\S)${closer})`,
    end: re`(?<=\S)(?!\G)(${closer})|$`,
    beginCaptures: marker,
    endCaptures: marker,
    patterns: [{ match: CODE }, reference(re`\G`, re`(?<!_)`), ...include('#words')],
  }
}

/** `edge` is what must come before it. `ending` keeps it from taking an emphasis's closer into its name. */
function reference(edge, ending = '') {
  return {
    match: re`${edge}([&$](?:${LATIN_NAME}|${NAME})${STEPS}${ending})`,
    captures: captures(include('#path')),
  }
}

export const text = {
  // `<` is taken at once, for it is here only when it proved to be no closer.
  'text-run': { begin: re`<|(?=\S)`, end: TEXT_END, patterns: include('#text') },

  text: {
    patterns: [
      {
        match: re`(?:\G|(?<=\] ))[ \t]*([&$]${NAME}${STEPS}(?:[ \t]+\?[ \t]+${ARM}[ \t]+:[ \t]+${ARM})+)(?=[ \t]*(?:$|</|${CLOSER}))`,
        captures: captures([token('keyword.operator.ternary', re`(?<=\s)[?:](?=\s)`), ...include('#value')]),
      },
      emphasis('bold', re`\*\*`, re`\*\*`),
      emphasis('italic', re`(?<![\w/\\=])(?<!\w\.)_(?!_)`, re`_(?!\w)`),
      {
        name: 'markup.inline.raw.jotl',
        match: CODE,
        captures: captures('punctuation.definition.raw', 'string.other.raw', 'punctuation.definition.raw'),
      },
      ...include('#words'),
    ],
  },

  words: {
    patterns: [
      token('constant.character.escape', re`\\[!-/:-@\[-\x60{-~]`),
      token('constant.character.entity', re`&(?:[A-Za-z][A-Za-z\d]{1,31}|#\d{1,7}|#[xX]\h{1,6});`),
      reference(re`(?:(?<!\w)(?!(?<=&)&)|(?<=${UNSPACED})(?=.[A-Za-z]))`),
      ...include('#block-comment', '#braces', '#link', '#inline'),
      // In a bare address, `_`, `&` and `$` are text.
      { match: re`://(?:(?!\*\*|</|['"]\[|_(?!\S?\w)|&\w+;|%\{)[^\s{\x60\\])*` },
      { match: re`__+|\x60+` },
    ],
  },

  link: {
    begin: re`(?=#(['"])(?:(?!#\1).)*?\1\[)`,
    end: re`(?!\G)(?<=\])|$`,
    patterns: [
      {
        begin: re`\G(#(['"]))`,
        end: re`(\2)(?=\[)|$`,
        beginCaptures: captures('punctuation.definition.link.begin'),
        endCaptures: captures('punctuation.definition.link.end'),
        contentName: 'string.other.link.title.jotl',
        patterns: include('#text'),
      },
      ...include('#attributes'),
    ],
  },

  inline: {
    // The end of `<br />` opens nothing.
    begin: re`(?=/>)(?<!<[A-Za-z][^<>]{0,200})(/>)[ \t]*(${TAG}${VARIANTS})`,
    end: re`(</)|$`,
    beginCaptures: captures('punctuation.definition.tag.begin', include('#tag')),
    endCaptures: captures('punctuation.definition.tag.end'),
    patterns: [
      ...include('#attributes', '#parameters'),
      { begin: '(:)', end: re`(?=</)|$`, beginCaptures: captures('punctuation.separator'), patterns: include('#text') },
    ],
  },

  tag: {
    patterns: [
      token('entity.other.attribute-name.class', re`\.[\w-]+`),
      token('support.class.component', re`(?:\p{Lu}|props\.)[\w.-]*`),
      token('entity.name.tag', re`${START}[\w-]*`),
    ],
  },

  comment: { patterns: [...include('#block-comment'), token('comment.line.percentage', '%.*')] },
  'block-comment': { name: 'comment.block.jotl', begin: re`%\{`, end: re`%\}` },
}
