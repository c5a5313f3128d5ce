import { fieldOf } from '../../support/fields'
import { isObject, sameValues, type Values } from '../../support/values'
import type { Items } from './lists'
import { childrenOf, listIn, type Walk } from './walk'

/** How one key's result comes from a collection. */
export interface Fit {
  /** `item`: it is the one item whose `field` is the key. `group`, `many`: all whose `field` is, or has, the key. */
  kind: 'item' | 'group' | 'many'
  /** None, for a collection's own keys. */
  field?: string
  /** The type of that field's values. An app may have converted its key to that. */
  type?: string
}

/** All the ways in which a result fits. Where the key is not known, any value of the result's own will do. */
export function fitsOf({ items, keys }: Items, result: unknown, key: Values, walk: Walk): Fit[] {
  const isList = Array.isArray(result) && !items.includes(result)
  const members: Values = (isList ? listIn(result, walk.renew()) : [result]) ?? []
  if (!isObject(members[0]) || !items.includes(members[0])) return []
  const isKey = (value: unknown): boolean =>
    key.length > 0 ? key.includes(value) : value !== undefined && !isObject(value)
  const ownKey = keys?.[items.indexOf(members[0])]
  if (!isList && keys)
    return key.some((part) => `${part}` === `${ownKey}`) ? [{ kind: 'item' }] : []

  const fields = childrenOf(members[0], walk).slice(0, 100) as [string, unknown][]
  return fields.flatMap(([field, own]): Fit[] => {
    const values = (listIn(own, walk)?.slice(0, 10) ?? [own]).filter(isKey)
    const selects = (value: unknown): boolean => {
      const has = (item: unknown): boolean => {
        const other = isObject(item) && fieldOf(item, field)
        return Array.isArray(own) ? !!listIn(other, walk)?.includes(value) : other === value
      }
      return members.every(has) && walk.take(items.length) && sameValues(items.filter(has), members)
    }
    if (!values.some(selects)) return []
    const kind = Array.isArray(own) ? 'many' : isList ? 'group' : 'item'
    return [{ kind, field, type: typeof values[0] }]
  })
}

/** The fits that have held for every result that was examined. */
export class Fits {
  private fits: Fit[] | undefined = undefined

  add(found: Fit[]): void {
    this.fits = (this.fits ?? found).filter((fit) =>
      found.some(({ kind, field }) => kind === fit.kind && field === fit.field),
    )
  }

  best(): Fit | undefined {
    return this.fits?.find(({ field }) => /^_?id$/i.test(field ?? '')) ?? this.fits?.[0]
  }
}
