// Each creator under each kind of large change, at three sizes. Time and heap should grow in step.
import {
  createDynamicSelector,
  createFilterSelector,
  createGroupSelector,
  createItemSelector,
  createJoinSelector,
  createSelector,
  createSortSelector,
  createTotalSelector,
} from 'sameref'
import { heapSize } from '../../harness/heap.js'
import { range, statesFrom } from '../data.js'
import { CHANGES, createState } from './cliffs.js'
import { atEachSize as inEveryRound } from './scale.js'

const selectItems = (state) => state.items
const selectUsers = (state) => state.users
const selectScale = (state) => state.scale
const byId = { id: (item) => item.id }
const toRow = (item, scale) => ({ n: item.n + scale })

const readingEach = (select) => (state) => state.items.map((_, index) => select(state, index))

/** Each makes a function that reads all results for a state. */
const CREATORS = {
  createSelector: () =>
    readingEach(createSelector([(state, index) => state.items[index], selectScale], toRow)),
  createDynamicSelector: () =>
    readingEach(
      createDynamicSelector((get, index) => toRow(get.item(selectItems, index), get(selectScale))),
    ),
  createItemSelector: () => createItemSelector(selectItems, [selectScale], toRow, byId).all,
  createJoinSelector: () =>
    createJoinSelector(
      selectItems,
      (get, item) => [toRow(item, get(selectScale)), get.item(selectUsers, item.author)],
      byId,
    ).all,
  createFilterSelector: () =>
    createFilterSelector(selectItems, [selectScale], (item, scale) => (item.n + scale) % 2),
  createSortSelector: () =>
    createSortSelector(selectItems, [selectScale], (a, b, scale) =>
      scale % 2 ? a.n - b.n : b.n - a.n,
    ),
  createTotalSelector: () =>
    createTotalSelector(selectItems, [selectScale], (item, scale) => item.n + scale),
  createGroupSelector: () =>
    createGroupSelector(selectItems, [selectScale], (item, scale) => (item.n + scale) % 100).all,
}

/** There are many of these, and they show orders of magnitude, so they get fewer rounds. */
const atEachSize = (...args) => ({ ...inEveryRound(...args), roundsFactor: 1 / 3 })

const SELECTORS = 10

/** Each has a title, a change, and how many selectors read it. */
const SHAPES = {
  refetch: ['a refetch', CHANGES.refetch],
  reversal: ['a reversal', CHANGES.reversal],
  shared: ['a changed shared input', CHANGES.shared],
  emptied: [
    'emptied and filled in turn',
    ({ items, full = items }) => ({ full, items: items.length > 0 ? [] : full.slice() }),
  ],
  many: [`${SELECTORS} selectors, one edit`, CHANGES.edit, SELECTORS],
}

function dispatching(create, count, change, selectors = 1) {
  const reads = range(selectors).map(create)
  const first = createState(count)
  let tick = 0
  const run = (state) => reads.map((read) => read(state)).length
  run(first)
  const prepare = statesFrom(first, (state) => ({ ...state, ...change(state, ++tick) }))
  return { operations: 1, prepare, run }
}

/** What a selector holds for four fetches that all stay alive, as on an undo stack. */
const heapOf = (create, count) => ({
  async measure() {
    const states = range(4).map((tick) => ({
      scale: 0,
      ...CHANGES.refetch(createState(count), tick),
    }))
    const before = await heapSize()
    const read = create()
    globalThis.held = [states, read, states.map(read).pop()]
    return { value: (await heapSize()) - before }
  },
})

export default Object.fromEntries(
  Object.entries(CREATORS).flatMap(([name, create]) => {
    const id = `growth-${name.replace(/create|Selector/g, '').toLowerCase() || 'plain'}`
    const times = Object.entries(SHAPES).map(([shape, [title, ...change]]) => [
      `${id}-${shape}`,
      atEachSize(`${name}: ${title}`, (count) => dispatching(create, count, ...change)),
    ])
    const heap = atEachSize(`${name}: heap`, (count) => heapOf(create, count), 'bytes')
    return [...times, [`${id}-heap`, heap]]
  }),
)
