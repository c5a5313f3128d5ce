import { isDraft } from '../support/drafts'
import { assertFunction } from '../support/errors'
import { hasOwn } from '../support/values'
import { kindOf, sameSymbols } from './kind'

/**
 * The options of `share`.
 *
 * @example
 * const bySlug: ShareOptions<{ slug: string }> = { id: (page) => page.slug }
 */
export interface ShareOptions<Item> {
  /** The id of an object in an array or Set, or `undefined` for none. Default: its `id` property. */
  id?: (item: Item) => unknown
}

type Fields = Record<string, unknown>
type ItemOf<Value> = Value extends readonly (infer Item)[] ? Item : Fields

/** Below this depth, `next` is taken as it is. */
const MAX_DEPTH = 500

/**
 * Work on a part is remembered only if it took more steps than this. Repeating cheaper work keeps
 * the time linear too, and costs less than a Map entry for every row.
 */
const CHEAP = 64

/** Searching an array costs less than indexing it, this many times. */
const SEARCHES_BEFORE_INDEXING = 4

interface Walk {
  idOf: (item: Fields) => unknown
  /** The objects of `next` that are being walked. To meet one again is a cycle. */
  ancestors: object[]
  steps: number
  /** Results by `next`, then by `previous`. */
  results: Map<object, Map<object, unknown>>
  /** The keys or the index of each large part of `previous`. */
  outlines: Map<object, unknown>
}

interface ArrayOutline {
  byId: Map<unknown, unknown> | undefined
  members: Set<unknown> | undefined
  searches: number
}

const isContainer = (value: unknown): value is object => typeof value === 'object' && value !== null

const idIn = (walk: Walk, item: unknown): unknown =>
  isContainer(item) ? walk.idOf(item as Fields) : undefined

function merge(previous: unknown, next: unknown, walk: Walk): unknown {
  if (previous === next || !isContainer(previous) || !isContainer(next)) return next
  const { ancestors, results, steps } = walk
  if (ancestors.length >= MAX_DEPTH || ancestors.includes(next)) return next
  const known = results.size > 0 ? results.get(next) : undefined
  if (known?.has(previous)) return known.get(previous)
  // Many small parts of `previous` must not each pay for one large part of `next`.
  if (known && isMuchSmaller(previous, next, walk)) return known.values().next().value

  ancestors.push(next)
  const result = mergeByKind(previous, next, walk)
  ancestors.pop()
  if (walk.steps - steps > CHEAP) results.set(next, (known ?? new Map()).set(previous, result))
  return result
}

function isMuchSmaller(previous: object, next: object, walk: Walk): boolean {
  const sizeOf = (part: object): number =>
    Array.isArray(part)
      ? part.length
      : part instanceof Map || part instanceof Set
        ? part.size
        : keysOf(part, walk).length
  return sizeOf(previous) * 2 < sizeOf(next)
}

function mergeByKind(previous: object, next: object, walk: Walk): unknown {
  const kind = kindOf(next)
  if (kind !== kindOf(previous)) return next
  switch (kind) {
    case 'object':
    case 'bare':
      return mergeObjects(previous as Fields, next as Fields, walk)
    case 'array':
      return mergeArrays(previous as unknown[], next as unknown[], walk)
    case 'map':
      return mergeMaps(previous as Map<unknown, unknown>, next as Map<unknown, unknown>, walk)
    case 'set':
      return mergeSets(previous as Set<unknown>, next as Set<unknown>, walk)
    case 'date':
      return Object.is(+previous, +next) ? previous : next
    case 'other':
      return next
  }
}

function keysOf(object: object, walk: Walk): string[] {
  const known = walk.outlines.size > 0 && (walk.outlines.get(object) as string[] | undefined)
  if (known) return known
  const keys = Object.keys(object)
  if (keys.length > CHEAP) walk.outlines.set(object, keys)
  return keys
}

const copyOf = (object: Fields): Fields =>
  Object.getPrototypeOf(object)
    ? { ...object }
    : Object.assign(Object.create(null) as Fields, object)

function mergeObjects(previous: Fields, next: Fields, walk: Walk): unknown {
  const previousKeys = keysOf(previous, walk)
  let same = true
  let copy: Fields | undefined
  let index = 0
  // V8 reads the fields of a for-in loop without a lookup.
  for (const key in next) {
    if (!Object.prototype.hasOwnProperty.call(next, key)) continue
    const inOrder = key === previousKeys[index++]
    const before = inOrder || hasOwn(previous, key) ? previous[key] : undefined
    const after = next[key]
    const value = merge(before, after, walk)
    same &&= inOrder && Object.is(value, before)
    // The copy already has the key as its own, so even `__proto__` is a plain assignment.
    if (!Object.is(value, after)) (copy ??= copyOf(next))[key] = value
  }
  walk.steps += index
  same &&= index === previousKeys.length && sameSymbols(previous, next, Object.is)
  return same ? previous : (copy ?? next)
}

function outlineOf(items: unknown[], walk: Walk): ArrayOutline {
  if (!walk.outlines.has(items))
    walk.outlines.set(items, { byId: undefined, members: undefined, searches: 0 })
  return walk.outlines.get(items) as ArrayOutline
}

function findById(items: unknown[], id: unknown, walk: Walk): unknown {
  const outline = outlineOf(items, walk)
  if (!outline.byId) {
    outline.byId = new Map()
    for (let position = items.length; position--;)
      outline.byId.set(idIn(walk, items[position]), items[position])
  }
  return outline.byId.get(id)
}

function contains(items: unknown[], item: unknown, walk: Walk): boolean {
  const outline = outlineOf(items, walk)
  if (outline.searches++ < SEARCHES_BEFORE_INDEXING) return items.includes(item)
  return (outline.members ??= new Set(items)).has(item)
}

function mergeElement(previous: unknown[], before: unknown, after: unknown, walk: Walk): unknown {
  if (after === before || !isContainer(after)) return after
  const id = idIn(walk, after)
  const moved = id !== undefined && !Object.is(id, idIn(walk, before))
  const match = moved ? (findById(previous, id, walk) ?? before) : before
  const value = merge(match, after, walk)
  // An element that is itself in `previous` needs no copy, whatever it was matched with.
  return value !== match && value !== after && contains(previous, after, walk) ? after : value
}

function mergeArrays(previous: unknown[], next: unknown[], walk: Walk): unknown[] {
  let same = previous.length === next.length
  let copy: unknown[] | undefined
  for (let position = 0; position < next.length; position++) {
    const before = previous[position]
    const after = next[position]
    const value = mergeElement(previous, before, after, walk)
    same &&=
      Object.is(value, before) && (value !== undefined || position in previous === position in next)
    if (!Object.is(value, after)) (copy ??= next.slice())[position] = value
  }
  walk.steps += next.length
  return same ? previous : (copy ?? next)
}

function mergeMaps(
  previous: Map<unknown, unknown>,
  next: Map<unknown, unknown>,
  walk: Walk,
): unknown {
  const previousKeys = previous.keys()
  let same = previous.size === next.size
  let copy: Map<unknown, unknown> | undefined
  for (const [key, after] of next) {
    const before = previous.get(key)
    const value = merge(before, after, walk)
    same &&= Object.is(key, previousKeys.next().value) && Object.is(value, before)
    if (!Object.is(value, after)) (copy ??= new Map(next)).set(key, value)
  }
  walk.steps += next.size
  return same ? previous : (copy ?? next)
}

function mergeSets(previous: Set<unknown>, next: Set<unknown>, walk: Walk): unknown {
  const before = (walk.outlines.get(previous) as unknown[] | undefined) ?? [...previous]
  walk.outlines.set(previous, before)
  const after = [...next]
  const merged = mergeArrays(before, after, walk)
  if (merged === before) return previous
  // Immer 10 leaves drafts in a new Set as they are, and they are revoked when the reducer returns.
  if (merged === after || before.some(isDraft)) return next
  const copy = new Set(merged)
  // Two members that matched one previous member would have become one.
  return copy.size === next.size ? copy : next
}

const readId = (item: Fields): unknown => item.id

/**
 * Structural sharing: returns a value equal to `next` that reuses each unchanged part of
 * `previous`.
 *
 * @example
 * const refetched = structuredClone(state.todos)
 * share(state.todos, refetched) === state.todos // true
 */
export function share<Value, Item = ItemOf<Value>>(
  previous: unknown,
  next: Value,
  options?: ShareOptions<Item>,
): Value {
  const idOf = (options?.id ?? readId) as Walk['idOf']
  assertFunction(idOf, 'the id option of share')
  const walk: Walk = { idOf, ancestors: [], steps: 0, results: new Map(), outlines: new Map() }
  return merge(previous, next, walk) as Value
}
