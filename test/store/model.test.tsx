// @vitest-environment happy-dom
import fc from 'fast-check'
import { act, memo } from 'react'
import {
  createDynamicSelector,
  createGroupSelector,
  createItemSelector,
  createJoinSelector,
  createSelector,
  watch,
} from 'sameref'
import { describe, expect, it } from 'vitest'
import { createBatchingStore, range, without } from '../helpers'
import { bindings, render } from '../react/render'

/* Watchers and mounted hooks on two stores, held to plain functions through all that a store can do. */

const IDS = ['a', 'b', 'c']
const selectItems = (state) => state.items
const selectOpen = (state) => state.open

const label = (item, open) => `${item.n}${open ? '!' : ''}`
const groupOf = (item) => IDS[item.n % IDS.length]
const tagsOf = (item) => [item.to, groupOf(item)]
const listed = (items) => items.map((item) => item.id + item.n).join()

/** Follows an item's link, but only while the state is open. */
const linked = (open, itemOf, id) => (open ? `${itemOf(itemOf(id)?.to)?.n}` : 'closed')

/** A row reads the row before it, so these are joins on joins, on every other kind. */
const nested = (read, id) =>
  [
    read('join', id),
    read('joinedItem', id),
    listed(read('tagged', id)),
    read('item', id) && listed(read('group', id)),
    id !== IDS[0] && read('nested', IDS[IDS.indexOf(id) - 1]),
  ].join('/')

const PLAIN = {
  item: (state, id) => state.items[id] && label(state.items[id], state.open),
  keyed: (state, id) => state.items[id]?.n,
  group: (state, id) => Object.values(state.items).filter((item) => groupOf(item) === id),
  join: (state, id) => linked(state.open, (id) => state.items[id], id),
  tagged: (state, id) => Object.values(state.items).filter((item) => tagsOf(item).includes(id)),
  joinedItem: (state, id) => state.items[id] && `${id}${state.items[state.items[id].to]?.n}`,
  nested: (state, id) => nested((kind, id) => PLAIN[kind](state, id), id),
}

function createSelectors() {
  const selectors = {
    item: createItemSelector(selectItems, [selectOpen], label),
    keyed: createSelector([(state, id) => state.items[id]], (item) => item?.n),
    group: createGroupSelector(selectItems, [], groupOf),
    join: createDynamicSelector((get, id) =>
      linked(get(selectOpen), (id) => get.item(selectItems, id), id),
    ),
    tagged: createGroupSelector(selectItems, [], tagsOf, { many: true }),
    joinedItem: createJoinSelector(
      selectItems,
      (get, item, id) => `${id}${get.item(selectItems, item.to)?.n}`,
    ),
    nested: createDynamicSelector((get, id) => nested((kind, id) => get(selectors[kind], id), id)),
  }
  return selectors
}

const id = fc.constantFrom(...IDS)
const change = fc.record({
  type: fc.constantFrom('put', 'put', 'delete', 'delete', 'restore', 'toggle', 'undo', 'tick'),
  id,
  to: id,
  n: fc.nat(3),
  quiet: fc.boolean(),
})
const step = fc.record({
  action: fc.constantFrom(
    ...['change', 'change', 'change', 'change', 'watch', 'watch', 'mount', 'mount'],
    ...['stop', 'unmount', 'move', 'render', 'answer'],
  ),
  store: fc.constantFrom(0, 0, 0, 1),
  kind: fc.constantFrom(...Object.keys(PLAIN)),
  id,
  change,
})

function createWorld(selectors, { Provider, useSelector }) {
  const items = Object.fromEntries(IDS.map((id, n) => [id, { id, n, to: IDS.at(n - 1) }]))
  const store = createBatchingStore({ items, open: false })
  const past = [store.getState()]
  const [watchers, answers, shown] = [[], [], new Map()]
  let [rows, count, isAnnounced] = [[], 0, true]

  function patchFor({ type, id, to, n }, { items, open }) {
    if (type === 'put') return { items: { ...items, [id]: { id, n, to } } }
    if (type === 'delete') return { items: without(items, id) }
    if (type === 'restore') return { items: { ...items, [id]: past[0].items[id] } }
    if (type === 'toggle') return { open: !open }
    return type === 'undo' ? past.at(-2 - n) : {}
  }

  function apply(change) {
    store.setQuietly(patchFor(change, store.getState()))
    past.push(store.getState())
    isAnnounced = !change.quiet
    if (isAnnounced) store.notify()
  }

  const Row = memo(
    ({ name, kind, id }) => void shown.set(name, useSelector(selectors[kind].for(id))),
  )
  const app = (extra) => (
    <Provider store={store}>
      {rows.map((row) => (
        <Row key={row.name} {...row} extra={extra} />
      ))}
    </Provider>
  )
  const view = render(app())

  function startWatcher(kind, id) {
    const watcher = { kind, id, value: selectors[kind](store.getState(), id) }
    watcher.stop = watch(store, selectors[kind].for(id), (value) => {
      watcher.value = value
      if (answers.length > 0) apply(answers.shift())
    })
    watchers.push(watcher)
  }

  return {
    perform({ action, kind, id, change }) {
      if (action === 'change') act(() => apply(change))
      else if (action === 'answer') answers.push(change)
      else if (action === 'watch') startWatcher(kind, id)
      else if (action === 'stop') watchers.splice(change.n, 1)[0]?.stop()
      else {
        if (action === 'mount') rows = [...rows, { name: count++, kind, id }]
        if (action === 'unmount') rows = rows.toSpliced(change.n, 1)
        if (action === 'move') rows = rows.map((row, n) => (n === change.n ? { ...row, id } : row))
        view.show(app(action === 'render' ? {} : undefined))
      }
    },
    check() {
      if (!isAnnounced) return
      const subscribers = [
        ...watchers,
        ...rows.map((row) => ({ ...row, value: shown.get(row.name) })),
      ]
      expect(subscribers.map(({ value }) => value)).toEqual(
        subscribers.map(({ kind, id }) => PLAIN[kind](store.getState(), id)),
      )
    },
    end() {
      view.show(null)
      for (const { stop } of watchers) stop()
      expect(store.subscriptions).toBe(0)
    },
  }
}

describe.each(bindings)('%s', (_, binding) => {
  it('watchers and hooks show what plain functions give, once a state is announced', () => {
    fc.assert(
      fc.property(fc.array(step, { minLength: 30, maxLength: 60 }), (steps) => {
        const selectors = createSelectors()
        const worlds = range(2).map(() => createWorld(selectors, binding))
        for (const step of steps) {
          worlds[step.store].perform(step)
          for (const world of worlds) world.check()
        }
        for (const world of worlds) world.end()
      }),
      { numRuns: 300 },
    )
  })
})
