import { DRAFT_STATE, stateIdOf } from '../cache/state-id'
import { Memo } from '../engine/memo'
import type { View } from '../engine/rows'
import { FixedInputs } from '../engine/steps'
import { isDraft } from '../support/drafts'
import { assertFunction } from '../support/errors'
import { sameValues, type UnknownFunction, type Values } from '../support/values'
import { ABSENT, DRAFTED, collectionOf, type Collection } from './collection'

export type IdOf = (item: unknown) => unknown

/** One version of a collection, as an item or join selector sees it. */
export interface CollectionView<Scope = unknown> extends View {
  readonly collection: Collection
  readonly scope: Scope
  /** Nothing is cached under a view that a draft is part of. */
  readonly drafted: boolean
  /** For an array with the `id` option: its ids, and the first position of each. */
  index?: [ids: Values, positions: Map<unknown, number>]
}

type Scope = { drafted: boolean } | undefined

/** Reads an array by id. It is indexed when it is first looked into, and the index is released with the view. */
const finderFor = (view: CollectionView, idOf: IdOf): View['itemOf'] => {
  let indexed: Values | undefined
  return (id) => {
    const items = indexed ?? view.collection.listItems()[0]
    if (!indexed) {
      const ids = items.map((item) => idOf(item))
      // An edit leaves the ids as they were, and comparing them is cheaper than indexing them.
      if (!view.index || !sameValues(ids, view.index[0])) {
        view.index = [ids, new Map()]
        for (let index = ids.length; index--;) view.index[1].set(ids[index], index)
      }
      if (!view.drafted && !items.some(isDraft)) indexed = items
    }
    const position = view.index![1].get(id)
    return position !== undefined && position in items ? items[position] : ABSENT
  }
}

class ViewSteps extends FixedInputs {
  override holdsDraft([collection, scope]: Values): boolean {
    return (collection as Collection).version === DRAFTED || !!(scope as Scope)?.drafted
  }
}

/** Makes a selector that returns the same view for the same collection and scope. */
export const createViews = (
  selectCollection: UnknownFunction,
  selectScope: (state: unknown) => Scope,
  idOf: IdOf | undefined,
): Memo<Values> => {
  assertFunction(selectCollection, 'the collection selector')
  const steps = new ViewSteps([
    (state) => collectionOf(selectCollection(state), stateIdOf(state) === DRAFT_STATE),
    selectScope,
  ])
  const memo: Memo<Values> = new Memo(steps, (...values) => {
    const [collection, scope] = values as [Collection, Scope]
    const { itemOf, array } = collection
    const view: CollectionView = { collection, scope, drafted: steps.holdsDraft(values), itemOf }
    if (!idOf || !array) return view
    view.index = (memo.cache.findEntry([])?.result as CollectionView | undefined)?.index
    return Object.assign(view, { itemOf: finderFor(view, idOf) })
  })
  return memo
}

export const ownIdIn = (view: CollectionView, id: unknown): unknown =>
  view.collection.ownId?.(id) ?? id
