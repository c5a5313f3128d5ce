import { History } from '../cache/history'
import type { ItemMonitor } from '../checks/item-monitor'
import type { ResultOptions } from '../engine/options'
import { settle } from '../engine/settle'
import { isDraft } from '../support/drafts'
import { DEV } from '../support/env'
import { NONE, hold, isObject, type Held, type Values } from '../support/values'
import { ABSENT } from './collection'
import { ownIdIn, type ItemEntry, type ItemView, type Scope } from './item-view'

export type ResultOf = (state: unknown, view: ItemView, item: unknown, id: unknown) => unknown

export interface ItemResults {
  resultOf: ResultOf
  forget(view: ItemView, id: unknown): void
  /** Lets go of the results for the ids that a new view does not have. */
  dropMissing(view: ItemView): void
}

const heldIn = (found: unknown): unknown => (found as Partial<Held<object>>).deref?.() ?? NONE

/**
 * The cache of an item selector. A result is kept in its scope, under its item. That fails for a
 * primitive, which cannot key a WeakMap, and for an object that is there under a second id. Those
 * keep their latest result by id, and earlier ones for as long as someone holds them.
 */
export const createItemResults = (
  run: (values: Values) => unknown,
  options: ResultOptions<unknown>,
  monitor: ItemMonitor | undefined,
): ItemResults => {
  const needsPrevious = options.resultEqual || options.reconcile
  /** Used only where it must be, since it costs a pass for each version of the collection. */
  const latest = new Map<unknown, ItemEntry>()
  const held = new History()
  /** A scope for earlier primitives goes idle. Whoever holds a result of it must still get that again. */
  const scopeByResult = new WeakMap<object, Scope>()

  const resultOf: ResultOf = (state, view, item, given) => {
    const { scope } = view
    const id = ownIdIn(view, given)
    const known = scope.byItem.get(item as object)
    const fitsScope = known ? Object.is(known.id, id) : isObject(item)
    if (known && fitsScope && !needsPrevious) return known.result
    const last = latest.get(id)
    if (last?.scopeId === scope.id && Object.is(last.lastItem, item)) return last.result
    const compute = (): unknown => run([item, ...scope.shared, id])
    if (view.drafted || isDraft(item)) return compute()

    const earlier = !fitsScope
      ? heldIn(held.recall([scope, id, item]))
      : known
        ? known.result
        : NONE
    const result = settle(last ? last.result : NONE, earlier, compute, options)
    const entry = { scopeId: scope.id, id, lastItem: item, result }
    if (fitsScope) scope.byItem.set(item as object, entry)
    else if (isObject(result)) held.remember([scope, id, item], hold(result))
    if (scope.canIdle && isObject(result)) scopeByResult.set(result, scope)
    if (!fitsScope || needsPrevious) latest.set(id, entry)
    if (DEV && process.env.NODE_ENV !== 'production')
      monitor?.inputsChanged(state, entry, scope.shared)
    return result
  }

  return {
    resultOf,
    forget(view, given) {
      const { scope } = view
      const item = view.itemOf(given)
      const id = ownIdIn(view, given)
      latest.delete(id)
      scope.byItem.delete(item as object)
      held.forget([scope, id, item])
    },
    dropMissing(view) {
      for (const id of latest.keys()) if (view.itemOf(id) === ABSENT) latest.delete(id)
    },
  }
}
