import { checkExtraArguments, createIdCheck } from '../checks/collection-checks'
import { ItemMonitor } from '../checks/item-monitor'
import { validateInputList, validateOptions } from '../checks/options'
import { selectorOf, type RowSelector } from '../engine/rows'
import { DEV } from '../support/env'
import { assertFunction, assertInputs } from '../support/errors'
import type { UnknownFunction, Values } from '../support/values'
import { withTypes } from '../support/with-types'
import { ABSENT } from './collection'
import { createLister } from './item-list'
import { createItemResults, type ItemResults } from './item-results'
import type { CreateItemSelector, ItemOptions } from './item-types'
import { createViewer, valuesUsed, type ItemView } from './item-view'

export const ITEM_OPTIONS = ['id', 'name', 'resultEqual', 'reconcile']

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
      validateOptions(options, ITEM_OPTIONS)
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
    const viewOf = (state: unknown): ItemView => {
      if (DEV && process.env.NODE_ENV !== 'production')
        monitor?.mutationCheckOf(selectCollection)?.(state)
      return viewer(state)
    }

    function bindTo(id: unknown): RowSelector {
      if (DEV && process.env.NODE_ENV !== 'production' && monitor && arguments.length > 1)
        checkExtraArguments(select, monitor.inputs)
      return selectorOf({ select, id, viewOf, selectCollection })
    }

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
      const inputs = [selectCollection, ...sharedInputs]
      const checkId = createIdCheck(options.id)
      const unchecked = select
      monitor = new ItemMonitor(inputs, compute, options, (state, args) =>
        valuesUsed(viewer(state), args),
      )
      select = monitor.wrapCall(function (state, id) {
        if (arguments.length > 2) checkExtraArguments(select, inputs)
        checkId(select, viewer(state).collection, id)
        return unchecked(state, id)
      })
      all = monitor.wrapCall((state) => lister(state, viewOf(state)))
    }
    clear()

    return Object.assign(select, {
      all,
      for: bindTo,
      recomputations,
      forget,
      clear,
      resultFunc: compute,
    })
  },
)
