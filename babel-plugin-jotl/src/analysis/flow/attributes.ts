// What the runtime's functions for spreads, styles and controls do.
import { arrayOf, coerce, load, readDeeply, show, withDelegates } from './access'
import { invoke, type Model } from './calls'
import { ANY, DataPath, KEYS, primitive, PRIMITIVE, Values } from './heap'
import type { Step } from './step'

/** Reads an object's properties of these names, and those whose names have the prefix, as text. */
function readsProperties(names: string[], prefix: string): Model {
  return ({ step, args: [sources] }) => {
    const read = (from: Values, key: string): void => void readAsText(step, load(step, from, key))
    load(step, sources, KEYS)
    for (const name of names) read(sources, name)
    withDelegates(sources).each((source) => {
      if (source === PRIMITIVE) return
      // The code does not show which keys these have.
      if (source instanceof DataPath || source.onLoad) return read(Values.of(source), ANY)
      for (const table of [source.fields, source.getters]) {
        table.eachKey((key) => key.startsWith(prefix) && read(sources, key))
      }
    })
  }
}

const readAsText = (step: Step, values: Values): void => void coerce(step, readDeeply(step, values))

export const attributeModels: Record<string, Model> = {
  spreadClasses: readsProperties(['class', 'className', 'classList', 'style'], 'class:'),
  spreadCss: readsProperties(['style'], 'style:'),
  mergeStyles: (call) => {
    const values = call.from(0)
    readAsText(call.step, values)
    return Values.union(values, arrayOf(call.step, values), primitive())
  },
  isTag: () => primitive(),
  boundText: ({ args }) => Values.union(args[1], primitive()),
  selectValue: ({ step, args }) => readAsText(step, invoke(step, args[1], [])),
  withSelected: ({ step, args }) => {
    readAsText(step, invoke(step, args[0], []))
    show(step, args[1])
    return args[1]
  },
}
