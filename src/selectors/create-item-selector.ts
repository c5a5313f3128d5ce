import type { Slot } from '../cache/cache'
import { createHistory, recall } from '../cache/history'
import { stateIdOf } from '../cache/state-id'
import { LIFETIME } from '../cache/trie'
import { createItemProbe, type ItemProbe } from '../checks/item-probe'
import { DEV } from '../support/env'
import { assertFunction, assertInputs } from '../support/errors'
import {
  NONE,
  hold,
  isDraft,
  isObject,
  type Held,
  type UnknownFunction,
  type Values,
} from '../support/values'
import { withTypes } from '../support/with-types'
import { bindRow } from './binding'
import { createCollectionReader } from './collection'
import { createLister } from './item-list'
import type { CreateItemSelector, ItemOptions } from './item-types'
import type { ItemEntry, ItemView, ResultOf, Scope } from './item-view'
import { settle } from './settle'

/** Stands for a collection that is not there yet. */
const EMPTY = {}

const heldIn = (slot: Slot): unknown => (slot.result as Partial<Held<object>>).deref?.() ?? NONE

const idIn = (view: ItemView, id: unknown): unknown =>
  view.stringIds && typeof id === 'number' ? `${id}` : id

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
      compute = probe.watchCompute(compute, () => recomputations--)
    }
    assertFunction(selectCollection, 'the collection selector')
    assertInputs(sharedInputs)
    assertFunction(compute, 'compute')

    const readCollection = createCollectionReader(options.id)
    // Each id's last entry, kept only where `byItem` cannot serve: it costs a pass per change.
    const latest = new Map<unknown, ItemEntry>()
    const needsLatest = options.resultEqual ?? options.reconcile ?? DEV
    let history = createHistory()
    let recomputations = 0
    let scopes = 0
    let lastStateId: number | undefined = 0
    let lastView: ItemView | undefined

    const viewOf = (state: unknown): ItemView => {
      const stateId = stateIdOf(state)
      if (stateId === lastStateId) return lastView!
      const source = selectCollection(state) ?? EMPTY
      const shared = sharedInputs.map((input) => input(state))
      const cacheable = !!stateId && !isDraft(source) && !shared.some(isDraft)
      const slot = cacheable ? recall(history, shared) : { result: NONE }
      if (slot.result === NONE) {
        slot.result = { id: ++scopes, shared, byItem: new WeakMap(), views: new WeakMap() }
        // A scope is as big as the collection, so old ones age at once.
        history.time += LIFETIME
      }
      const scope = slot.result as Scope
      let view = scope.views.get(source)
      if (!view) {
        view = Object.assign(readCollection(source), { scope, cacheable })
        if (!cacheable) return view
        scope.views.set(source, view)
        for (const id of latest.keys()) if (view.itemOf(id) === NONE) latest.delete(id)
      }
      lastStateId = stateId
      return (lastView = view)
    }

    const run = (scope: Scope, item: unknown, id: unknown): unknown => {
      recomputations++
      return compute(item, ...scope.shared, id)
    }

    const resultOf: ResultOf = (view, item, id) => {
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

    let listOf = createLister(resultOf)
    let all = (state: unknown): Values => listOf(viewOf(state))
    let select: UnknownFunction = (state, id) => {
      const view = viewOf(state)
      const item = view.itemOf(id)
      return item === NONE ? undefined : resultOf(view, item, idIn(view, id))
    }

    if (DEV && process.env.NODE_ENV !== 'production') {
      select = probe!.observe(select)
      all = probe!.observe(all)
    }

    return Object.assign(select, {
      all,
      for: (id: unknown) => bindRow(select, id, viewOf),
      recomputations: () => recomputations,
      forget: (state: unknown, given: unknown) => {
        const view = viewOf(state)
        const id = idIn(view, given)
        const item = view.itemOf(id)
        latest.delete(id)
        view.scope.byItem.delete(item as object)
        recall(history, [view.scope, id, item]).result = NONE
        view.all = undefined
        listOf = createLister(resultOf)
      },
      clear: () => {
        latest.clear()
        history = createHistory()
        lastStateId = 0
        lastView = undefined
        listOf = createLister(resultOf)
      },
    })
  },
)
