import { describeValue } from '../support/errors'
import { callSelector, isObject, sameValues, type Values } from '../support/values'
import type { Change, Operation } from './incremental'
import type { Match } from './match'

export type Groups = Map<unknown, Values>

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

/** Puts each group's earlier array in its place where that will do, and likewise the Map. */
function reusing({ earlier, keep }: Change<Groups, unknown>, groups: Groups): Groups {
  for (const [key, members] of groups) {
    const lists = earlier.map((result) => result.get(key))
    groups.set(key, keep(lists, members))
  }
  return earlier.find((other) => sameGroups(other, groups)) ?? groups
}

/** What was noted for each item that is still there, at its new position. */
function moved<Note>(
  notes: readonly Note[] = [],
  matches: readonly Match[],
  count: number,
): Note[] {
  const result = new Array<Note>(count)
  for (const [from, to, length] of matches) {
    for (let step = 0; step < length; step++) result[to + step] = notes[from + step]!
  }
  return result
}

export const groupingByKey: Operation<Groups, ItemKeys> = {
  kind: 'group',
  role: 'the key function',
  apply(keyOf, change) {
    const { items, params, matches, added, notes } = change
    const keys = notes ? [...notes.keys] : []
    const numbers = moved(notes?.numbers, matches, items.length)
    for (const index of added) {
      numbers[index] = keys.length
      keys.push(callSelector(keyOf, items[index], params))
    }
    const groups: Groups = new Map()
    for (const [key, { members }] of file(items, { keys, numbers })) groups.set(key, members)
    return [reusing(change, groups), { keys: [...groups.keys()], numbers }]
  },
}

function distinctKeys(keys: unknown): Values {
  if (isObject(keys) && Symbol.iterator in keys) return [...new Set(keys as Iterable<unknown>)]
  throw new TypeError(
    `sameref: with many, the key function must give an array or another iterable of keys, but gave ${describeValue(keys)}. Give [key] for one key, and [] for none.`,
  )
}

/** With the `many` option. It notes each item's keys. */
export const groupingByKeys: Operation<Groups, Values[]> = {
  kind: 'group',
  role: 'the key function',
  apply(keysOf, change) {
    const { items, params, matches, added, notes } = change
    const keys = moved(notes, matches, items.length)
    for (const index of added)
      keys[index] = distinctKeys(callSelector(keysOf, items[index], params))
    const groups = new Map<unknown, unknown[]>()
    for (let index = 0; index < items.length; index++) {
      for (const key of keys[index]!) {
        const members = groups.get(key)
        if (members) members.push(items[index])
        else groups.set(key, [items[index]])
      }
    }
    return [reusing(change, groups), keys]
  },
}
