import type { WeakCache } from '../cache/weak-map-cache'
import { Memo } from '../engine/memo'
import type { ResultOptions } from '../engine/options'
import { FixedInputs } from '../engine/steps'
import type { RowMonitor } from '../instrument/probe'
import { isDraft } from '../support/drafts'
import { NONE, NO_ARGUMENTS, isObject, type UnknownFunction, type Values } from '../support/values'
import { ABSENT } from './collection'
import type { CollectionView } from './views'

/** One set of values of the shared inputs. It is a selector's result, and is kept as those are. */
export interface Scope {
  readonly shared: Values
  readonly drafted: boolean
  /** A row lasts here as long as its item does, whether or not anyone reads it. */
  readonly byItem: WeakMap<object, { readonly id: unknown; readonly result: unknown }>
}

/** The inputs of a selector that is called with a scope, an item and an id. */
const ARGUMENTS = /* @__PURE__ */ [1, 2, 3].map(
  (index) =>
    (...args: Values) =>
      args[index],
)

/** The rows of an item selector. Most are stored in their scope, where they keep nothing alive. */
export class ItemRows {
  readonly compares: boolean
  /** How many drafts it has seen. */
  drafts = 0
  /**
   * An ordinary selector, keyed by id, has the rows that `byItem` cannot: for a primitive item, for an
   * item under a second id, and for all items when `resultEqual` or `reconcile` needs the last result.
   */
  private readonly byId: Memo<Values>
  private view!: CollectionView
  private stateId = 0
  /** A held result keeps its scope alive. Nothing else would, where a shared value is a primitive. */
  private readonly scopeByResult = new WeakMap<object, Scope>()

  constructor(
    private readonly compute: (scope: Scope, item: unknown, id: unknown) => unknown,
    { resultEqual, reconcile }: ResultOptions<unknown>,
    private readonly monitor: RowMonitor | undefined,
  ) {
    this.compares = !!(resultEqual ?? reconcile)
    const isInUse = ([scope, item, id]: Values): boolean =>
      scope === this.view.scope && Object.is(item, this.view.itemOf(id))
    const steps = Object.assign(new FixedInputs(ARGUMENTS), { isInUse })
    const options = { key: ARGUMENTS[2], resultEqual, reconcile }
    this.byId = new Memo(steps, compute as UnknownFunction, options)
    monitor?.watchEntries(this.byId)
  }

  /** Call this on each new state, so that entries expire. */
  age(view: CollectionView, stateId: number): void {
    this.view = view
    this.byId.entryFor(NO_ARGUMENTS, (this.stateId = stateId))
  }

  /** An item's result. If it is new and `isDeferred`, the caller has to store it. */
  resultOf(view: CollectionView<Scope>, item: unknown, id: unknown, isDeferred = false): unknown {
    const { scope } = view
    const stored = scope.byItem.get(item as object)
    if (view.drafted || (!stored && isDraft(item))) {
      this.drafts++
      return this.compute(scope, item, id)
    }
    if (stored && Object.is(stored.id, id)) return stored.result
    if (stored || !isObject(item) || this.compares) {
      if (!isDeferred || this.byId.cache.history.recall([scope, item, id]) !== NONE)
        return this.anchor(this.byId.call(undefined, [scope, item, id], this.stateId), scope)
    }
    const result = this.compute(scope, item, id)
    if (!isDeferred) this.store(scope, item, id, result)
    this.monitor?.rowChanged({ id, item, scope, result }, scope.byItem.get(item as object))
    return result
  }

  store(scope: Scope, item: unknown, id: unknown, result: unknown): void {
    const stored = scope.byItem.get(item as object)
    if (!stored && isObject(item))
      scope.byItem.set(item, { id, result: this.anchor(result, scope) })
    else if (!stored || !Object.is(stored.id, id)) {
      this.byId.cache.history.remember([scope, item, id], this.anchor(result, scope))
      this.byId.call(undefined, [scope, item, id], this.stateId)
    }
  }

  anchor<Result>(result: Result, scope: Scope): Result {
    if (isObject(result) && !scope.shared.every(isObject)) this.scopeByResult.set(result, scope)
    return result
  }

  /** The entry of a deleted item need not wait to expire. */
  releaseDeleted(view: CollectionView): void {
    const cache = this.byId.cache as WeakCache & Memo<Values>['cache']
    for (const id of cache.root.children?.keys() ?? [])
      if (view.itemOf(id) === ABSENT) cache.release([id])
    cache.history.age(undefined)
    cache.comparer?.age()
  }

  forget(scope: Scope, item: unknown, id: unknown): void {
    scope.byItem.delete(item as object)
    this.byId.forget(undefined, scope, item, id)
  }
}
