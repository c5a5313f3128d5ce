import { hold, sameValues, type Held, type Values } from '../support/values'
import type { Listing } from './collection'
import type { ItemView, ResultOf } from './item-view'

/** What a list of results was made from, with a copy of it in case a caller sorts it. */
interface Origin extends Listing {
  scopeId: number
}

/** Makes the function behind `.all`. It gives its last array again while no element changes. */
export const createLister = (resultOf: ResultOf): ((view: ItemView) => Values) => {
  const origins = new WeakMap<Values, Origin>()
  /** Held weakly, or it would keep the results of items that have left. */
  let lastList: Held<Values> | undefined

  return (view) => {
    if (view.all && view.cacheable) return view.all
    const last = lastList?.deref()
    const origin = origins.get(last!)
    const earlier = origin?.scopeId === view.scope.id ? origin : undefined
    const results = view.mapItems((item, id) => resultOf(view, item, id), earlier)
    view.all = last && sameValues(last, results) ? last : results
    if (view.cacheable) {
      lastList = hold(view.all)
      origins.set(view.all, {
        scopeId: view.scope.id,
        array: view.array ?? [],
        results: [...results],
      })
    }
    return view.all
  }
}
