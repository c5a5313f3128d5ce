/* global it, expect, jest */
import { useDispatch, useSelector } from 'react-redux'

jest.mock('react-redux')

it('mocks every export', () => {
  useSelector.mockReturnValue(1)
  useDispatch.mockReturnValue(2)
  expect([useSelector(), useDispatch()]).toEqual([1, 2])
})
