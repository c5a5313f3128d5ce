import { Recent } from '../cache/recent'
import { holdsDraft, isDraft } from '../support/drafts'
import { DEV } from '../support/env'
import { describeValue } from '../support/errors'
import { hasOwn, isObject, tagOf, type Values } from '../support/values'

/** What a collection gives for an id that it does not have, since `undefined` can be an item. */
export const ABSENT: unique symbol = /* @__PURE__ */ Symbol()

/** One version of an array, a record, a Map or an entity adapter's state. */
export interface Collection {
  /** The item with this id, or `ABSENT`. */
  itemOf(id: unknown): unknown
  /** The items, and unless they are an array's, the id of each. */
  listItems(): readonly [items: Values, ids?: Values]
  /** The items, if the collection is an array. */
  readonly array?: Values
  /** Where `1` and `"1"` are one id: the one that the collection itself uses. */
  ownId?(id: unknown): unknown
  /** It is a draft or part of one, so it can change in place, and nothing is cached under it. */
  drafted?: boolean
}

type Fields = Record<string, unknown>

const fromArray = (array: Values): Collection => ({
  itemOf: (index) => (typeof index === 'number' && index in array ? array[index] : ABSENT),
  // The array may be another selector's result, which a caller can go on to sort in place.
  listItems: () => [Object.isFrozen(array) ? array : array.slice()],
  array,
})

const fromMap = (map: Map<unknown, unknown>): Collection => ({
  itemOf: (id) => (map.has(id) ? map.get(id) : ABSENT),
  listItems: () => [[...map.values()], [...map.keys()]],
})

const asKey = (id: unknown): unknown => (typeof id === 'number' ? `${id}` : id)

const numbersByIds = /* @__PURE__ */ new Recent<Values, Set<unknown>>()

/** An id as `ids` has it. Entity state can mix numbers and strings, as a temporary id makes it do. */
const idAmong = (ids: Values, id: unknown, drafted?: boolean): unknown => {
  const number = typeof id === 'string' && id === `${Number(id)}` ? Number(id) : id
  if (typeof number !== 'number') return id
  let numbers = drafted ? undefined : numbersByIds.get(ids)
  if (!numbers) {
    numbers = new Set(ids.filter((own) => typeof own === 'number'))
    if (!drafted) numbersByIds.set(ids, numbers)
  }
  return numbers.has(number) ? number + 0 : asKey(id)
}

/** A record, or with `order` the `entities` of entity state. */
const fromFields = (fields: Fields, order: Values | undefined, drafted: boolean): Collection => ({
  itemOf: (id) => (hasOwn(fields, id) ? fields[id as string] : ABSENT),
  listItems() {
    // On a large record this is twice as fast as Object.values, and a tenth faster than `map`.
    const ids = order ?? Object.keys(fields)
    const items: unknown[] = []
    for (const id of ids) items.push(fields[id as string])
    return [items, ids]
  },
  ownId: order ? (id) => idAmong(order, id, drafted) : asKey,
})

const explainRefusal = (source: unknown): string =>
  isObject(source) && Symbol.iterator in source
    ? ', but got another kind of iterable, such as a Set or an Immutable.js Map or List. Turn it into one of those with createSelector first.'
    : `, but got ${describeValue(source)}. The collection selector must give the whole collection.`

const read = (source: unknown, order: Values | undefined, drafted: boolean): Collection => {
  if (Array.isArray(source)) return fromArray(source)
  if (tagOf(source) === 'Map') return fromMap(source as Map<unknown, unknown>)
  if (tagOf(source) === 'Object' && !(Symbol.iterator in (source as object)))
    return fromFields(source as Fields, order, drafted)
  throw new TypeError(
    'sameref: a collection must be a record, a Map or an array' +
      (DEV && process.env.NODE_ENV !== 'production' ? explainRefusal(source) : ''),
  )
}

type Versions = WeakMap<object, Collection>

const plainVersions: Versions = /* @__PURE__ */ new WeakMap()
/** Entity state often has other fields too. While only those change, it is the same collection. */
const versionsByIds = /* @__PURE__ */ new WeakMap<Values, Versions>()

const versionsWith = (ids: Values): Versions => {
  if (!versionsByIds.has(ids)) versionsByIds.set(ids, new WeakMap())
  return versionsByIds.get(ids)!
}

/** A collection that is not there yet is read as this one. */
const EMPTY_RECORD = {}

/**
 * Gives the same object for the same version of what a collection selector gave, unless that is a
 * draft, or was found `inDraft`.
 */
export const collectionOf = (given: unknown, inDraft = false): Collection => {
  const whole = (given ?? EMPTY_RECORD) as Fields
  const order = hasOwn(whole, 'entities') && Array.isArray(whole.ids) ? whole.ids : undefined
  const source = (order ? whole.entities : whole) as object
  const versions = order ? versionsWith(order) : plainVersions
  const isInDraft = inDraft || (!!order && isDraft(whole))
  let collection = isInDraft ? undefined : versions.get(source)
  if (!collection) {
    const drafted = isInDraft || holdsDraft(source) || isDraft(order)
    collection = read(source, order, drafted)
    collection.drafted = drafted
    if (!drafted) versions.set(source, collection)
  }
  return collection
}
