import { isObject, mapKeyOf, type Values } from '../support/values'
import { LIFETIME, NODES_PER_SWEEP, TICKS_PER_SWEEP } from './limits'
import type { Children, Node, Trie } from './trie'

/*
 * How a trie bounds itself. A node that goes unused for a lifetime becomes idle: its parent holds it
 * through a WeakRef, and only its result keeps it alive. Whoever still holds the result gets it
 * again, and the rest is left to the garbage collector.
 */

export type IdleNodes = Map<unknown, WeakRef<Node>> & { pruneAt?: number }

/** Drops the keys of the nodes that have been collected. */
const prune = (idle: IdleNodes): void => {
  for (const [key, ref] of idle) if (!ref.deref()) idle.delete(key)
  idle.pruneAt = 2 * idle.size + LIFETIME
}

/**
 * Prunes after each full collection, which is the best time: looking at a WeakRef at another could
 * keep its target through a running one. Where a runtime lacks these two, old nodes are dropped.
 */
const pruner: FinalizationRegistry<IdleNodes> | false =
  typeof WeakRef !== 'undefined' &&
  typeof FinalizationRegistry !== 'undefined' &&
  /* @__PURE__ */ new FinalizationRegistry((idle) => {
    prune(idle)
    if (pruner && idle.size) pruner.register({}, idle)
  })

const makeIdle = (trie: Trie, children: Children, key: unknown, node: Node): void => {
  children.delete(key)
  trie.onIdle?.(node)
  if (!pruner) return
  if (!children.idle?.size) children.idle = new Map()
  const { idle } = children
  if (idle.size === 0) pruner.register({}, idle)
  // Some runtimes never call a finalizer, so a map is also pruned each time that it has doubled.
  if (idle.size >= (idle.pruneAt ?? 0)) prune(idle)
  idle.set(key, new WeakRef(node))
  if (isObject(node.result)) (trie.byResult ??= new WeakMap()).set(node.result, node)
  if (node.inputs) (trie.idleInputs ??= new WeakMap()).set(node, node.inputs)
  node.inputs = undefined
}

/** Makes old nodes idle, deepest first, and leaves `spare` of them. Gives the budget that is left. */
const sweep = (trie: Trie, children: Children, spare: number, budget = NODES_PER_SWEEP): number => {
  for (const [key, node] of children) {
    if (trie.time - node.usedAt >= LIFETIME && children.size > spare) {
      if (node.nodes) budget = sweep(trie, node.nodes, 0, budget)
      if (--budget < 0) return 0
      makeIdle(trie, children, key, node)
    }
  }
  children.sweptAt = trie.time
  return budget
}

/** Sweeps a node's children, if enough time has passed since they last were. */
export const sweepIfDue = (trie: Trie, { nodes }: Node): void => {
  if (nodes && trie.time - nodes.sweptAt! >= TICKS_PER_SWEEP && !trie.running)
    sweep(trie, nodes, trie.spare)
}

/** A child that is in use. Finding it so does not count as using it. */
const peek = (parent: Node | undefined, key: unknown): Node | undefined =>
  isObject(key) ? parent?.byObject?.get(key) : parent?.nodes?.get(mapKeyOf(key))

export const sweepAlong = (trie: Trie, path: Values): void => {
  let node: Node | undefined = trie.root
  for (let index = 0; node && index < path.length; index++) {
    sweepIfDue(trie, node)
    node = peek(node, path[index])
  }
}

/** Makes the node at the end of some primitives idle, whatever its age. */
export const makeIdleAt = (trie: Trie, from: Node, primitives: Values): void => {
  const node = primitives.reduce(peek, from)
  if (node) makeIdle(trie, node.above!.nodes!, mapKeyOf(primitives[primitives.length - 1]), node)
}

/** Brings an idle node back, if it is still there. */
export const revive = (trie: Trie, children: Children, key: unknown): Node | undefined => {
  const node = children.idle?.get(key)?.deref()
  if (node) {
    children.idle!.delete(key)
    children.set(key, node)
    node.inputs = trie.idleInputs?.get(node)
    trie.idleInputs?.delete(node)
  }
  return node
}
