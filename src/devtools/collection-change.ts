import { collectionOf } from '../collections/collection'
import { matchItems, newPositions } from '../collections/match'
import { isObject, type Values } from '../support/values'

/** Two versions of a collection's items. */
export interface Edit {
  before: Values
  after: Values
  isSmall?: boolean
}

export interface Operations {
  filters: boolean
  sorts: boolean
}

/** An object with fewer fields is taken for a slice that may hold a collection, and not for one. */
const MIN_ITEMS = 20
const MAX_DEPTH = 2
const SMALL_SHARE = 0.1

function itemsOf(value: unknown): Values | undefined {
  if (!isObject(value)) return undefined
  try {
    return collectionOf(value, true).listItems()[0]
  } catch {
    // It is no collection.
    return undefined
  }
}

function findEdit(older: unknown, newer: unknown, depth: number): Edit | undefined {
  const [before, after] = older === newer ? [] : [itemsOf(older), itemsOf(newer)]
  if (!before || !after) return undefined
  if (after.length >= MIN_ITEMS) return { before, after }
  if (depth >= MAX_DEPTH || Array.isArray(newer)) return undefined
  return after.map((field, index) => findEdit(before[index], field, depth + 1)).find(Boolean)
}

/** Many keys meet the same two versions in a row. An entry lasts only as long as both versions do. */
const edits = /* @__PURE__ */ new WeakMap<object, WeakMap<object, Edit | undefined>>()

/** The collection that differs between two values of an input, if one does. */
export function editedCollection(older: unknown, newer: unknown): Edit | undefined {
  if (!isObject(older) || !isObject(newer)) return undefined
  const byOlder = edits.get(newer) ?? new WeakMap<object, Edit | undefined>()
  edits.set(newer, byOlder)
  if (!byOlder.has(older)) byOlder.set(older, findEdit(older, newer, 0))
  return byOlder.get(older)
}

export function isSmallEdit(edit: Edit): boolean {
  const { before, after } = edit
  edit.isSmall ??=
    newPositions(matchItems(before, after), after.length).length <= after.length * SMALL_SHARE
  return edit.isSmall
}

/** A result that is a list of the collection's own items shows whether it was filtered or sorted. */
export function operationsOn(items: Values, result: unknown): Operations {
  const list: Values = Array.isArray(result) ? result : []
  const positionOf = new Map(
    list.length > 0 ? items.map((item, index) => [item, index] as const).filter(Boolean) : [],
  )
  const positions = list.map((item) => (isObject(item) ? (positionOf.get(item) ?? -1) : -1))
  const isOwn = positions.length > 1 && !positions.includes(-1)
  // A page of a list is neither.
  const isRun = positions.every((position, index) => position === positions[0]! + index)
  return {
    filters: isOwn && !isRun && list.length < items.length,
    sorts: isOwn && positions.some((position, index) => position < (positions[index - 1] ?? 0)),
  }
}
