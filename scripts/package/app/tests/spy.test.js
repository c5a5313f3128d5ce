/* global it, expect, jest */
import * as reactRedux from 'react-redux'
import { useDispatch, useSelector } from 'react-redux'

it('spies on an export of the bridge and on one of the library', () => {
  jest.spyOn(reactRedux, 'useSelector').mockReturnValue(1)
  jest.spyOn(reactRedux, 'useDispatch').mockReturnValue(2)
  expect([useSelector(), useDispatch()]).toEqual([1, 2])
})
