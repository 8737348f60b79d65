import { createRenderer } from 'solid-js/universal'

function removeNode(parent, node) {
  parent.children.splice(parent.children.indexOf(node), 1)
  node.parent = undefined
}

// Compiled components import these.
export const {
  render,
  effect,
  memo,
  createComponent,
  createElement,
  createTextNode,
  insertNode,
  insert,
  spread,
  setProp,
  mergeProps,
  use,
} = createRenderer({
  createElement: (tag) => ({ tag, props: {}, children: [] }),
  createTextNode: (text) => ({ text }),
  replaceText: (node, text) => (node.text = text),
  isTextNode: (node) => !node.tag,
  setProperty: (node, name, value) => (node.props[name] = value),
  insertNode(parent, node, anchor) {
    if (node.parent) removeNode(node.parent, node)
    parent.children.splice(anchor ? parent.children.indexOf(anchor) : parent.children.length, 0, node)
    node.parent = parent
  },
  removeNode,
  getParentNode: (node) => node.parent,
  getFirstChild: (node) => node.children[0],
  getNextSibling: (node) => node.parent.children[node.parent.children.indexOf(node) + 1],
})

const FORMATS = {
  h1: (text) => `${text}\n${'='.repeat(text.length)}\n`,
  p: (text) => `${text}\n`,
  li: (text, props) => `${props.class === 'done' ? '[x]' : '[ ]'} ${text}\n`,
  strong: (text) => text.toUpperCase(),
  button: (text) => `( ${text} )\n`,
}

export function print(node) {
  if (!node.tag) return node.text
  const text = node.children.map(print).join('')
  return FORMATS[node.tag]?.(text, node.props) ?? text
}
