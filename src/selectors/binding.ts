/** A selector's rows on one state. A row's result cannot change while its scope and item do not. */
export interface RowsView {
  /** What all rows depend on. A plain keyed selector has none: each row's item is its result. */
  scope: object | undefined
  items: { get(id: unknown): unknown }
}

/** What `.for(id)` reveals, so that a store's loop can check all of a selector's rows together. */
interface Binding {
  viewOf: (state: unknown) => RowsView
  id: unknown
}

export const BINDING: unique symbol = /* @__PURE__ */ Symbol.for('sameref.binding')

export type Bound = ((state: unknown) => unknown) & { [BINDING]?: Binding }

export function bindRow(
  select: (state: unknown, id: unknown) => unknown,
  viewOf: Binding['viewOf'],
  id: unknown,
): Bound {
  const bound: Bound = (state) => select(state, id)
  bound[BINDING] = { viewOf, id }
  return bound
}
