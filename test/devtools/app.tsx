import { act, Fragment } from 'react'
import { createInspector } from 'sameref/devtools'
import { Provider } from 'sameref/react-redux'
import { onTestFinished, vi } from 'vitest'
import { createStore, range } from '../helpers'
import { render } from '../react/render'

/** Time passes only where a test spends it, so that nothing depends on the machine. */
export const clock = { now: 0 }
export const spend = (ms, value) => ((clock.now += ms), value)

export function inspect(options) {
  vi.spyOn(performance, 'now').mockImplementation(() => clock.now)
  const inspector = createInspector(options)
  onTestFinished(inspector.stop)
  return inspector
}

/** Mounts an app, and dispatches ten changes. Gives what the inspector saw, and each state's text. */
export function play(App, state, change, Around = Fragment) {
  const [inspector, store] = [inspect(), createStore(state)]
  const view = render(
    <Around>
      <Provider store={store}>
        <App />
      </Provider>
    </Around>,
  )
  inspector.reset()
  const texts = range(10, 1).map((time) => {
    act(() => store.set(change(store.getState(), time)))
    return view.text()
  })
  inspector.stop()
  const seen = {
    findings: inspector.findings(),
    hooks: inspector.hooks(),
    summary: inspector.summary(),
    selectors: inspector.report(),
    markdown: inspector.toMarkdown(),
  }
  view.show(null)
  return { ...seen, texts }
}

export const listOf = (Row, count) => () => range(count).map((id) => <Row key={id} id={id} />)
