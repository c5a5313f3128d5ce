import { Loop, loopOf, type Store } from '../store/loop'

/** The part of react-redux's context that is not documented. A provider or a connected parent owns it. */
interface Subscription {
  addNestedSub?(listener: () => void): () => void
}

/**
 * A store as it is heard through a subscription. Listening to that, and not to the store, lets a
 * connected parent update first.
 */
class NestedStore implements Store {
  private listener!: () => void
  private stop!: () => void

  constructor(
    private readonly store: Store,
    private readonly subscription: Required<Subscription>,
  ) {}

  getState(): unknown {
    return this.store.getState()
  }

  subscribe(listener: () => void): () => void {
    this.stop = this.subscription.addNestedSub((this.listener = listener))
    return () => this.stop()
  }

  /**
   * Before version 8.1.3, a subscription drops all its listeners when Suspense hides its owner. Each
   * of react-redux's hooks that mounts later adds its own, so each of ours adds the loop's again.
   */
  resubscribe(): void {
    const { stop } = this
    this.subscribe(this.listener)
    stop()
  }
}

const loops = /* @__PURE__ */ new WeakMap<Subscription, WeakMap<Store, Loop>>()

/** The loop for a context value. One that an app has put together may have another store, or no subscription. */
export function loopBelow(store: Store, subscription: Subscription | undefined): Loop {
  if (!subscription?.addNestedSub) return loopOf(store)
  const byStore = loops.get(subscription) ?? new WeakMap<Store, Loop>()
  if (!byStore.has(store)) {
    const nested = new NestedStore(store, subscription as Required<Subscription>)
    loops.set(subscription, byStore.set(store, new Loop(nested)))
  }
  return byStore.get(store)!
}
