import { HAS_WEAK_REF, NONE, isObject, type Values } from '../support/values'
import type { Entry } from './cache'

/*
 * A trie that bounds itself. Time passes in epochs, and a node that a whole epoch did not use is
 * cooled: its parent holds it through a WeakRef, and only its result keeps it alive. Whoever still
 * holds the result gets it again; the rest is left to the garbage collector.
 */

/** An epoch ends after this many new nodes. A key that comes back is not new, so live keys stay. */
const NODES_PER_EPOCH = 6144

const NEGATIVE_ZERO = {}

/** Maps treat -0 as 0, which selectors can tell apart. */
export const mapKeyOf = (key: unknown): unknown => (Object.is(key, -0) ? NEGATIVE_ZERO : key)

export interface Node extends Entry {
  /** Lets a leaf that its result keeps alive keep the way to itself alive. */
  parent: Node | undefined
  children: Map<unknown, Node> | undefined
  cooled: Map<unknown, WeakRef<Node>> | undefined
  /** Children that live as long as the object that leads to them, and need no ageing. */
  byObject: WeakMap<object, Node> | undefined
  usedIn: number
  sweptIn: number
  pruneAt: number
}

export interface Trie {
  root: Node
  epoch: number
  added: number
  /** How many idle children a node may keep warm. */
  spare: number
  /** From a result to its cooled node. */
  anchors: WeakMap<object, Node> | undefined
  /** The inputs of cooled nodes, apart so that the owner can let go of old states all at once. */
  parked: WeakMap<Node, Values | undefined> | undefined
}

export const createNode = (parent?: Node): Node => ({
  result: NONE,
  stateId: 0,
  args: undefined,
  inputs: undefined,
  basis: undefined,
  parent,
  children: undefined,
  cooled: undefined,
  byObject: undefined,
  usedIn: 0,
  sweptIn: 0,
  pruneAt: 0,
})

export const createTrie = (spare: number): Trie => ({
  root: createNode(),
  epoch: 0,
  added: 0,
  spare,
  anchors: undefined,
  parked: undefined,
})

export function endEpoch(trie: Trie): void {
  trie.epoch++
  trie.added = 0
}

function sweep(trie: Trie, parent: Node, spare: number): void {
  parent.sweptIn = trie.epoch
  parent.children?.forEach((node, key, children) => {
    if (node.usedIn < trie.epoch - 1 && children.size > spare) {
      children.delete(key)
      if (HAS_WEAK_REF) {
        sweep(trie, node, 0)
        ;(parent.cooled ??= new Map()).set(key, new WeakRef(node))
        if (isObject(node.result)) (trie.anchors ??= new WeakMap()).set(node.result, node)
        if (node.inputs) (trie.parked ??= new WeakMap()).set(node, node.inputs)
        node.inputs = undefined
      }
    }
  })
  // Looking at a WeakRef keeps its target through a running collection, so look seldom.
  const { cooled } = parent
  if (cooled && cooled.size > parent.pruneAt) {
    cooled.forEach((ref, key) => ref.deref() ?? cooled.delete(key))
    parent.pruneAt = cooled.size * 2
  }
}

/** Finds, revives or adds a child, and marks it as used. */
export function childOf(trie: Trie, parent: Node, key: unknown): Node {
  if (parent.sweptIn !== trie.epoch) sweep(trie, parent, trie.spare)
  key = mapKeyOf(key)
  let node = parent.children?.get(key)
  if (!node) {
    node = parent.cooled?.get(key)?.deref() ?? createNode(parent)
    node.inputs = trie.parked?.get(node)
    ;(parent.children ??= new Map()).set(key, node)
    if (!parent.cooled?.delete(key) && ++trie.added > NODES_PER_EPOCH) endEpoch(trie)
  }
  node.usedIn = trie.epoch
  return node
}
