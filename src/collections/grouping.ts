import { describeValue } from '../support/errors'
import { callSelector, isObject, sameValues, type Values } from '../support/values'
import type { Operation } from './incremental'
import { canReuse, reuseList } from './lists'
import { carryOver } from './match'

export type Groups = Map<unknown, Values>

/** A group's key. Each item keeps a pointer to its bucket, which saves a Map lookup for each item. */
interface Bucket {
  readonly key: unknown
  /** Its place in the last run that used it. Runs share buckets, so each one checks this before use. */
  position: number
}

interface Notes {
  /** In order of first appearance. A bucket that has no items left is not among them. */
  buckets: Bucket[]
  /** Each item's bucket, or with the `many` option its list of buckets. */
  byItem: (Bucket | Bucket[])[]
}

function distinctKeys(keys: unknown): Values {
  if (isObject(keys) && Symbol.iterator in keys) return [...new Set(keys as Iterable<unknown>)]
  throw new TypeError(
    `sameref: with many, the key function must return an array or another iterable of keys, but returned ${describeValue(keys)}. Return [key] for one key, and [] for none.`,
  )
}

/** Returns a function that finds or makes the bucket for any of `keys`. It indexes only those. */
function bucketFinder(keys: Values, known: readonly Bucket[] = []): (key: unknown) => Bucket {
  const byKey = new Map<unknown, Bucket>()
  const wanted = new Set(known.length > 0 ? keys : [])
  for (const bucket of known) if (wanted.has(bucket.key)) byKey.set(bucket.key, bucket)
  return (key) => byKey.get(key) ?? byKey.set(key, { key, position: 0 }).get(key)!
}

/** Makes the result. It reuses each earlier array whose items are unchanged, and likewise the Map. */
function toGroups(buckets: Bucket[], lists: Values[], earlier: readonly Groups[]): Groups {
  const groups: Groups = new Map()
  // Most groups are where they were in the last result, and that saves looking them up.
  const [lastKeys, lastLists] = [[...(earlier[0]?.keys() ?? [])], [...(earlier[0]?.values() ?? [])]]
  for (let position = 0; position < buckets.length; position++) {
    const { key } = buckets[position]!
    const list = lists[position]!
    const isUnchanged = lastKeys[position] === key && canReuse(lastLists[position], list)
    const reusable = isUnchanged ? undefined : earlier.map((other) => other.get(key))
    groups.set(key, (lists[position] = reusable ? reuseList(reusable, list) : lastLists[position]!))
  }
  const isSame = (other: Groups): boolean =>
    sameValues([...other.values()], lists) && sameValues([...other.keys()], [...groups.keys()])
  return earlier.find(isSame) ?? groups
}

export const grouping = (isMany: boolean): Operation<Groups, Notes> => ({
  kind: 'group',
  role: 'the key function',
  apply(keyOf, { items, params, matches, added, notes, earlier }) {
    const returned = added.map((index) => callSelector(keyOf, items[index], params))
    const keyLists = isMany ? returned.map(distinctKeys) : undefined
    const bucketOf = bucketFinder(keyLists?.flat() ?? returned, notes?.buckets)
    const byItem = carryOver(notes?.byItem, matches, items.length)
    added.forEach(
      (index, n) => (byItem[index] = keyLists?.[n]!.map(bucketOf) ?? bucketOf(returned[n])),
    )

    const buckets: Bucket[] = []
    const lists: unknown[][] = []
    const addTo = (bucket: Bucket, item: unknown): void => {
      if (buckets[bucket.position] === bucket) lists[bucket.position]!.push(item)
      else lists[(bucket.position = buckets.push(bucket) - 1)] = [item]
    }
    for (let index = 0; index < items.length; index++) {
      if (isMany) for (const bucket of byItem[index] as Bucket[]) addTo(bucket, items[index])
      else addTo(byItem[index] as Bucket, items[index])
    }
    return [toGroups(buckets, lists, earlier), { buckets, byItem }]
  },
})
