/* global it, expect */
import { connect, useDispatch, useSelectorFactory } from 'react-redux'

it('takes a mock from __mocks__, which can build on the bridge', () => {
  expect([useDispatch(), typeof connect, typeof useSelectorFactory]).toEqual([
    'from __mocks__',
    'function',
    'function',
  ])
})
