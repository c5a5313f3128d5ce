import type { UnknownFunction } from '../support/values'

/** A selector's rows on one state. A row's result cannot change while its scope and item do not. */
export interface RowsView {
  /** What all rows depend on, if anything. */
  scope?: object
  itemOf: (id: unknown) => unknown
}

export type Viewer = (state: unknown) => RowsView

export interface Binding {
  select: UnknownFunction
  id: unknown
  /** An item selector's view. */
  viewOf: Viewer | undefined
}

/** `.for(id)` reveals its selector and id, so that a store's loop can check rows together. */
export type Bound = ((state: unknown) => unknown) & { sameref?: Binding }

export const bindRow = (select: UnknownFunction, id: unknown, viewOf?: Viewer): Bound => {
  const bound: Bound = (state) => select(state, id)
  bound.sameref = { select, id, viewOf }
  return bound
}
