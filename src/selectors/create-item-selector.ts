import type { Slot } from '../cache/cache'
import { createHistory, recall } from '../cache/history'
import { UNCACHEABLE, stateIdOf } from '../cache/state-id'
import { endEpoch } from '../cache/trie'
import { createItemProbe, type ItemProbe } from '../checks/item-probe'
import { isChecking } from '../checks/probe'
import { DEV } from '../support/env'
import { assertFunction, assertInputs } from '../support/errors'
import {
  NONE,
  hold,
  isDraft,
  isObject,
  sameValues,
  type Held,
  type UnknownFunction,
  type Values,
} from '../support/values'
import { withTypes } from '../support/with-types'
import { bindRow } from './binding'
import { createCollectionReader, type Collection, type Listing } from './collection'
import type { CreateItemSelector, ItemSelector, ItemOptions } from './item-types'
import { settle } from './settle'

interface ItemEntry {
  scopeId: number
  id: unknown
  item: unknown
  result: unknown
}

/** All that was computed under one set of shared inputs. */
interface Scope {
  id: number
  shared: Values
  /** An entry lives as long as its item does, whether or not anyone reads it. */
  byItem: WeakMap<object, ItemEntry>
  views: WeakMap<object, ItemView>
}

/** A collection under a scope. While a state gives the same view, no item's result can differ. */
interface ItemView {
  scope: Scope
  items: Collection
  cacheable: boolean
  all: Values | undefined
}

const heldIn = (slot: Slot): unknown => (slot.result as Partial<Held<object>>).deref?.() ?? NONE

/** Makes a selector that computes one result for each item of a record, Map or array. */
export const createItemSelector: CreateItemSelector = /* @__PURE__ */ withTypes(
  function createItemSelector(
    selectCollection: UnknownFunction,
    sharedInputs: UnknownFunction[],
    compute: UnknownFunction,
    options: ItemOptions = {},
  ) {
    let probe: ItemProbe
    if (DEV && process.env.NODE_ENV !== 'production') {
      probe = createItemProbe(selectCollection, sharedInputs, compute, options, () => latest.size)
      compute = probe.timeCompute(compute)
    }
    assertFunction(selectCollection, 'the collection selector')
    assertInputs(sharedInputs)
    assertFunction(compute, 'compute')

    const readCollection = createCollectionReader(options.id)
    // Each id's last entry, kept only where `byItem` cannot serve: it costs a pass per change.
    const latest = new Map<unknown, ItemEntry>()
    const needsLatest = options.resultEqual ?? options.reconcile ?? DEV
    /** What each array of all results was made from, with a copy in case a caller sorts it. */
    const origins = new WeakMap<Values, Listing & { scopeId: number }>()
    let history = createHistory()
    let scopes = 0
    let recomputations = 0
    let lastStateId = 0
    let lastView: ItemView | undefined
    let lastAll: Held<Values> | undefined

    function viewOf(state: unknown): ItemView {
      const stateId = stateIdOf(state)
      if (stateId === lastStateId) return lastView!
      const source = selectCollection(state) ?? NONE
      const shared = sharedInputs.map((input) => input(state))
      const cacheable = stateId !== UNCACHEABLE && !isDraft(source) && !shared.some(isDraft)
      const slot = cacheable ? recall(history, shared) : { result: NONE }
      if (slot.result === NONE) {
        slot.result = { id: ++scopes, shared, byItem: new WeakMap(), views: new WeakMap() }
        // A scope is as big as the collection, so old ones age at once.
        endEpoch(history.ageing)
      }
      const scope = slot.result as Scope
      let view = scope.views.get(source as object)
      if (!view) {
        const items = readCollection(source)
        view = { scope, items, cacheable, all: undefined }
        if (!cacheable) return view
        scope.views.set(source as object, view)
        latest.forEach((_, id) => items.get(id) === NONE && latest.delete(id))
      }
      lastStateId = stateId
      return (lastView = view)
    }

    function run(scope: Scope, item: unknown, id: unknown): unknown {
      recomputations++
      if (DEV && process.env.NODE_ENV !== 'production' && isChecking()) recomputations--
      return compute(item, ...scope.shared, id)
    }

    function resultOf(view: ItemView, item: unknown, id: unknown): unknown {
      const { scope } = view
      const first = scope.byItem.get(item as object)
      if (DEV && process.env.NODE_ENV !== 'production') probe.reusing([item, ...scope.shared])
      if (first && first.id === id && !needsLatest) return first.result
      const last = latest.get(id)
      if (last?.scopeId === scope.id && Object.is(last.item, item)) return last.result
      view.cacheable &&= !isDraft(item)
      if (!view.cacheable) return run(scope, item, id)

      // A primitive cannot key a WeakMap, and an object keys it for one id only. For those,
      // `latest` keeps the result, and the history finds an earlier one while someone holds it.
      const slot = (first ? first.id !== id : !isObject(item)) && recall(history, [scope, id, item])
      const earlier = slot ? heldIn(slot) : first ? first.result : NONE
      const next = earlier === NONE ? run(scope, item, id) : earlier
      const result = settle(last ? last.result : NONE, next, earlier, options)
      const entry = { scopeId: scope.id, id, item, result }
      if (DEV && process.env.NODE_ENV !== 'production') probe.changedItem(entry, last, scope.shared)
      if (!slot) scope.byItem.set(item as object, entry)
      else if (isObject(result)) slot.result = hold(result)
      if (slot || needsLatest) latest.set(id, entry)
      return result
    }

    const idIn = (view: ItemView, id: unknown): unknown =>
      view.items.stringIds && typeof id === 'number' ? `${id}` : id

    let select = ((state: unknown, id: unknown): unknown => {
      const view = viewOf(state)
      const item = view.items.get(id)
      return item === NONE ? undefined : resultOf(view, item, idIn(view, id))
    }) as ItemSelector<unknown, unknown, unknown>

    function all(state: unknown): Values {
      const view = viewOf(state)
      if (view.all && view.cacheable) return view.all
      const last = lastAll?.deref()
      const origin = last && origins.get(last)
      const earlier = origin?.scopeId === view.scope.id ? origin : undefined
      const results = view.items.map((item, id) => resultOf(view, item, id), earlier)
      view.all = last && sameValues(last, results) ? last : results
      if (view.cacheable) {
        // Held weakly, or it would keep the results of items that have left.
        lastAll = hold(view.all)
        origins.set(view.all, {
          scopeId: view.scope.id,
          array: view.items.array ?? [],
          results: [...results],
        })
      }
      return view.all
    }

    select.all = all as typeof select.all
    if (DEV && process.env.NODE_ENV !== 'production') {
      select = Object.assign(probe!.observe(select), { all: probe!.observe(select.all) })
    }
    select.for = (id) => bindRow(select, viewOf, id)
    select.recomputations = () => recomputations
    select.forget = (state, given) => {
      const view = viewOf(state)
      const id = idIn(view, given)
      const item = view.items.get(id)
      latest.delete(id)
      view.scope.byItem.delete(item as object)
      recall(history, [view.scope, id, item]).result = NONE
      view.all = lastAll = undefined
    }
    select.clear = () => {
      latest.clear()
      history = createHistory()
      lastStateId = 0
      lastView = lastAll = undefined
    }
    return select
  },
)
