import { describeValue } from '../support/errors'
import { NONE, mapKeyOf, type Values } from '../support/values'
import { emptyEntry, type Cache, type CachePolicy, type Entry } from './cache'
import { History } from './history'

/** A step in the trie of keys. Those that end a key are entries, and are linked in order of use. */
class LruNode implements Entry {
  result = NONE
  stateId = 0
  keyArgs: Values | undefined = undefined
  inputs: unknown = undefined
  basis: Values | undefined = undefined
  children: Map<unknown, LruNode> | undefined = undefined
  newer: LruNode = this
  older: LruNode = this

  constructor(
    readonly parent?: LruNode,
    readonly key?: unknown,
  ) {}
}

const isLinked = (node: LruNode): boolean => node.newer !== node

function unlink(node: LruNode): void {
  node.newer.older = node.older
  node.older.newer = node.newer
  node.newer = node.older = node
}

function createLruCache(maxSize: number): Cache {
  const root = new LruNode()
  // The ring's fixed point: `older` leads to the newest entry, and `newer` to the oldest.
  const ring = new LruNode()
  let size = 0

  function touch(node: LruNode): LruNode {
    if (node === ring.older) return node
    unlink(node)
    node.older = ring.older
    node.newer = ring
    ring.older = ring.older.newer = node
    return node
  }

  function evict(entry: LruNode): void {
    size--
    unlink(entry)
    emptyEntry(entry)
    for (let node = entry; node.parent && !isLinked(node) && !node.children?.size;) {
      node.parent.children?.delete(node.key)
      node = node.parent
    }
  }

  function find(key: Values): LruNode | undefined {
    let node: LruNode | undefined = root
    for (let index = 0; node && index < key.length; index++) {
      node = node.children?.get(mapKeyOf(key[index]))
    }
    return node && isLinked(node) ? touch(node) : undefined
  }

  function add(key: Values): LruNode {
    let node = root
    for (const part of key.map(mapKeyOf)) {
      const children = (node.children ??= new Map<unknown, LruNode>())
      const known = children.get(part)
      if (known) node = known
      else children.set(part, (node = new LruNode(node, part)))
    }
    // The key is there already if its compute function called the selector under the same key.
    if (!isLinked(node)) size++
    touch(node)
    if (size > maxSize) evict(ring.newer)
    return node
  }

  // A hard bound leaves room for the latest result only. That is enough to compute once for a run
  // of keys with the same inputs, as when this is a keyed selector's input.
  const history = new History(false)
  return {
    history,
    running: 0,
    findEntry: find,
    addEntry: add,
    removeEntry: evict,
    size: () => size,
  }
}

/** Keeps the `maxSize` most recently used keys, one result each, and nothing else. */
export function lruCache(options: { maxSize: number }): CachePolicy {
  const maxSize = (options as typeof options | undefined)?.maxSize
  if (maxSize === undefined || !Number.isInteger(maxSize) || maxSize < 1) {
    throw new RangeError(
      `sameref: lruCache needs a maxSize that is a whole number of 1 or more, but got ${describeValue(maxSize)}. Write lruCache({ maxSize: 100 }), or leave out the cache option to need no size.`,
    )
  }
  return { create: () => createLruCache(maxSize), maxSize }
}
