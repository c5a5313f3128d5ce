// @vitest-environment happy-dom
import { act } from 'react'
import { createItemSelector } from 'sameref'
import { createHooks } from 'sameref/react'
import { describe, expect, it, vi } from 'vitest'
import { countAlive, createStore, range, warnings } from '../helpers'
import { bindings, render } from './render'

const selectAll = (state) => state
const selectSearch = (state) => state.search

describe.each([...bindings, ['createHooks', createHooks()]])(
  '%s',
  (_, { Provider, useSelectorFields }) => {
    function mount(state, useValue) {
      const [store, values] = [createStore(state), []]
      const Reader = (props) => void values.push(useValue(props))
      const app = (props) => (
        <Provider store={store}>
          <Reader {...props} />
        </Provider>
      )
      const view = render(app())
      return {
        store,
        values,
        set: (patch) => act(() => store.set(patch)),
        show: (props) => view.show(app(props)),
      }
    }

    it('gives just those fields, and renders only when one changes', () => {
      const { values, set } = mount({ search: { loading: false, text: '' } }, () =>
        useSelectorFields.withTypes()(selectSearch, ['loading', 'error']),
      )
      for (const search of [
        { loading: false, text: 'a' },
        { loading: true },
        null,
        undefined,
        { error: NaN },
        { error: NaN },
      ])
        set({ search })
      expect(values).toStrictEqual([
        { loading: false, error: undefined },
        { loading: true, error: undefined },
        null,
        undefined,
        { loading: undefined, error: NaN },
      ])
    })

    it('follows a list of fields that changes, with current values', () => {
      const { values, set, show } = mount({ search: { a: 1, b: 1 } }, ({ fields = ['a'] }) =>
        useSelectorFields(selectSearch, fields),
      )
      set({ search: { a: 1, b: 2 } })
      for (const fields of [['a', 'b'], ['b', 'b'], ['c'], []]) show({ fields })
      expect(values).toStrictEqual([{ a: 1 }, { a: 1, b: 2 }, { b: 2 }, { c: undefined }, {}])
    })

    it("keeps a row's place in the loop, and its object, through renders with an inline list", () => {
      const selectRows = vi.fn((state) => state.rows)
      const select = createItemSelector(selectRows, [], (row) => ({ ...row }))
      const { store, values, set, show } = mount({ rows: [{ a: 1, b: 1 }] }, () =>
        useSelectorFields(select.for(0), ['a']),
      )
      const subscribe = vi.spyOn(store, 'subscribe')
      selectRows.mockClear()
      for (const n of range(3)) show({ n })
      expect(selectRows).not.toHaveBeenCalled()
      set({ rows: [{ a: 1, b: 2 }] })
      expect([new Set(values).size, values.length, subscribe.mock.calls.length]).toEqual([1, 4, 0])
    })

    it('holds no old value, and takes the whole state or a rebuilt object without a warning', async () => {
      const { store, set } = mount({ a: 1 }, () => [
        useSelectorFields(selectAll, ['a']),
        useSelectorFields((state) => ({ ...state }), ['a']),
      ])
      set({ a: 2 })
      const ref = new WeakRef(store.getState())
      set({ b: 1 })
      expect([await countAlive([ref]), warnings()]).toEqual([0, []])
    })

    it('refuses fields that are no array', () => {
      vi.spyOn(console, 'error').mockImplementation(() => {})
      expect(() => mount({}, () => useSelectorFields(selectSearch, 'a'))).toThrow(
        /an array of field names/,
      )
    })
  },
)
