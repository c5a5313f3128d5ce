import { callSelector, type UnknownFunction, type Values } from '../support/values'

/** A selector's rows on one state. A row's result cannot change while its scope and item do not. */
export interface View {
  /** What all rows depend on, if anything. */
  scope?: unknown
  itemOf(id: unknown): unknown
}

/** What `select.for(id)` exposes, so that a store's loop can check all rows of `select` together. */
export interface Row {
  select: UnknownFunction
  id: unknown
  /** While this returns the same view, no row has changed. Without it, each row is read to find out. */
  viewOf?: (state: unknown) => View
  /** For `mutationCheck`: what the view is of. */
  selectCollection?: UnknownFunction
}

/** A function of the state alone, which may be a row of another selector. */
export type RowSelector = ((state: unknown) => unknown) & { sameref?: Row }

export const selectorOf = (row: Row): RowSelector => {
  const selector: RowSelector = (state) => row.select(state, row.id)
  selector.sameref = row
  return selector
}

/** Two results of one `select.for(id)` are one selector. */
export const sameSelector = (a: RowSelector, b: RowSelector): boolean =>
  a === b ||
  (!!a.sameref && a.sameref.select === b.sameref?.select && Object.is(a.sameref.id, b.sameref.id))

/** `select.for(...args)`. With one argument, it is a row, and `info` is added to that. */
export const bindArguments = (
  select: UnknownFunction,
  args: Values,
  info?: Partial<Row>,
): RowSelector =>
  args.length === 1
    ? selectorOf({ select, id: args[0], ...info })
    : (state) => callSelector(select, state, args)
