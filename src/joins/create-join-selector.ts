import { checkExtraArguments, createIdCheck } from '../checks/collection-checks'
import { describe } from '../checks/monitor'
import { validateOptions } from '../checks/options'
import { ABSENT } from '../collections/collection'
import { ITEM_OPTIONS } from '../collections/create-item-selector'
import type { ItemOptions } from '../collections/item-types'
import { createViewer, ownIdIn, type ItemView } from '../collections/item-view'
import { Memo } from '../engine/memo'
import { selectorOn } from '../engine/memoize'
import { selectorOf, type RowSelector } from '../engine/rows'
import { DEV } from '../support/env'
import { assertFunction } from '../support/errors'
import { isObject, type UnknownFunction } from '../support/values'
import { withTypes } from '../support/with-types'
import { DynamicReads, type Run, type UnknownGet } from './dynamic-reads'
import { withItem } from './item-reader'
import { createJoinLister, type JoinedItems } from './join-list'
import type { CreateJoinSelector } from './join-types'
import { createRowBinder, sourcesIn, withChecks } from './joined-rows'

/*
 * A join selector is a dynamic selector whose first read is its item. What it adds is the lookup of
 * an item selector, and `.all`.
 */

/** Makes a selector with one result for each item, from that item and whatever else it reads. */
export const createJoinSelector: CreateJoinSelector = /* @__PURE__ */ withTypes(
  (selectCollection: UnknownFunction, compute: UnknownFunction, given: ItemOptions = {}) => {
    assertFunction(selectCollection, 'the collection selector')
    assertFunction(compute, 'compute')
    if (DEV && process.env.NODE_ENV !== 'production') validateOptions(given, ITEM_OPTIONS)
    const { id: idOf, name, resultEqual, reconcile, devModeChecks } = given
    let viewer = createViewer(selectCollection, [], idOf)
    const viewOf = (state: unknown): ItemView => viewer(state)

    /** A lookup does not find the later items with a repeated id, so those are given as they are. */
    function item(state: unknown, id: unknown, ...repeated: unknown[]): unknown {
      return repeated.length > 0 ? repeated[0] : viewer(state).itemOf(id)
    }
    item.for = (id: unknown) => selectorOf({ select: item, id, viewOf, selectCollection })

    /** The run that `.all` last had for an item. Its entry lets go of that when it is not asked. */
    let listedRuns = new WeakMap<object, Run>()
    const steps = new DynamicReads(withItem, {
      otherRunFor: (state, [id]) => listedRuns.get(item(state, id) as object),
    })
    const memo = new Memo(
      steps,
      (get, ...args) => compute(get, (get as UnknownGet)(item, ...args), args[0]),
      { name, resultEqual, reconcile, devModeChecks },
    )
    const selectPresent = selectorOn(memo)
    let checkId: ReturnType<typeof createIdCheck> | undefined
    if (DEV && process.env.NODE_ENV !== 'production') {
      describe(selectPresent, 'join', compute)
      checkId = createIdCheck(idOf)
    }

    function select(state: unknown, id: unknown): unknown {
      const view = viewer(state)
      if (DEV && process.env.NODE_ENV !== 'production') {
        if (arguments.length > 2) checkExtraArguments(selectPresent, [selectCollection])
        checkId?.(selectPresent, view.collection, id)
      }
      return view.itemOf(id) === ABSENT ? undefined : selectPresent(state, ownIdIn(view, id))
    }

    const bindRow = createRowBinder(select, steps.mounted, (state, id) => {
      const view = viewer(state)
      if (view.itemOf(id) === ABSENT) return { sources: withChecks([item.for(id)], selectPresent) }
      const run = memo.inputsOf(state, [ownIdIn(view, id)])
      return { run, sources: sourcesIn(run, selectPresent) }
    })
    function bindTo(id: unknown): RowSelector {
      if (DEV && process.env.NODE_ENV !== 'production' && arguments.length > 1)
        checkExtraArguments(selectPresent, [selectCollection])
      return bindRow(id)
    }

    const items: JoinedItems = {
      collectionOn: (state) => viewer(state).collection,
      rowOf(state, value, listedId) {
        const view = viewer(state)
        const id = ownIdIn(view, listedId)
        const args = Object.is(view.itemOf(id), value) ? [id] : [id, value]
        const result = selectPresent(state, ...args)
        const run = memo.inputsOf(state, args)
        if (run && isObject(value)) listedRuns.set(value, run)
        return [result, run]
      },
      sourcesIn: (run) => sourcesIn(run, selectPresent),
    }
    let lister = createJoinLister(items, idOf)

    return Object.assign(select, selectPresent, {
      all: (state: unknown) => lister(state),
      for: bindTo,
      forget(state: unknown, id: unknown): void {
        listedRuns.delete(item(state, id) as object)
        steps.mounted.delete(id)
        memo.forget(state, ownIdIn(viewer(state), id))
        lister = createJoinLister(items, idOf)
      },
      clear(): void {
        memo.clear()
        listedRuns = new WeakMap()
        viewer = createViewer(selectCollection, [], idOf)
        lister = createJoinLister(items, idOf)
      },
      resultFunc: compute,
    })
  },
)
