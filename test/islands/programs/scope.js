// What generated code may use at one place in a program.
//
// A binding is `{ type, code, needs }`: `code` reads it, and `needs` lists the effects of doing so. One that can
// change has `change`, the effect of changing it, and `assign(value)` if it can be assigned to. A function has the
// type `function`, with `params` and `returns`.
//
// The types are `number`, `string`, `boolean`, `numbers`, `item` (`{ id, label, n }`), `items`, `map` and `set`.
// A `holder` is an object that keeps an accessor.

/** Reads data that can be mutated without notifying anyone. */
const READ_PLAIN = 'read plain'
/** Reads a signal, a store or a reactive `let`. */
const READ_STATE = 'read state'
/** Reads a resource, which has no value yet while a script runs. */
const READ_RESOURCE = 'read resource'
const MUTATE = 'mutate plain'
const WRITE_STATE = 'write state'

const READS = [READ_PLAIN, READ_STATE]
const EVERY_EFFECT = [...READS, READ_RESOURCE, MUTATE, WRITE_STATE]

/** The traits of a binding to plain mutable data, to reactive state, and to data that nothing changes. */
const PLAIN = { needs: [READ_PLAIN], change: MUTATE }
const STATE = { needs: [READ_STATE], change: WRITE_STATE }
const CONSTANT = { needs: [] }

class Scope {
  /** `program` holds what all scopes share: `random`, and the count that keeps names unique. */
  constructor(program, bindings = [], allowed = []) {
    Object.assign(this, { program, random: program.random, bindings, allowed })
  }

  /** An inner scope, in which code may have these effects. */
  allowing(effects) {
    return new Scope(this.program, [...this.bindings], effects)
  }

  with(...bindings) {
    return new Scope(this.program, [...this.bindings, ...bindings], this.allowed)
  }

  without(...effects) {
    return this.allowing(this.allowed.filter((effect) => !effects.includes(effect)))
  }

  /** An inner scope whose expressions change nothing. */
  readOnly() {
    return this.without(MUTATE, WRITE_STATE)
  }

  allows(...effects) {
    return effects.every((effect) => this.allowed.includes(effect))
  }

  declare(...bindings) {
    this.bindings.push(...bindings)
  }

  name(stem) {
    return `${stem}${++this.program.names}`
  }

  /** Some binding of a type that may be read here, if there is one. */
  find(type, accepts = () => true) {
    const usable = this.bindings.filter((each) => each.type === type && this.allows(...each.needs) && accepts(each))
    return this.random.pickRecent(usable)
  }

  findChangeable(type, accepts = () => true) {
    return this.find(type, (binding) => this.allows(binding.change) && accepts(binding))
  }
}

const isObjectType = (type) => ['numbers', 'item', 'items', 'map', 'set'].includes(type)

/** The traits that an alias or a part of an object shares with it. */
const traitsOf = ({ needs, change }) => ({ needs, change })

/** The binding for a variable or a property, followed by those for its fields if it is an item. */
function bindingsFor(type, code, traits) {
  const assign = traits.change && !isObjectType(type) ? (value) => `${code} = ${value}` : undefined
  const binding = { type, code, ...traits, assign }
  if (type !== 'item') return [binding]
  return [binding, ...bindingsFor('string', `${code}.label`, traits), ...bindingsFor('number', `${code}.n`, traits)]
}

module.exports = {
  CONSTANT,
  EVERY_EFFECT,
  MUTATE,
  PLAIN,
  READS,
  READ_PLAIN,
  READ_RESOURCE,
  READ_STATE,
  STATE,
  WRITE_STATE,
  Scope,
  bindingsFor,
  isObjectType,
  traitsOf,
}
