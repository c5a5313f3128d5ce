import { callSelector, type UnknownFunction, type Values } from '../support/values'

/** A selector's rows on one state. A row's result cannot change while its scope and item do not. */
export interface RowsView {
  /** What all rows depend on, if anything. */
  scope?: object
  itemOf: (id: unknown) => unknown
}

export type Viewer = (state: unknown) => RowsView

export interface Binding {
  select: UnknownFunction
  args: Values
  /** An item selector's view. */
  viewOf: Viewer | undefined
}

/** `.for` reveals its selector and arguments, so that a store's loop can check rows together. */
export type Bound = ((state: unknown) => unknown) & { sameref?: Binding }

export const bind = (select: UnknownFunction, args: Values, viewOf?: Viewer): Bound => {
  const bound: Bound = (state) => callSelector(select, state, args)
  bound.sameref = { select, args, viewOf }
  return bound
}
