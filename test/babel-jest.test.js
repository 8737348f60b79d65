/**
 * @jest-environment jsdom
 */
const { createComponent, render } = require('solid-js/web')
const { Counter } = require('./samples/counter.jot')

test('a test imports a .jot file through babel.config.js', () => {
  render(() => createComponent(Counter, { initial: 5 }), document.body)
  document.querySelector('button').click()
  expect(document.querySelector('p').textContent).toBe('Pressed 6 times')
})
