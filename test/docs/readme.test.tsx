// @vitest-environment happy-dom
import { readFileSync } from 'node:fs'
import * as toolkit from '@reduxjs/toolkit'
import { transformSync } from 'esbuild'
import * as react from 'react'
import * as jsx from 'react/jsx-runtime'
import * as sameref from 'sameref'
import * as bridge from 'sameref/react-redux'
import { expect, it } from 'vitest'
import { createStore } from '../helpers'
import { render } from '../react/render'

const modules = {
  react,
  sameref,
  'sameref/react-redux': bridge,
  'react/jsx-runtime': jsx,
  '@reduxjs/toolkit': toolkit,
}

function load([, sample]) {
  const module = { exports: {} }
  const { code } = transformSync(sample, { loader: 'tsx', format: 'cjs', jsx: 'automatic' })
  new Function('module', 'require', code)(module, (name) => modules[name])
  return module.exports
}

const [slice, ...components] = readFileSync('README.md', 'utf8').matchAll(/^```tsx?\n([^]*?)^```/gm)
const { selectOpen, selectTexts } = (modules['./todos'] = load(slice))
const [{ TagCount }, { Row }] = components.map(load)

const todos = [
  { id: 'a', text: 'tea', done: true, tags: ['shop'] },
  { id: 'b', text: 'oats', done: false, tags: ['shop'] },
]

it('has selectors beside a slice, one of which outlasts an equal refetch', () => {
  expect(selectOpen({ todos })).toEqual([todos[1]])
  expect(selectTexts({ todos })).toBe(selectTexts({ todos: structuredClone(todos) }))
})

it('has components that re-render only for their own data', () => {
  const store = createStore({ todos })
  const rendered = []
  const parts = { count: <TagCount tag="shop" />, a: <Row id="a" />, b: <Row id="b" /> }
  const view = render(
    <bridge.Provider store={store}>
      {Object.entries(parts).map(([id, part]) => (
        <react.Profiler key={id} id={id} onRender={() => rendered.push(id)}>
          {part}
        </react.Profiler>
      ))}
    </bridge.Provider>,
  )
  rendered.length = 0
  react.act(() => store.set({ todos: todos.with(1, { ...todos[1], text: 'rice' }) }))
  expect([view.text(), rendered]).toEqual(['2TEARICE', ['b']])
})
