/* global it, expect, jest */
import { Provider, useSelector } from 'react-redux'

jest.mock('react-redux', () => ({
  ...jest.requireActual('react-redux'),
  useSelector: () => 'mocked',
}))

it('mocks one export and keeps the others', () => {
  expect([useSelector(), typeof Provider]).toEqual(['mocked', 'function'])
})
