import { holdsDraft, isDraft } from '../support/drafts'
import { fail } from '../support/errors'
import { hasOwn, tagOf, type Values } from '../support/values'

/** What a collection returns for an id that it does not have, since `undefined` can be an item. */
export const ABSENT: unique symbol = /* @__PURE__ */ Symbol()

/** One version of an array, a record, a Map or an entity adapter's state. */
export interface Collection {
  /** The item with this id, or `ABSENT`. */
  readonly itemOf: (id: unknown) => unknown
  /** The items, and unless they are an array's, the id of each. */
  listItems(): readonly [items: Values, ids?: Values]
  /** The items, if the collection is an array. */
  readonly array?: Values
  /** Where `1` and `"1"` are one id: the one that the collection itself uses. */
  ownId?(id: unknown): unknown
  /** Identifies this version without keeping it alive. A draft, or part of one, has `DRAFTED`. */
  version: number
}

/** Such a collection can change in place, so nothing is cached under it. */
export const DRAFTED = 0

type Fields = Record<string, unknown>
type Reader = Omit<Collection, 'version'>

const fromArray = (array: Values): Reader => ({
  itemOf: (index) => (typeof index === 'number' && index in array ? array[index] : ABSENT),
  // The array may be another selector's result, which a caller can go on to sort in place.
  listItems: () => [Object.isFrozen(array) ? array : array.slice()],
  array,
})

const fromMap = (map: Map<unknown, unknown>, order?: Values): Reader => ({
  itemOf: (id) => (map.has(id) ? map.get(id) : ABSENT),
  listItems: () =>
    order ? [order.map((id) => map.get(id)), order] : [[...map.values()], [...map.keys()]],
})

const asKey = (id: unknown): unknown => (typeof id === 'number' ? `${id}` : id)

/** A record, or with `order` the `entities` of entity state. */
const fromFields = (fields: Fields, order?: Order): Reader => ({
  itemOf: (id) => (hasOwn(fields, id) ? fields[id as string] : ABSENT),
  listItems() {
    // On a large record this is twice as fast as Object.values, and a tenth faster than `map`.
    const ids = order?.ids ?? Object.keys(fields)
    const items: unknown[] = []
    for (const id of ids) items.push(fields[id as string])
    return [items, ids]
  },
  ownId: order?.ownId ?? asKey,
})

type Versions = WeakMap<object, Collection>

/** One `ids` array of entity state. */
interface Order {
  readonly ids: Values
  readonly ownId: (id: unknown) => unknown
  /** Entity state often has other fields too. While only those change, it is the same collection. */
  readonly versions: Versions
}

const createOrder = (ids: Values): Order => {
  // Numbers and strings can be mixed, as a temporary id makes them. Only the few strings are indexed.
  let strings: Set<unknown> | 'all' | undefined
  const ownId = (id: unknown): unknown => {
    strings ??= ids.some((own) => typeof own === 'number')
      ? new Set(ids.filter((own) => typeof own === 'string'))
      : 'all'
    if (strings === 'all' || (strings.size > 0 && strings.has(asKey(id)))) return asKey(id)
    if (typeof id === 'string') return id === `${Number(id)}` ? Number(id) : id
    return id === 0 ? 0 : id
  }
  return { ids, ownId, versions: new WeakMap() }
}

const read = (source: unknown, order: Order | undefined): Reader => {
  if (Array.isArray(source)) return fromArray(source)
  if (tagOf(source) === 'Map') return fromMap(source as Map<unknown, unknown>, order?.ids)
  if (tagOf(source) === 'Object' && !(Symbol.iterator in (source as object)))
    return fromFields(source as Fields, order)
  return fail('a collection must be a record, a Map or an array', 'collection', source)
}

const plainVersions: Versions = /* @__PURE__ */ new WeakMap()
const orders = /* @__PURE__ */ new WeakMap<Values, Order>()
let versionCount = 0

/** A collection that is not there yet is read as this one. */
const EMPTY_RECORD = {}

/**
 * Returns the same object for the same version of what a collection selector returned, unless that is
 * a draft, or was found `inDraft`.
 */
export const collectionOf = (given: unknown, inDraft = false): Collection => {
  const whole = (given ?? EMPTY_RECORD) as Fields
  const ids = hasOwn(whole, 'entities') && Array.isArray(whole.ids) ? whole.ids : undefined
  const source = (ids ? whole.entities : whole) as object
  const isInDraft = inDraft || (!!ids && isDraft(whole))
  let order = ids && !isInDraft ? orders.get(ids) : undefined
  let collection = isInDraft ? undefined : (ids ? order?.versions : plainVersions)?.get(source)
  if (collection) return collection

  const drafted = isInDraft || holdsDraft(source) || isDraft(ids)
  if (ids && !order) order = createOrder(ids)
  collection = read(source, order) as Collection
  collection.version = drafted ? DRAFTED : ++versionCount
  if (!drafted) {
    if (order) orders.set(order.ids, order)
    ;(order?.versions ?? plainVersions).set(source, collection)
  }
  return collection
}
