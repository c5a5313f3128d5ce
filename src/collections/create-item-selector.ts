import { ItemMonitor } from '../checks/item-monitor'
import { validateInputList, validateOptions } from '../checks/options'
import { selectorOf } from '../engine/rows'
import { DEV } from '../support/env'
import { assertFunction, assertInputs } from '../support/errors'
import { type UnknownFunction, type Values } from '../support/values'
import { withTypes } from '../support/with-types'
import { ABSENT } from './collection'
import { createLister } from './item-list'
import { createItemResults, type ItemResults } from './item-results'
import type { CreateItemSelector, ItemOptions } from './item-types'
import { createViewer, describeCall, type ItemView } from './item-view'

/** Makes a selector that computes one result for each item of a collection. */
export const createItemSelector: CreateItemSelector = /* @__PURE__ */ withTypes(
  (
    selectCollection: UnknownFunction,
    sharedInputs: UnknownFunction[],
    compute: UnknownFunction,
    options: ItemOptions = {},
  ) => {
    if (DEV && process.env.NODE_ENV !== 'production') {
      validateInputList(sharedInputs)
      validateOptions(options, ['id', 'name', 'resultEqual', 'reconcile'])
    }
    assertFunction(selectCollection, 'the collection selector')
    assertInputs(sharedInputs)
    assertFunction(compute, 'compute')
    let monitor: ItemMonitor | undefined
    let results: ItemResults
    let viewer: (state: unknown) => ItemView
    let lister: (state: unknown, view: ItemView) => Values
    let runs = 0

    const run = (values: Values): unknown => {
      runs++
      return monitor ? monitor.run(compute, values) : compute(...values)
    }
    const recomputations = (): number => runs - (monitor?.runsForChecks ?? 0)
    let all = (state: unknown): unknown => lister(state, viewer(state))
    let select = (state: unknown, id: unknown): unknown => {
      const view = viewer(state)
      const item = view.itemOf(id)
      return item === ABSENT ? undefined : results.resultOf(state, view, item, id)
    }
    const viewOf = (state: unknown): ItemView => viewer(state)

    const forget = (state: unknown, id: unknown): void => {
      const view = viewer(state)
      results.forget(view, id)
      view.listed = undefined
      lister = createLister(results.resultOf, options.id)
    }

    const clear = (): void => {
      results = createItemResults(run, options, monitor)
      viewer = createViewer(selectCollection, sharedInputs, options.id, results.dropMissing)
      lister = createLister(results.resultOf, options.id)
    }

    if (DEV && process.env.NODE_ENV !== 'production') {
      monitor = new ItemMonitor(
        [selectCollection, ...sharedInputs],
        compute,
        options,
        (state, args) => describeCall(viewer(state), args),
      )
      select = monitor.wrapCall(select)
      all = monitor.wrapCall(all)
    }
    clear()

    return Object.assign(select, {
      all,
      for: (id: unknown) => selectorOf({ select, id, viewOf }),
      recomputations,
      forget,
      clear,
      resultFunc: compute,
    })
  },
)
