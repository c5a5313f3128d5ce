import type { ProviderInfo } from '../../instrument/events'
import type { Values } from '../../support/values'

const MAX_EARLIER = 3

/**
 * Follows a provider's store. An app on `connect` alone has no loop of ours to say when it dispatches,
 * and by the time that a commit is read, its layout effects may have replaced the state that it shows.
 */
export class StoreWatch {
  readonly stop: () => void
  private state: unknown
  /** The states that were replaced in the running task, the latest first. */
  private earlier: Values = []

  constructor(
    private readonly store: ProviderInfo['props']['store'],
    onState: (state: unknown) => void,
  ) {
    this.state = store.getState()
    this.stop = store.subscribe(() => {
      const state = store.getState()
      if (Object.is(state, this.state)) return
      // React renders in a microtask, which this lets go first.
      if (this.earlier.length === 0)
        void Promise.resolve()
          .then()
          .then(() => (this.earlier = []))
      this.earlier = [this.state, ...this.earlier].slice(0, MAX_EARLIER)
      this.state = state
      onState(state)
    })
  }

  /** The current state, and those that a commit in this task may show in its place. */
  recentStates(): Values {
    return [...new Set([this.store.getState(), this.state, ...this.earlier])]
  }
}
