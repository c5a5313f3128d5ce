import { matchItems, newPositions } from '../../collections/match'
import { fieldOf } from '../../support/fields'
import { isObject, sameValues, type Values } from '../../support/values'
import { childOf, childrenOf, listIn, shapeOf, type Walk } from './look'

/* What recorded values show of how a result comes from a collection. */

/** An object with fewer fields is taken for a slice that may hold a collection, and not for one. */
const MIN_ITEMS = 20
const SMALL_SHARE = 0.1

export interface Items {
  items: Values
  /** Unless they are an array's: the key of each. */
  keys?: Values
}

export function itemsOf(value: unknown, walk: Walk): Items | undefined {
  const shape = shapeOf(value)
  if (shape === 'array') {
    const items = listIn(value, walk)
    return items && { items }
  }
  if (shape !== 'object' && shape !== 'map') return undefined
  const entities = childOf(value, 'entities')
  const ids = isObject(entities) && listIn(childOf(value, 'ids'), walk)
  if (ids) {
    walk.steps += ids.length / 2
    return { items: ids.map((id) => fieldOf(entities, id as string)), keys: ids }
  }
  const children = childrenOf(value, walk)
  if (walk.left < 0) return undefined
  return { items: children.map(([, item]) => item), keys: children.map(([key]) => key) }
}

/** Two versions of a collection. */
export interface Edit {
  before: Items
  after: Items
  isSmall: boolean
}

/** The collection that differs between two values of an input, if one does. */
export function findEdit(older: unknown, newer: unknown, walk: Walk, depth = 0): Edit | undefined {
  const [before, after] = older === newer ? [] : [itemsOf(older, walk), itemsOf(newer, walk)]
  if (!before || !after) return undefined
  const { items } = after
  if (items.length >= MIN_ITEMS) {
    const added = newPositions(matchItems(before.items, items), items.length)
    return { before, after, isSmall: added.length <= items.length * SMALL_SHARE }
  }
  if (depth >= 2 || !after.keys) return undefined
  return items.map((item, n) => findEdit(before.items[n], item, walk, depth + 1)).find(Boolean)
}

export interface Operations {
  filters: boolean
  sorts: boolean
  /** The order is the collection's, backwards, which needs no sort. */
  mayReverse: boolean
}

/** What was done to a collection, if the result is a list of its own items. A page of it is neither. */
export function operationsOn(items: Values, result: Values, walk: Walk): Operations | undefined {
  if (result.length < 2 || result.length > items.length) return undefined
  if (!isObject(result[0]) || !items.includes(result[0])) return undefined
  walk.steps += items.length
  const positionOf = new Map(items.map((item, index) => [item, index] as const).filter(Boolean))
  const positions = result.map((item) => positionOf.get(item) ?? -1)
  const isPage = positions.every((position, index) => position === positions[0]! + index)
  if (isPage || positions.includes(-1)) return undefined
  const stepsBack = positions.filter((position, index) => position < (positions[index - 1] ?? 0))
  return {
    filters: result.length < items.length,
    sorts: stepsBack.length > 0,
    mayReverse: stepsBack.length === result.length - 1,
  }
}

/** Whether the items that an edit left alone kept their place in the result, as under a filter or sort. */
export function othersStayed({ before, after }: Edit, older: Values, newer: Values): boolean {
  const among = (list: Values, { items }: Items, members = new Set(items)): Values =>
    list.filter((item) => members.has(item))
  return sameValues(among(older, after), among(newer, before))
}

/** How one key's result comes from a collection. */
export interface Fit {
  /** `item`: it is the first item whose `field` is the key. `group`, `many`: all whose `field` is, or has, the key. */
  kind: 'item' | 'group' | 'many'
  /** None, for a collection's own keys. */
  field?: string
  /** The type of that field's values. An app may have converted its key to that. */
  type?: string
}

const fieldIn = (item: unknown, field: string): unknown => isObject(item) && fieldOf(item, field)

/** All the ways in which a result fits. Where the key is not known, any value of the result's own will do. */
export function fitsOf({ items, keys }: Items, result: unknown, key: Values, walk: Walk): Fit[] {
  const isList = Array.isArray(result) && !items.includes(result)
  const members: Values = (isList ? listIn(result, walk) : [result]) ?? []
  if (!isObject(members[0]) || !items.includes(members[0])) return []
  const isKey = (value: unknown): boolean =>
    key.length > 0 ? key.includes(value) : value !== undefined && !isObject(value)
  const ownKey = keys?.[items.indexOf(members[0])]
  if (!isList && keys)
    return key.some((part) => `${part}` === `${ownKey}`) ? [{ kind: 'item' }] : []

  const fits: Fit[] = []
  for (const [field, own] of childrenOf(members[0], walk).slice(0, 30) as [string, unknown][]) {
    const values = (listIn(own, walk)?.slice(0, 10) ?? [own]).filter(isKey)
    const has = (item: unknown, value: unknown): boolean => {
      const other = fieldIn(item, field)
      return Array.isArray(own) ? !!listIn(other, walk)?.includes(value) : other === value
    }
    const isMatch = (value: unknown): boolean => {
      if (!members.every((member) => has(member, value))) return false
      walk.steps += items.length / 2
      return sameValues(
        items.filter((item) => has(item, value)),
        members,
      )
    }
    if (!values.some(isMatch)) continue
    const type = typeof values[0]
    if (Array.isArray(own)) fits.push({ kind: 'many', field, type })
    else if (isList) fits.push({ kind: 'group', field, type })
    if (!Array.isArray(own) && members.length === 1) fits.push({ kind: 'item', field, type })
  }
  return fits
}

/** The fits that have held for every result that was looked at. */
export class Fits {
  private fits: Fit[] | undefined = undefined
  private samples = 0

  add(found: Fit[]): void {
    this.samples++
    this.fits = (this.fits ?? found).filter((fit) =>
      found.some(({ kind, field }) => kind === fit.kind && field === fit.field),
    )
  }

  best(): Fit | undefined {
    const fits = this.samples >= 3 ? this.fits! : []
    return fits.find(({ kind }) => kind === 'item') ?? fits[0]
  }
}
