import type { Values } from '../support/values'
import type { RowsView } from './binding'
import type { Collection } from './collection'

export interface ItemEntry {
  /** A number, so that the entry does not pin an old scope. */
  scopeId: number
  id: unknown
  item: unknown
  result: unknown
}

/** All that was computed under one set of shared inputs. */
export interface Scope {
  id: number
  shared: Values
  /** An entry lives as long as its item does, whether or not anyone reads it. */
  byItem: WeakMap<object, ItemEntry>
  views: WeakMap<object, ItemView>
}

/** A collection under a scope. While a state gives the same view, no item's result can differ. */
export interface ItemView extends Collection, RowsView {
  scope: Scope
  /** False where a draft is involved. */
  cacheable: boolean
  all?: Values
}

export type ResultOf = (view: ItemView, item: unknown, id: unknown) => unknown
