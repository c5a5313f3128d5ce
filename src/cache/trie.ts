import { HAS_WEAK_REF, NONE, isObject, type Values } from '../support/values'
import type { Entry } from './cache'

/*
 * A trie that bounds itself. Time passes in epochs, and a node that a whole epoch did not use is
 * cooled: its parent holds it through a WeakRef, and only its result keeps it alive. Whoever still
 * holds the result gets it again; the rest is left to the garbage collector.
 */

/** An epoch ends after this many new nodes. A key that comes back is not new, so live keys stay. */
const NODES_PER_EPOCH = 8192

/** One call cools at most this many, so that upkeep costs no frame. The next call goes on. */
const NODES_PER_SWEEP = 2000

const NEGATIVE_ZERO = {}

/** Maps treat -0 as 0, which selectors can tell apart. */
export const mapKeyOf = (key: unknown): unknown => (Object.is(key, -0) ? NEGATIVE_ZERO : key)

export interface Parent {
  children: Children | undefined
}

/** Apart from the node, since most nodes are leaves and reading many keys is bound by their size. */
interface Children {
  warm: Map<unknown, Node>
  cooled: Map<unknown, WeakRef<Node>> | undefined
  sweptIn: number
}

export interface Node extends Entry, Parent {
  usedIn: number
  /** Lets a leaf that its result keeps alive keep the way to itself alive. */
  parent: Parent | undefined
}

/** One trie's time, and what it holds for its cooled nodes. */
export interface Ageing {
  epoch: number
  added: number
  /** How many idle children a node may keep warm. */
  spare: number
  /** From a result to its cooled node. */
  anchors: WeakMap<object, Node> | undefined
  /** The inputs of cooled nodes, apart so that the owner can let go of old states all at once. */
  parked: WeakMap<Node, Values> | undefined
}

export const createNode = (parent?: Parent): Node => ({
  stateId: 0,
  usedIn: 0,
  result: NONE,
  inputs: undefined,
  args: undefined,
  basis: undefined,
  children: undefined,
  parent,
})

export const createAgeing = (spare: number): Ageing => ({
  epoch: 0,
  added: 0,
  spare,
  anchors: undefined,
  parked: undefined,
})

export function endEpoch(ageing: Ageing): void {
  ageing.epoch++
  ageing.added = 0
}

/**
 * Drops the keys of collected nodes after each full collection. At any other time, looking at a
 * WeakRef could keep its target through a running one. Without this class, nodes are dropped in
 * place of being cooled.
 */
const pruner: FinalizationRegistry<WeakRef<Children>> | false =
  HAS_WEAK_REF &&
  typeof FinalizationRegistry !== 'undefined' &&
  /* @__PURE__ */ new FinalizationRegistry((held) => {
    const children = held.deref()
    children?.cooled!.forEach((ref, key, cooled) => ref.deref() ?? cooled.delete(key))
    if (children?.cooled!.size) (pruner as FinalizationRegistry<object>).register({}, held)
    else if (children) children.cooled = undefined
  })

function cool(ageing: Ageing, children: Children, key: unknown, node: Node): void {
  children.warm.delete(key)
  if (!pruner) return
  node.children?.warm.forEach((child, childKey) => cool(ageing, node.children!, childKey, child))
  if (!children.cooled) pruner.register({}, new WeakRef(children))
  ;(children.cooled ??= new Map()).set(key, new WeakRef(node))
  if (isObject(node.result)) (ageing.anchors ??= new WeakMap()).set(node.result, node)
  if (node.inputs) (ageing.parked ??= new WeakMap()).set(node, node.inputs)
  node.inputs = undefined
}

function sweep(ageing: Ageing, children: Children): void {
  let budget = NODES_PER_SWEEP
  for (const [key, node] of children.warm) {
    if (node.usedIn < ageing.epoch - 1 && children.warm.size > ageing.spare) {
      if (budget-- === 0) return
      cool(ageing, children, key, node)
    }
  }
  children.sweptIn = ageing.epoch
}

function reviveOrAdd(ageing: Ageing, parent: Parent, key: unknown): Node {
  const { warm, cooled } = parent.children!
  const node = cooled?.get(key)?.deref() ?? createNode(parent)
  node.inputs = ageing.parked?.get(node)
  ageing.parked?.delete(node)
  warm.set(key, node)
  if (!cooled?.delete(key) && ++ageing.added > NODES_PER_EPOCH) endEpoch(ageing)
  return node
}

/** Finds, revives or adds a child, and marks it as used. */
export function childOf(ageing: Ageing, parent: Parent, key: unknown): Node {
  const children = (parent.children ??= {
    warm: new Map(),
    cooled: undefined,
    sweptIn: ageing.epoch,
  })
  if (children.sweptIn !== ageing.epoch) sweep(ageing, children)
  key = mapKeyOf(key)
  const node = children.warm.get(key) ?? reviveOrAdd(ageing, parent, key)
  node.usedIn = ageing.epoch
  return node
}
