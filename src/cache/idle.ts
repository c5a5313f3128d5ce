import { HAS_WEAK_REFS } from '../support/values'

/** A smaller map is not worth pruning. */
const WORTH_PRUNING = 64

/**
 * Prunes after each full garbage collection. That is the best time, since dereferencing a WeakRef keeps
 * its target alive for the rest of the task.
 */
const afterCollection: FinalizationRegistry<IdleMap<object>> | false =
  HAS_WEAK_REFS &&
  /* @__PURE__ */ new FinalizationRegistry((map) => {
    map.isWatched = false
    map.prune()
  })

/** A map that holds its values weakly, and drops the keys of those that have been collected. */
export class IdleMap<Value extends object> extends Map<unknown, WeakRef<Value>> {
  isWatched = false
  private pruneAt = WORTH_PRUNING

  add(key: unknown, value: Value): void {
    // Some runtimes never call a finalizer, so it is also pruned each time that it has doubled.
    if (this.size >= this.pruneAt) this.prune()
    this.set(key, new WeakRef(value))
  }

  prune(): void {
    for (const [key, ref] of this) if (!ref.deref()) this.delete(key)
    this.pruneAt = 2 * this.size + WORTH_PRUNING
    if (!afterCollection || this.isWatched || this.size < WORTH_PRUNING) return
    this.isWatched = true
    afterCollection.register({}, this)
  }
}
