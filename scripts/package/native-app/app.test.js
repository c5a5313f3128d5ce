/* global expect, it */
import { createElement } from 'react'
import * as reactRedux from 'react-redux'
import { act, create } from 'react-test-renderer'
import { App } from './App'
import { list, selectText, store } from './store'

it('shows an edit, on the bridges', async () => {
  let view
  await act(async () => void (view = create(createElement(App))))
  await act(async () => void store.dispatch(list.actions.added('oats')))
  expect(view.toJSON().children).toEqual(['tea, oats'])
  expect([selectText.forget, reactRedux.useSelectorFields]).not.toContain(undefined)
})
