import { holdsDraft, isDraft } from '../support/drafts'
import { DEV } from '../support/env'
import { describeValue } from '../support/errors'
import { NONE, hasOwn, isObject, tagOf, type Values } from '../support/values'

/** One version of an array, a record, a Map or an entity adapter's state. */
export interface Collection {
  /** The item with this id, or `NONE`. */
  itemOf(id: unknown): unknown
  listItems(): Listing
  /** Whoever finds a draft in it unsets it, since Immer replaces drafts when the reducer returns. */
  listed?: Listing
  /** The items, if the collection is an array. */
  readonly items?: Values
  /** Where `1` and `"1"` are one id: the one that the collection itself uses. */
  ownId?(id: unknown): unknown
  /** The `ids` of entity state. */
  readonly ids?: Values
  /** A collection with a draft in it changes in place, and must not be cached. */
  drafted?: boolean
}

/** The items, and unless they are an array's, the id of each. */
export type Listing = readonly [items: Values, ids?: Values]

type Fields = Record<string, unknown>

const fromArray = (array: Values): Collection => ({
  itemOf: (index) => (typeof index === 'number' && index in array ? array[index] : NONE),
  listItems: () => [array],
  items: array,
})

const fromMap = (map: Map<unknown, unknown>): Collection => ({
  itemOf: (id) => (map.has(id) ? map.get(id) : NONE),
  listItems: () => [[...map.values()], [...map.keys()]],
})

/** A record, or with `order` the `entities` of entity state. */
const fromFields = (fields: Fields, order: Values | undefined): Collection => ({
  itemOf: (id) => (hasOwn(fields, id) ? fields[id as string] : NONE),
  listItems() {
    // On a large record this is twice as fast as Object.values, and a tenth faster than `map`.
    const ids = order ?? Object.keys(fields)
    const items: unknown[] = []
    for (const id of ids) items.push(fields[id as string])
    return [items, ids]
  },
  ownId:
    typeof order?.[0] === 'number'
      ? (id) => (id === `${Number(id)}` ? Number(id) : id)
      : (id) => (typeof id === 'number' ? `${id}` : id),
  ids: order,
})

const explainRefusal = (source: unknown): string =>
  isObject(source) && Symbol.iterator in source
    ? ', but got another kind of iterable, such as a Set or an Immutable.js Map or List. Turn it into one of those with createSelector first.'
    : `, but got ${describeValue(source)}. The collection selector must give the whole collection.`

const read = (source: unknown, order: Values | undefined): Collection => {
  if (Array.isArray(source)) return fromArray(source)
  if (tagOf(source) === 'Map') return fromMap(source as Map<unknown, unknown>)
  if (tagOf(source) === 'Object' && !(Symbol.iterator in (source as object)))
    return fromFields(source as Fields, order)
  throw new TypeError(
    'sameref: a collection must be a record, a Map or an array' +
      (DEV && process.env.NODE_ENV !== 'production' ? explainRefusal(source) : ''),
  )
}

const versions = /* @__PURE__ */ new WeakMap<object, Collection>()

/** Stands for a collection that is not there yet. */
const EMPTY = {}

/**
 * Gives the same object for the same version of a collection. One that is read `inDraft` is not
 * kept: plain data that a reducer has put into its draft can still change in place.
 */
export const collectionOf = (given: unknown, inDraft?: boolean): Collection => {
  const whole = (given ?? EMPTY) as Fields
  // Entity state often has other fields too. While only those change, it is the same collection.
  const isEntityState = hasOwn(whole, 'entities') && Array.isArray(whole.ids)
  const source = (isEntityState ? whole.entities : whole) as object
  const order = isEntityState ? (whole.ids as Values) : undefined
  let collection = versions.get(source)
  if (inDraft || !collection || collection.ids !== order) {
    collection = read(source, order)
    collection.drafted = inDraft || holdsDraft(source) || isDraft(order)
    if (!collection.drafted) versions.set(source, collection)
  }
  return collection
}

/** A version's items in order. They are listed once, for all the selectors that read it. */
export const listingOf = (collection: Collection): Listing =>
  (collection.listed ??= collection.listItems())
