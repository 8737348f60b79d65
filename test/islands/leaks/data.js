// The data of a generated site, and the ways in which a page comes by it.
const { block, optional } = require('../harness/source-tree')

const WORDS = ['Sowing', 'Pruning', 'Mulching', 'Watering', 'Grafting', 'Weeding']

/** Posts, some of them drafts. With `hasPrivateFields`, a published post has fields that no island reads. */
function posts(site, hasPrivateFields) {
  const { random } = site
  const drafts = [false, false, true, ...random.times(0, 2, () => random.chance(0.5))]
  const shift = random.between(0, 2)
  return drafts.map((_, index) => {
    const draft = drafts[(index + shift) % drafts.length]
    const open = () => (draft ? site.secret('draft') : `${random.pick(WORDS)} ${index}`)
    const post = { id: index + 1, draft, title: open(), author: { name: open() } }
    if (draft) return { ...post, summary: open(), cost: open() }
    if (!hasPrivateFields) return { ...post, summary: open() }
    return {
      ...post,
      summary: site.staticOnly('summary'),
      cost: site.secret('field'),
      author: { ...post.author, email: site.secret('nested') },
    }
  })
}

const settings = (site) => ({
  name: site.random.pick(WORDS),
  token: site.secret('setting'),
  motto: site.staticOnly('motto'),
  shop: { size: site.random.between(1, 9), key: site.secret('nested') },
})

/** Makes `value` available to `file` from some source, and gives the code that reads it. */
function load(site, file, value) {
  const name = site.name('source')
  const json = JSON.stringify(value)
  const declare = (code) => (file.script.push(optional(`const ${name} = ${code}`)), name)
  return site.random.oneOf(
    () => {
      site.tree[`_${name}.json`] = { body: json }
      file.imports.push({ from: `./_${name}.json`, name, isDefault: true })
      return name
    },
    () => {
      const unused = `export const ${site.name('unused')} = '${site.secret('export')}'`
      site.tree[`_${name}.ts`] = { body: [`export const ${name} = ${json}`, optional(unused)] }
      file.imports.push({ from: `./_${name}.ts`, name })
      return name
    },
    site.usesNode &&
      (() => {
        site.tree[`_${name}.txt`] = { body: json }
        return declare(`JSON.parse(readFileSync('src/p${site.seed}/_${name}.txt', 'utf8'))`)
      }),
    site.usesNode &&
      (() => {
        const variable = `SITE_${site.seed}_${name.toUpperCase()}`
        site.env[variable] = json
        return declare(`JSON.parse(process.env.${variable})`)
      }),
  )
}

/** The lines that declare `name` as the posts of `source` that are not drafts, in some order. */
function withoutDrafts(site, source, name, mayUseLoop) {
  const { random } = site
  const helper = site.name('isPublished')
  const loop = [
    `const ${name} = []`,
    block(`for (const post of ${source}) {`, `if (!post.draft) ${name}.push(post)`, '}'),
  ]
  const filter = random.pick([
    `const ${name} = ${source}.filter((post) => !post.draft)`,
    `const ${name} = ${source}.filter(({ draft }) => !draft).slice(0, 3)`,
    `const ${name} = ${source}.flatMap((post) => (post.draft ? [] : [post]))`,
    [`function ${helper}(post) { return !post.draft }`, `const ${name} = [...${source}].filter(${helper})`],
    ...(mayUseLoop ? [loop] : []),
  ])
  const reorder = random.pick([`${name}.sort((a, b) => a.title.localeCompare(b.title))`, `${name}.reverse()`])
  return [filter, random.chance(0.4) && optional(reorder)]
}

/** Declares the published posts in `file`, or in a module that it imports. Gives their name. */
function publishedPosts(site, file, { hasPrivateFields, isForExport }) {
  const name = site.name('published')
  const owner = site.random.chance(0.3) ? site.newFile() : file
  const source = load(site, owner, posts(site, hasPrivateFields))
  // A page's exports run before its other statements, so they would not see what a loop adds.
  const mayUseLoop = owner !== file || !isForExport
  owner.script.push(optional(withoutDrafts(site, source, name, mayUseLoop)))
  if (owner !== file) {
    site.tree[`_${name}.ts`] = { imports: owner.imports, body: [owner.script, `export { ${name} }`] }
    file.imports.push({ from: `./_${name}.ts`, name })
  }
  return name
}

module.exports = { load, publishedPosts, settings }
