// @vitest-environment happy-dom
import { act } from 'react'
import { connect, Provider } from 'react-redux'
import * as native from 'sameref'
import { createCachedSelector, createStructuredCachedSelector } from 'sameref/re-reselect'
import * as bridge from 'sameref/reselect'
import { expect, it } from 'vitest'
import { monitorConnect } from '../../src/instrument/connect-monitor'
import { createStore } from '../helpers'
import { render } from '../react/render'

const name = (state, props) => state.names[props.id]
const byId = (_, props) => props.id
const toProps = (name) => ({ name })

function createMatching() {
  const select = createCachedSelector([name], toProps)(byId)
  select({ names: {} }, { id: 'a' })
  return select.cache.get('a')
}

it.each(
  Object.entries({
    createSelector: () => native.createSelector([name], toProps),
    createStructuredSelector: () => native.createStructuredSelector({ name }),
    createStableSelector: () => native.createStableSelector([name], toProps),
    createDynamicSelector: () =>
      native.createDynamicSelector((get, props) => toProps(get(name, props))),
    'a factory': () => native.createSelectorFactory([name], toProps),
    'the reselect bridge': () => bridge.createSelector([name], toProps),
    'its structured selector': () => bridge.createStructuredSelector({ name }),
    'the re-reselect bridge': () => createCachedSelector([name], toProps)(byId),
    'its structured cached selector': () => createStructuredCachedSelector({ name })(byId),
    'its selector for one key': createMatching,
  }),
)('connect gives props to %s', (_, create) => {
  const Name = connect(create())(({ name }) => name)
  const store = createStore({ names: { a: 'tea', b: 'jam' } })
  const app = (id) => (
    <Provider store={store}>
      <Name id={id} />
    </Provider>
  )
  const view = render(app('a'))
  const texts = [view.text()]
  view.show(app('b'))
  texts.push(view.text())
  act(() => store.set({ names: { b: 'oats' } }))
  expect([...texts, view.text()]).toEqual(['tea', 'jam', 'oats'])
})

// react-redux 8 goes by `length` where `dependsOnOwnProps` is false, and 7 does not.
it.each([
  ['one parameter', (state) => ({ state })],
  ['two parameters', (state, props) => ({ state, props })],
  ['a default parameter', (state, props = {}) => ({ state, props })],
  ['dependsOnOwnProps', Object.assign(() => ({}), { dependsOnOwnProps: false })],
])('a monitored mapStateToProps with %s asks for props as the original does', (_, mapState) => {
  const signature = ({ length, dependsOnOwnProps }) => ({ length, dependsOnOwnProps })
  const monitor = (given) => monitorConnect((monitored) => () => monitored)(given)()
  const monitored = [monitor(mapState), monitor(mapState)({}), monitor(() => mapState)({})]
  expect(monitored.map(signature)).toEqual(Array(3).fill(signature(mapState)))
})
