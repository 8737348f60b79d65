// What the grammar's rules are made from. The regular expressions are Oniguruma's.

/** A pattern as typed. A template cannot hold a bare backtick, so that is written `\x60`. */
export const re = String.raw

export const include = (...names) => names.map((name) => ({ include: name }))

/** The captures of a pattern, from its first group on. Each is a scope, or the rules for what it holds. */
export function captures(...groups) {
  const entries = groups.map((group, index) => [
    index + 1,
    typeof group === 'string' ? { name: `${group}.jotl` } : { patterns: group },
  ])
  return Object.fromEntries(entries)
}

export const token = (scope, match) => ({ name: `${scope}.jotl`, match })

export const START = re`[\p{L}_]`
export const NAME = re`${START}\w*`
export const TAG = re`${START}[\w-]*`
export const VARIANTS = re`(?:\.\w[\w-]*)*`
export const STEPS = re`(?:\??\.${NAME}|\(\))*`

const SIGIL = re`(?:>>?|!>)[ \t]*${START}|%|\x60{3}|~<|~[ \t]*(?:if|for|elif|else)\b`

/** What must follow a `<`, or its name, for it to close a block. */
export const AFTER_CLOSER = re`(?=[ \t]*$|[ \t]+(?:<|${SIGIL}))`

/** A closer of any name. Only the block knows whether the name is its own. */
export const CLOSER = re`(?<!\S)<(?:[ \t]+${TAG}${VARIANTS})?${AFTER_CLOSER}`
