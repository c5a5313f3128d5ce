import { NONE, type Values } from '../support/values'
import type { Entry } from './cache'
import { pathOf } from './history'
import { addNode, createTrie, findNode, type Trie } from './trie'

const entryAt = (trie: Trie | undefined, path: Values): Entry | undefined => {
  const node = trie && findNode(trie, path)
  return node && node.result !== NONE ? (node.result as Entry) : undefined
}

/**
 * The entries whose keys have an object in them. One dies with its object, which is often made for a
 * few calls. A WeakMap cannot be swept, so they age by generation: what is not used in two is dropped.
 */
export class ObjectKeys {
  private newer = createTrie(0)
  private older: Trie | undefined = undefined
  /** How many each generation has been given. Some may have died since. */
  private newerCount = 0
  private olderCount = 0

  age(): void {
    this.older = this.newerCount > 0 ? this.newer : undefined
    this.olderCount = this.newerCount
    this.newer = createTrie(0)
    this.newerCount = 0
  }

  get(key: Values): Entry | undefined {
    const path = pathOf(key)
    const known = entryAt(this.newer, path)
    const old = known ? undefined : entryAt(this.older, path)
    if (old) {
      // A key that is carried over is not a new one, so it does not make the others older.
      const { time } = this.newer
      this.set(key, old)
      this.newer.time = time
      this.olderCount--
    }
    return known ?? old
  }

  set(key: Values, entry: Entry): Entry {
    this.newerCount++
    addNode(this.newer, pathOf(key)).result = entry
    return entry
  }

  size(): number {
    return this.newerCount + this.olderCount
  }
}
