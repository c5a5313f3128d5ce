import { createSelector } from 'sameref'
import { changes, listState, present, range } from '../data.js'
import { heapSize } from '../../harness/heap.js'
import { bare, dispatching, itemRows, mounting } from './react.js'
import { createBareRows, readRows } from './selectors.js'

const createRowSelector = () => createSelector([(state, id) => state.rows[id]], present)

/** Fills the cache, uses it, and then leaves it idle, so that every kind of upkeep comes due. */
const slowestCall = (count) => ({
  measure() {
    const select = createRowSelector()
    let state = listState(count)
    let slowest = 0
    for (const round of range(80)) {
      state = changes.unrelated(state)
      for (const id of round < 20 ? state.ids : state.ids.slice(0, 10)) {
        const start = performance.now()
        select(state, id)
        slowest = Math.max(slowest, performance.now() - start)
      }
    }
    return { value: slowest * 1e6 }
  },
})

const heapOf = (build) => ({
  async measure() {
    const before = await heapSize()
    globalThis.held = build()
    return { value: (await heapSize()) - before }
  },
})

function filledCache(count) {
  const state = listState(count)
  return heapOf(() => {
    const select = createRowSelector()
    return [
      select,
      state,
      range(2)
        .map(() => state.ids.map((id) => select(state, id)))
        .pop(),
    ]
  })
}

export const atEachSize = (title, contender, unit) => ({
  title,
  unit,
  scale: true,
  contenders: Object.fromEntries(
    [1000, 10_000, 100_000].map((count) => [
      `${count.toLocaleString('en-US')} rows`,
      () => contender(count),
    ]),
  ),
})

export default {
  'scale-read': atEachSize('createSelector: read every row after one edit', (count) => ({
    ...readRows(createRowSelector(), { count }),
    operations: 1,
  })),
  'scale-read-floor': atEachSize('The same for the floor', (count) => ({
    ...readRows(createBareRows(), { count }),
    operations: 1,
  })),
  'scale-slowest': atEachSize(
    'createSelector: the slowest single call, collections included',
    slowestCall,
  ),
  'scale-cache': atEachSize(
    'createSelector: heap for the cache and its results',
    filledCache,
    'bytes',
  ),
  'scale-edit': atEachSize('Mounted item rows: one row edited', (count) =>
    dispatching(itemRows.sameref, changes.oneRow, count),
  ),
  'scale-edit-floor': atEachSize('The same for the floor', (count) =>
    dispatching(bare, changes.oneRow, count),
  ),
  'scale-unrelated': atEachSize('Mounted item rows: unrelated dispatch', (count) =>
    dispatching(itemRows.sameref, changes.unrelated, count),
  ),
  'scale-mount': atEachSize('Mounted item rows: mount', (count) =>
    mounting(itemRows.sameref, count),
  ),
  'scale-mount-floor': atEachSize('The same for the floor', (count) => mounting(bare, count)),
  'scale-heap': atEachSize(
    'Mounted item rows: heap, with React and the state',
    (count) => heapOf(() => dispatching(itemRows.sameref, changes.oneRow, count)),
    'bytes',
  ),
}
