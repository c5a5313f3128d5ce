import { describeValue } from '../support/errors'
import { callSelector, isObject, sameValues, type Values } from '../support/values'
import type { Operation } from './incremental'
import { carryOver } from './match'
import { canReuse, reuseList } from './lists'

export type Groups = Map<unknown, Values>

/** Makes the result. It takes each group's earlier array where that will do, and likewise the Map. */
function toGroups(keys: Values, lists: Values[], earlier: readonly Groups[]): Groups {
  const groups: Groups = new Map()
  // Most groups are where they were in the last result, and that saves looking them up.
  const [lastKeys, lastLists] = [[...(earlier[0]?.keys() ?? [])], [...(earlier[0]?.values() ?? [])]]
  for (let number = 0; number < keys.length; number++) {
    const key = keys[number]
    const list = lists[number]!
    const isUnchanged = lastKeys[number] === key && canReuse(lastLists[number], list)
    const reusable = isUnchanged ? undefined : earlier.map((other) => other.get(key))
    lists[number] = reusable ? reuseList(reusable, list) : lastLists[number]!
    groups.set(key, lists[number]!)
  }
  const isSame = (other: Groups): boolean =>
    sameValues([...other.values()], lists) && sameValues([...other.keys()], keys)
  return earlier.find(isSame) ?? groups
}

/** Each item's key is `keys[numbers[index]]`. Going by number saves a Map lookup for each item. */
interface ItemKeys {
  keys: Values
  numbers: number[]
}

/** The number of each added key: its place among `keys`, to which it is appended if it is new. */
function numbersOf(added: Values, keys: unknown[]): number[] {
  const numbers = new Map<unknown, number>()
  if (keys.length > 0) {
    const wanted = new Set(added)
    keys.forEach((key, number) => wanted.has(key) && numbers.set(key, number))
  }
  return added.map((key) => {
    let number = numbers.get(key)
    if (number === undefined) numbers.set(key, (number = keys.push(key === 0 ? 0 : key) - 1))
    return number
  })
}

export const groupingByKey: Operation<Groups, ItemKeys> = {
  kind: 'group',
  role: 'the key function',
  apply(keyOf, { items, params, matches, added, notes, earlier }) {
    const known = notes ? notes.keys.slice() : []
    const numbers = carryOver(notes?.numbers, matches, items.length)
    const addedKeys = added.map((index) => callSelector(keyOf, items[index], params))
    numbersOf(addedKeys, known).forEach((number, count) => (numbers[added[count]!] = number))

    // The groups are numbered again, in order of first appearance, which leaves out the emptied ones.
    const renumbered = new Int32Array(known.length).fill(-1)
    const keys: unknown[] = []
    const lists: unknown[][] = []
    for (let index = 0; index < items.length; index++) {
      const old = numbers[index]!
      if (renumbered[old]! >= 0) lists[renumbered[old]!]!.push(items[index])
      else {
        renumbered[old] = keys.push(known[old]) - 1
        lists.push([items[index]])
      }
      numbers[index] = renumbered[old]!
    }
    return [toGroups(keys, lists, earlier), { keys, numbers }]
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
  apply(keysOf, { items, params, matches, added, notes, earlier }) {
    const keys = carryOver(notes, matches, items.length)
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
    return [toGroups([...groups.keys()], [...groups.values()], earlier), keys]
  },
}
