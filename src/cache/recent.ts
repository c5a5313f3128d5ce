import { RECENT_VERSIONS } from './limits'

/**
 * A WeakMap for what is as large as a collection, and can be made again. It keeps what was set for
 * the last few versions, and not for each one that an undo stack holds.
 */
export class Recent<Key extends object, Value> {
  private newer = new WeakMap<Key, Value>()
  private older = this.newer
  private versions = 0

  get(key: Key): Value | undefined {
    const value = this.newer.get(key)
    if (value !== undefined) return value
    const old = this.older.get(key)
    return old === undefined ? undefined : this.set(key, old, false)
  }

  set(key: Key, value: Value, isNewVersion = true): Value {
    if (isNewVersion && ++this.versions % RECENT_VERSIONS === 0) {
      this.older = this.newer
      this.newer = new WeakMap()
    }
    this.newer.set(key, value)
    return value
  }
}
