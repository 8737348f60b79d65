import { createComponent, createElement, print, render } from './renderer.js'
import Tasks from './Tasks.jot'

const screen = createElement('screen')
render(() => createComponent(Tasks, { names: ['Boil water', 'Slice bread'] }), screen)

for (;;) {
  console.log(print(screen))
  const button = screen.children.find(({ tag }) => tag === 'button')
  if (!button) break
  button.props.onClick()
}
