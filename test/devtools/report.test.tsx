// @vitest-environment happy-dom
import { act } from 'react'
import { createSelector } from 'sameref'
import { createInspector, mountInspector } from 'sameref/devtools'
import { Provider, useSelector } from 'sameref/react-redux'
import { expect, it, vi } from 'vitest'
import { createStore } from '../helpers'
import { render } from '../react/render'
import { inspect, play, spend } from './app'
import { stateWith, tick } from './source-app'

const createFlawed = (name) => {
  const select = createSelector([(state) => state.time], () => spend(1, ['`same`']), { name })
  return () => useSelector(select)
}

it('takes one render for an equal value as a finding only when strict', () => {
  const [strict, lenient, store] = [inspect({ strict: true }), inspect(), createStore({ time: 0 })]
  const App = createFlawed('selectList')
  render(
    <Provider store={store}>
      <App />
    </Provider>,
  )
  expect(strict.findings()).toEqual([])
  act(() => store.set({ time: 1 }))
  expect(strict.findings().map(({ rule, name }) => [rule, name])).toEqual([
    ['equal-result', 'selectList'],
  ])
  expect(lenient.findings()).toEqual([])
})

it.each([{ strict: 'yes' }, true])('rejects the options %j', (options) => {
  expect(() => createInspector(options)).toThrow(/no options or \{ strict: true }, but got/)
})

it('writes the summary, the findings with their code, and the costliest rows', () => {
  const { markdown, findings } = play(createFlawed('selectList'), stateWith(1), tick)
  expect(markdown.match(/^#+ .*/gm)).toEqual([
    '# sameref inspector',
    '## Findings',
    '### 1. `selectList`',
    '## Where the time went',
  ])
  expect(markdown).toContain('10 dispatches took 10 ms')
  expect(markdown).toContain(`\`\`\`tsx\n${findings[0].code}\n\`\`\``)
})

it("keeps an app's names from being read as markup", () => {
  const { markdown } = play(createFlawed('`<img src=x>\n# [a](b)'), stateWith(1), tick)
  const outsideCode = markdown.replace(/^```tsx$.*?^```$/gms, '').replace(/`[^`\n]*`/g, '')
  expect(markdown).toContain('<img src=x>')
  expect(outsideCode).not.toMatch(/(?<!\\)(<img|\[a])/)
})

it('points to toMarkdown where there is no DOM', () => {
  vi.stubGlobal('document', undefined)
  try {
    expect(() => mountInspector({})).toThrow(/needs a DOM.*toMarkdown/)
  } finally {
    vi.unstubAllGlobals()
  }
})
