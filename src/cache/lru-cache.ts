import { describeValue } from '../support/errors'
import { mapKeyOf, type Values } from '../support/values'
import type { Cache, CachePolicy } from './cache'
import { Entry, emptyEntry } from './entry'
import { History } from './history'

/** A step in the trie of keys. Those that end a key are entries, and are linked in order of use. */
class LruNode extends Entry {
  children: Map<unknown, LruNode> | undefined = undefined
  newer: LruNode = this
  older: LruNode = this

  constructor(
    readonly parent?: LruNode,
    readonly key?: unknown,
  ) {
    super()
  }
}

const isLinked = (node: LruNode): boolean => node.newer !== node

function unlink(node: LruNode): void {
  node.newer.older = node.older
  node.older.newer = node.newer
  node.newer = node.older = node
}

class LruCache implements Cache {
  size = 0
  private readonly root = new LruNode()
  /** The sentinel of a circular list: `older` leads to the newest entry, and `newer` to the oldest. */
  private readonly ring = new LruNode()

  constructor(
    private readonly maxSize: number,
    readonly history: History,
  ) {}

  findEntry(key: Values): LruNode | undefined {
    let node: LruNode | undefined = this.root
    for (let index = 0; node && index < key.length; index++)
      node = node.children?.get(mapKeyOf(key[index]))
    return node && isLinked(node) ? this.touch(node) : undefined
  }

  addEntry(key: Values): LruNode {
    let node = this.root
    for (const part of key.map(mapKeyOf)) {
      const children = (node.children ??= new Map<unknown, LruNode>())
      if (!children.has(part)) children.set(part, new LruNode(node, part))
      node = children.get(part)!
    }
    // The key is there already if its compute function called the selector under the same key.
    if (!isLinked(node)) this.size++
    this.touch(node)
    if (this.size > this.maxSize) this.removeEntry(this.ring.newer)
    return node
  }

  removeEntry(entry: LruNode): void {
    this.size--
    unlink(entry)
    emptyEntry(entry)
    for (
      let node = entry;
      node.parent && !isLinked(node) && !node.children?.size;
      node = node.parent
    )
      node.parent.children?.delete(node.key)
  }

  private touch(node: LruNode): LruNode {
    const { ring } = this
    if (node === ring.older) return node
    unlink(node)
    node.older = ring.older
    node.newer = ring
    return (ring.older = ring.older.newer = node)
  }
}

/**
 * A cache of the `maxSize` most recently used keys, with one result each.
 *
 * @example
 * const selectMatches = createSelector(
 *   [selectTodos, (_, query: string) => query],
 *   (todos, query) => todos.filter((todo) => todo.text.includes(query)),
 *   { cache: lruCache({ maxSize: 5 }) },
 * )
 */
export function lruCache(options: { maxSize: number }): CachePolicy {
  const maxSize = (options as typeof options | undefined)?.maxSize
  if (maxSize === undefined || !Number.isInteger(maxSize) || maxSize < 1) {
    throw new RangeError(
      `sameref: lruCache needs a maxSize that is a whole number of 1 or more, but got ${describeValue(maxSize)}. Write lruCache({ maxSize: 100 }), or leave out the cache option to need no size.`,
    )
  }
  // A hard bound leaves room for the latest result only. That is enough to compute once for a run
  // of keys with the same inputs, as when this is a keyed selector's input.
  return { create: (_, clock) => new LruCache(maxSize, new History(clock, false)), maxSize }
}
