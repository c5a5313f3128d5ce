import { DRAFT_STATE, stateIdOf } from '../cache/state-id'
import { ABSENT } from '../collections/collection'
import type { ItemOptions } from '../collections/item-types'
import { rowSelector } from '../collections/row-selector'
import { createViews, ownIdIn, type CollectionView } from '../collections/views'
import { Memo } from '../engine/memo'
import { callMemo } from '../engine/memoize'
import { selectorOf } from '../engine/rows'
import { probe } from '../instrument/probe'
import { assertFunction } from '../support/errors'
import { NO_ARGUMENTS, type UnknownFunction, type Values } from '../support/values'
import { withTypes } from '../support/with-types'
import { enter, leave } from './cycles'
import { DynamicSteps, runOf } from './dynamic-steps'
import { joinedRows } from './following'
import { JoinLists, type Join } from './join-lists'
import type { CreateJoinSelector } from './join-types'

/*
 * A join is a dynamic selector whose arguments are an id and its item. Computing a row makes a run,
 * which holds the item, the values that it read, and the result. A join keeps these things:
 *
 * - Each id's latest run, until that id has gone unread for 16 to 32 states (see cache/clock.ts).
 *   While the row is mounted, the store's index holds the run, and it does not expire.
 * - Up to four lists for `.all`, with their runs, each until it has gone unused for as long.
 * - The collection that it last read, until it reads another.
 * - Earlier results, weakly: each is collected with any object that it was computed from.
 *
 * There is no timer. Things expire during a call on a new state, even one for an id that is not
 * there. `clear` and `clearCaches` release all of it at once, but for what mounted rows still show.
 */

const NO_SCOPE = { drafted: false }

/** A lookup finds only the first item with an id. A later one is keyed by the item itself. */
const key = (_state: unknown, id: unknown, item: unknown, isRepeat?: unknown): unknown =>
  isRepeat ? item : id

/**
 * Creates a selector with one result for each item, from that item and whatever else it reads
 * through `get`.
 *
 * @example
 * const selectByline = createJoinSelector(selectPosts, (get, post) => {
 *   return `${post.title}, by ${get.item(selectUsers, post.authorId)?.name}`
 * })
 */
export const createJoinSelector: CreateJoinSelector = /* @__PURE__ */ withTypes(
  (selectCollection: UnknownFunction, compute: UnknownFunction, options: ItemOptions = {}) => {
    const { id: idOf, name, resultEqual, reconcile } = options
    const views = createViews(selectCollection, () => NO_SCOPE, idOf)
    assertFunction(compute, 'compute')
    probe?.checkArguments('join', options)
    const listedRunFor = ([id, item]: Values) => lists().runFor(id, item)
    const steps = new DynamicSteps({ name, key }, undefined, listedRunFor)
    const computeRow: UnknownFunction = (get, id, item) =>
      monitor ? monitor.run(compute, [get, item, id]) : compute(get, item, id)
    const memo = new Memo(steps, computeRow, { key, resultEqual, reconcile })
    // The lists are stored in the views' cache, so that they are cleared with it.
    const lists = (): JoinLists =>
      (views.cache.notes ??= new JoinLists(rows, memo.clock)) as JoinLists

    let agedOn = 0
    function viewOf(state: unknown): CollectionView {
      const stateId = stateIdOf(state)
      if (stateId !== agedOn) {
        memo.entryFor(NO_ARGUMENTS, (agedOn = stateId))
        lists().age()
      }
      return callMemo(views, state) as CollectionView
    }
    const monitor = probe?.monitorRows('join', [selectCollection], compute, options, viewOf)

    function call(state: unknown, view: CollectionView, args: Values): unknown {
      const result = memo.call(state, args, view.drafted ? DRAFT_STATE : stateIdOf(state))
      monitor?.joined(runOf(memo, state, args), result)
      return result
    }
    function lookUp(state: unknown, id: unknown): unknown {
      const view = viewOf(state)
      const item = view.itemOf(id)
      return item === ABSENT ? options.fallback : call(state, view, [ownIdIn(view, id), item])
    }

    const rows: Join = {
      idOf,
      collectionOn: viewOf,
      dependenciesOf: (run, state) => (monitor ? monitor.withChecks(run.first, state) : run.first),
      refresh(state, args, isBulk, known) {
        const [id, item] = args
        if (isBulk && !resultEqual && !reconcile && !memo.cache.findEntry([id])) {
          // Entries would be most of the cost of a long list, so only the list keeps this run.
          const run = steps.refresh(state, args, undefined, memo, known)
          monitor?.joined(run, run.result)
          return [run.result, run.sawDraft ? undefined : run]
        }
        const view = viewOf(state)
        const own = Object.is(view.itemOf(id), item) ? args : [id, item, true]
        return [call(state, view, own), runOf(memo, state, own)]
      },
    }

    // To a store's loop, a row's own item is the first of its dependencies.
    const selectItem = (state: unknown, id: unknown): unknown => viewOf(state).itemOf(id)
    const viewForLoop = monitor?.wrapView(viewOf) ?? viewOf
    selectItem.for = (id: unknown) => selectorOf({ select: selectItem, id, viewOf: viewForLoop })
    const rowInfo = joinedRows((state, id) => {
      const value = selectItem(state, id)
      const run = value === ABSENT ? undefined : runOf(memo, state, [ownIdIn(viewOf(state), id)])
      if (!run && value !== ABSENT) return undefined
      const next = run && rows.dependenciesOf(run, state)
      return [{ selector: selectItem, args: undefined, arg: id, value, next }, run]
    })

    function all(state: unknown): Values {
      enter(steps, state, NO_ARGUMENTS)
      try {
        return lists().all(state)
      } finally {
        leave()
      }
    }
    const forget = (state: unknown, given: unknown): void => {
      const id = ownIdIn(viewOf(state), given)
      memo.forget(state, id)
      lists().forget(id)
    }
    const recomputations = memo.recomputations.bind(memo)
    const methods = { all, forget, recomputations, resultFunc: compute }
    return rowSelector(lookUp, methods, rowInfo, [views, memo], monitor)
  },
)
