import { stateIdOf } from '../cache/state-id'
import { Memo } from '../engine/memo'
import { callMemo } from '../engine/memoize'
import { FixedInputs } from '../engine/steps'
import { probe } from '../instrument/probe'
import { holdsDraft } from '../support/drafts'
import { assertFunction } from '../support/errors'
import type { Values } from '../support/values'
import { withTypes } from '../support/with-types'
import { ABSENT } from './collection'
import { ItemLists, type ItemView } from './item-lists'
import { ItemRows, type Scope } from './item-rows'
import type { CreateItemSelector, ItemOptions } from './item-types'
import { rowSelector } from './row-selector'
import type { CollectionArguments } from './types'
import { createViews, ownIdIn } from './views'

const createScope = (...shared: Values): Scope => ({
  shared,
  drafted: shared.some(holdsDraft),
  byItem: new WeakMap(),
})

/**
 * Creates a selector with one cached result for each item of a collection. The second argument
 * lists the inputs that all items share.
 *
 * @example
 * const selectLabel = createItemSelector(selectTodos, [], (todo) => todo.text.toUpperCase(), {
 *   id: (todo) => todo.id,
 * })
 * const useLabel = (id: string) => useSelector(selectLabel.for(id))
 */
export const createItemSelector: CreateItemSelector = /* @__PURE__ */ withTypes(
  (...args: CollectionArguments<ItemOptions>) => {
    const [selectCollection, sharedInputs, compute, options = {}] = args
    probe?.checkArguments('item', options, [sharedInputs])
    const selectScope = (state: unknown): Scope => callMemo(scopes, state) as Scope
    const views = createViews(selectCollection, selectScope, options.id)
    const scopes = new Memo(new FixedInputs(sharedInputs), createScope)
    assertFunction(compute, 'compute')
    let runs = 0

    const run = ({ shared }: Scope, item: unknown, id: unknown): unknown => {
      runs++
      if (monitor) return monitor.run(compute, [item, ...shared, id])
      // A spread would cost more than a simple compute function does.
      if (shared.length === 1) return compute(item, shared[0], id)
      return shared.length > 0 ? compute(item, ...shared, id) : compute(item, id)
    }
    // The lists and the rows are stored in the views' cache, so that they are cleared with it.
    const createLists = () => new ItemLists(new ItemRows(run, options, monitor), views.clock)
    const lists = (): ItemLists => (views.cache.notes ??= createLists()) as ItemLists
    const viewOf = (state: unknown): ItemView => {
      const view = callMemo(views, state) as ItemView
      lists().age(view, stateIdOf(state))
      return view
    }
    const inputs = [selectCollection, ...sharedInputs]
    const monitor = probe?.monitorRows('item', inputs, compute, options, viewOf)

    const lookUp = (state: unknown, id: unknown): unknown => {
      const view = viewOf(state)
      lists().prepare(view)
      const item = view.itemOf(id)
      return item === ABSENT
        ? options.fallback
        : lists().rows.resultOf(view, item, ownIdIn(view, id))
    }
    const forget = (state: unknown, id: unknown): void => {
      const view = viewOf(state)
      lists().forget(view)
      lists().rows.forget(view.scope, view.itemOf(id), ownIdIn(view, id))
    }
    const all = (state: unknown): Values => lists().all(viewOf(state), options.id)
    const methods = { all, forget, recomputations: () => runs, resultFunc: compute }
    const rowInfo = { viewOf: monitor?.wrapView(viewOf) ?? viewOf, selectCollection }
    return rowSelector(lookUp, methods, rowInfo, [views, scopes], monitor)
  },
)
