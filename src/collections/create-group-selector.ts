import { selectorOf, type View } from '../engine/rows'
import { callSelector, sameValues, type Values } from '../support/values'
import { withTypes } from '../support/with-types'
import { collectionOf } from './collection'
import { createIncrementalSelector, type IncrementalArguments, type Operation } from './incremental'
import type { CreateGroupSelector } from './incremental-types'

type Groups = Map<unknown, Values>

const NO_ITEMS: Values = /* @__PURE__ */ Object.freeze([])

const sameGroups = (a: Groups, b: Groups): boolean =>
  sameValues([...a.values()], [...b.values()]) && sameValues([...a.keys()], [...b.keys()])

/** Each item's key is `keys[numbers[index]]`. Filing by number saves a Map lookup for each item. */
interface ItemKeys {
  keys: Values
  numbers: number[]
}

interface Group {
  number: number
  members: unknown[]
}

/** Files the items in order, and renumbers them by their groups. A key may have several numbers. */
function file(items: Values, { keys, numbers }: ItemKeys): Map<unknown, Group> {
  const byKey = new Map<unknown, Group>()
  const byNumber = new Array<Group | undefined>(keys.length)
  function groupFor(key: unknown): Group {
    if (!byKey.has(key)) byKey.set(key, { number: byKey.size, members: [] })
    return byKey.get(key)!
  }
  for (let index = 0; index < items.length; index++) {
    const number = numbers[index]!
    const group = (byNumber[number] ??= groupFor(keys[number]))
    group.members.push(items[index])
    numbers[index] = group.number
  }
  return byKey
}

const grouping: Operation<Groups, ItemKeys> = {
  kind: 'group',
  role: 'the key function',
  apply(keyOf, { items, params, matches, added, notes, earlier, keep }) {
    const keys = notes ? [...notes.keys] : []
    const numbers = new Array<number>(items.length)
    for (const [from, to, length] of matches) {
      for (let step = 0; step < length; step++) numbers[to + step] = notes!.numbers[from + step]!
    }
    for (const index of added) {
      numbers[index] = keys.length
      keys.push(callSelector(keyOf, items[index], params))
    }

    const groups: Groups = new Map()
    for (const [key, { members }] of file(items, { keys, numbers })) {
      const lists = earlier.map((result) => result.get(key))
      groups.set(key, keep(lists, members))
    }
    const result = earlier.find((other) => sameGroups(other, groups)) ?? groups
    return [result, { keys: [...groups.keys()], numbers }]
  },
}

/** Makes a selector of the items with one key. After an edit, it asks only for the changed ones' keys. */
export const createGroupSelector: CreateGroupSelector = /* @__PURE__ */ withTypes(
  (...args: IncrementalArguments) => {
    const grouped = createIncrementalSelector(grouping, args)
    // All keys share one computation, so the inputs get the state alone.
    const all = (state: unknown): Groups => grouped(state) as Groups
    const select = (state: unknown, key: unknown): Values => all(state).get(key) ?? NO_ITEMS
    const viewOf = (state: unknown): View => collectionOf(all(state))
    return Object.assign(select, grouped, {
      all,
      for: (id: unknown) => selectorOf({ select, id, viewOf }),
      forget: (state: unknown) => grouped.forget(state),
    })
  },
)
