// Random markup. `place` says where it stands: `{ depth, components, context, slots }`.
const { block, indented, optional } = require('../harness/source-tree')
const { expression, listView, mutatingNumber, using } = require('./expressions')
const {
  CONSTANT,
  EVERY_EFFECT,
  MUTATE,
  READS,
  READ_PLAIN,
  READ_RESOURCE,
  READ_STATE,
  WRITE_STATE,
  bindingsFor,
  traitsOf,
} = require('./scope')
const { change, statements } = require('./statements')

/** A scope for an expression in markup. Some read no state, so that much of a page is static. */
const reading = (scope) => scope.allowing(scope.random.pick([[], [READ_PLAIN], READS, [...READS, READ_RESOURCE]]))

const deeper = (place) => ({ ...place, depth: place.depth - 1 })

function shownValue(scope) {
  const code = expression(reading(scope), scope.random.pick(['number', 'number', 'string']))
  const reference = code.match(/^(?:([a-z]\w*(?:\.\w+)*)|(signal\d+|memo\d+)\(\))$/)
  return reference ? `&${reference[1] ?? reference[2]}` : `{${code}}`
}

/**
 * An attribute reads no plain data. Solid updates all the attributes of a template together, so one that did would
 * change whenever an unrelated one does.
 */
function attribute(scope) {
  const { random } = scope
  const inner = scope.allowing(random.pick([[], [READ_STATE]]))
  return random.oneOf(
    () => `title={${expression(inner, 'string', 1)}}`,
    () => `class:on={${expression(inner, 'boolean', 1)}}`,
    () => `data-n={${expression(inner, 'number', 1)}}`,
  )
}

const attributes = (scope) => (scope.random.chance(0.25) ? ` [${attribute(scope)}]` : '')

const text = (scope) =>
  `> text${attributes(scope)}: ${scope.name('t')} ${scope.random.times(1, 2, () => shownValue(scope)).join(' and ')} <`

/** Text that changes plain data as it is rendered. It reads no state, so it runs once. */
function mutatingText(scope) {
  const code = scope.allows(MUTATE) && mutatingNumber(scope.allowing([READ_PLAIN, MUTATE]))
  return code && `> text: ${scope.name('t')} {${code}} <`
}

/** An arrow function that writes state if there is any. */
function action(scope) {
  const inner = scope.allowing(EVERY_EFFECT)
  return `() => { ${change(inner, WRITE_STATE) ?? change(inner) ?? ''} }`
}

/** Text that holds all of some piece of plain data. */
function contentsOfData(scope) {
  const data = scope.random.pick(
    scope.bindings.filter((binding) => binding.change === MUTATE && binding.type !== 'holder'),
  )
  return data && `JSON.stringify(${['map', 'set'].includes(data.type) ? `[...${data.code}]` : data.code}).slice(0, 99)`
}

/** Text that reads an accessor that other code has stored. */
const storedAccessor = (scope) =>
  using(scope.allowing(READS).find('holder'), (code) => `> text: ${scope.name('t')} {${code}} <`)

/** A button whose handler copies plain data into state, which shows whether the browser's copy of it is right. */
function probe(scope) {
  const inner = scope.allowing(EVERY_EFFECT)
  const type = scope.random.pick(['number', 'string', 'string'])
  const target = inner.findChangeable(type, (each) => each.assign && each.change === WRITE_STATE)
  if (!target) return undefined
  const value = (type === 'string' && contentsOfData(scope)) || expression(scope.allowing([READ_PLAIN]), type)
  return `> button [on_press={() => { ${target.assign(value)} }}]: ${scope.name('b')} {${target.code}} <`
}

function button(scope) {
  const label = `${scope.name('b')} ${shownValue(scope)}`
  const inner = scope.allowing(EVERY_EFFECT)
  const named = inner.find(
    'function',
    ({ code, params, needs }) => /^\w+$/.test(code) && params.length === 0 && needs.includes(WRITE_STATE),
  )
  return scope.random.oneOf(
    () => named && `> button [on_press=@${named.code}]: ${label} <`,
    () => `> button [on_press={${action(scope)}}]: ${label} <`,
    () => block('> button [on_press={() => {', statements(inner, 1, 3), `}}]: ${label} <`),
  )
}

function input(scope) {
  const [type, kind] = scope.random.pick([
    ['string', 'text'],
    ['number', 'number'],
    ['boolean', 'checkbox'],
  ])
  const target = scope.allowing(EVERY_EFFECT).find(type, ({ bindable }) => bindable)
  return target && `!> input [type=${kind} bind=${target.bindable}]`
}

function container(scope, place) {
  const content = children(scope, deeper(place))
  return optional(
    block(`> ${scope.random.pick(['section', 'div', 'article'])}${attributes(scope)}:`, content, '<'),
    content,
  )
}

function conditional(scope, place) {
  const { random } = scope
  const condition = () => expression(reading(scope), 'boolean', 1)
  const branch = () => [`> text: ${scope.name('branch')} <`, children(scope, deeper(place), 2)]
  const first = branch()
  const others = [
    random.chance(0.2) && optional([`~ elif (${condition()})`, indented(branch())]),
    random.chance(0.4) && optional(['~ else', indented(branch())]),
  ]
  return optional([`~ if (${condition()})`, indented(first), others, '~<'], first)
}

/** The names that a loop over `list` introduces, and the key that its rows may have. */
function rowPattern(scope, type, list) {
  const name = `$${scope.name('row')}`
  // A row or an index may be an accessor, so reading it counts as reading state.
  const needs = [...new Set([...list.needs, READ_STATE])]
  const traits = list.needs.length === 0 && !list.isCopy ? CONSTANT : { needs }
  if (type === 'numbers') return { pattern: name, bindings: bindingsFor('number', name, traits) }
  if (scope.random.chance(0.3)) {
    const label = `$${scope.name('label')}`
    const bindings = [...bindingsFor('number', name, traits), ...bindingsFor('string', label, traits)]
    return { pattern: `{ n: ${name}, label: ${label} }`, bindings }
  }
  const key = scope.random.chance(0.4) ? ` [key=${name}.id]` : ''
  return { pattern: name, key, bindings: bindingsFor('item', name, { ...traitsOf(list), ...traits }) }
}

function loop(scope, place) {
  const { random } = scope
  const type = random.pick(['numbers', 'items', 'items'])
  const list = listView(reading(scope), type)
  const { pattern, key = '', bindings } = rowPattern(scope, type, list)
  const index = random.chance(0.3) && `$${scope.name('index')}`
  let inner = scope.with(...(index ? bindingsFor('number', index, { needs: [READ_STATE] }) : []), ...bindings)
  // A row that mutated the array under the loop would make the server and the browser disagree.
  if (!list.isCopy) inner = inner.without(MUTATE)
  const row = [
    optional(`> text: {${bindings.at(-1).code}} <`),
    random.chance(0.6) &&
      optional(
        random.oneOf(
          () => probe(inner),
          () => button(inner),
        ),
      ),
    children(inner, deeper(place), 2),
  ]
  const otherwise = random.chance(0.2) && optional(['~ else', indented('> text: empty <')])
  return [
    `~ for (${list.code} as ${pattern}${index ? `, ${index}` : ''})`,
    indented(block(`> div${key}:`, row, '<')),
    otherwise,
    '~<',
  ]
}

function componentUse(scope, place) {
  const { random } = scope
  const component = random.pickRecent(place.components)
  if (!component || (component.mutates && !scope.allows(MUTATE))) return undefined
  const inner = scope.allowing(random.chance(0.4) ? [] : component.propNeeds)
  const values = component.props.map(({ name, type }) => [
    name,
    type === 'function' ? action(scope) : expression(inner, type, 1),
  ])
  const list = random.chance(0.2)
    ? `...{{ ${values.map(([name, value]) => `${name}: ${value}`).join(', ')} }}`
    : values.map(([name, value]) => `${name}={${value}}`).join(' ')
  const opening = `${component.name}${values.length > 0 ? ` [${list}]` : ''}`
  if (!component.hasSlots || random.chance(0.1)) return `!> ${opening}`
  const content = [`> text: ${scope.name('slotted')} <`, children(scope, deeper(place))]
  const named = random.chance(0.5) && optional(block('> div [slot=aside]:', children(scope, deeper(place), 2), '<'))
  return optional(block(`> ${opening}:`, [named, content], '<'), content)
}

/** Shows one of the component's slots. Each is shown in one place at most. */
function slot(scope, place) {
  const name = place.slots.pop()
  if (!name) return undefined
  const opening = name === 'children' ? 'slot' : `slot [name=${name}]`
  const { random } = scope
  const shown = random.chance(0.3) ? block(`> ${opening}:`, text(scope), '<') : `!> ${opening}`
  const wrapper = random.pick(place.components.filter(({ hasSlots, props }) => hasSlots && props.length === 0))
  return random.oneOf(
    () => shown,
    () => block('> div:', shown, '<'),
    () => block(`~ if (${expression(reading(scope), 'boolean', 1)})`, shown, '~<'),
    () => random.chance(0.5) && block(`~ if (&props.${name})`, block('> aside:', shown, '<'), '~<'),
    () => wrapper && block(`> ${wrapper.name}:`, shown, '<'),
    () => place.context && block(providerOpening(scope, place), shown, '<'),
  )
}

function providerOpening(scope, { context }) {
  const read = expression(scope.allowing([READ_STATE]), 'number', 1)
  const name = expression(scope.allowing([]), 'string', 1)
  return `> ${context}.Provider [value={{ name: ${name}, read: () => ${read}, act: ${action(scope)} }}]:`
}

function provider(scope, place) {
  if (!place.context) return undefined
  const content = [optional(componentUse(scope, deeper(place))), text(scope), children(scope, deeper(place), 1)]
  return optional(block(providerOpening(scope, place), content, '<'), content)
}

const LEAVES = [text, text, text, mutatingText, storedAccessor]
const CONTROLS = [button, probe, probe, input]
const BRANCHES = [container, conditional, loop, componentUse, componentUse, provider]

function element(scope, place) {
  const kinds = [...LEAVES, ...(place.isStatic ? [] : CONTROLS), ...(place.depth > 0 ? BRANCHES : [])]
  return scope.random.oneOf(...kinds.map((kind) => () => kind(scope, place)))
}

/** Half of all nested markup has no controls of its own, so that static parts stand among the islands. */
function children(scope, place, most = 3) {
  const inner = { ...place, isStatic: place.isStatic || scope.random.chance(0.4) }
  return scope.random.times(1, most, () => optional(element(scope, inner)))
}

/** The content of a document, with its slots at random places. */
function documentContent(scope, place, size) {
  const { random } = scope
  const content = random.times(Math.ceil(size / 2), size, () => element(scope, place))
  const required = place.isStatic ? [] : [probe(scope), button(scope)]
  if (place.isPage) required.push(probe(scope), componentUse(scope, place))
  while (place.slots.length > 0) required.push(slot(scope, place))
  for (const node of required) content.splice(random.between(0, content.length), 0, node)
  return content.map((node) => optional(node))
}

module.exports = { documentContent }
