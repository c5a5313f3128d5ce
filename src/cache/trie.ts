import { NONE, isObject, type Values } from '../support/values'
import type { Entry } from './cache'

/*
 * A trie that bounds itself. A node that goes unused for a lifetime is cooled: its parent holds it
 * through a WeakRef, and only its result keeps it alive. Whoever still holds the result gets it
 * again; the rest is left to the garbage collector.
 */

/** Time passes in ticks. A new node is one; a key that comes back is not new, so live keys stay. */
export const TICKS_PER_SWEEP = 4096
export const LIFETIME = 3 * TICKS_PER_SWEEP

/** One call cools at most this many, so that upkeep costs no frame. The next call goes on. */
const NODES_PER_SWEEP = 2000

const NEGATIVE_ZERO = {}

/** Maps treat -0 as 0, which selectors can tell apart. */
export const mapKeyOf = (key: unknown): unknown => (Object.is(key, -0) ? NEGATIVE_ZERO : key)

type Cooled = Map<unknown, WeakRef<Node> | undefined>

/** The warm children. The other fields are here and not on the node, since most nodes are leaves. */
interface Children extends Map<unknown, Node> {
  sweptAt?: number
  cooled?: Cooled
}

export interface Parent {
  nodes?: Children
}

export interface Node extends Entry, Parent {
  usedAt: number
  /** Lets a leaf that its result keeps alive keep the way to itself alive. */
  parent: Parent | undefined
}

/** One trie's time, and what it holds for its cooled nodes. */
export interface Ageing {
  time: number
  /** How many idle children a node may keep warm. */
  spare: number
  /** From a result to its cooled node. */
  anchors?: WeakMap<object, Node>
  /** The inputs of cooled nodes, apart so that the owner can let go of old states all at once. */
  parked?: WeakMap<Node, Values>
}

export const createNode = (parent?: Parent): Node => ({
  result: NONE,
  stateId: 0,
  usedAt: 0,
  inputs: undefined,
  args: undefined,
  basis: undefined,
  nodes: undefined,
  parent,
})

/**
 * Drops the keys of collected nodes after each full collection. At any other time, looking at a
 * WeakRef could keep its target through a running one. Without it, nodes are dropped, not cooled.
 */
const pruner: FinalizationRegistry<Cooled> | false =
  typeof WeakRef !== 'undefined' &&
  typeof FinalizationRegistry !== 'undefined' &&
  /* @__PURE__ */ new FinalizationRegistry((cooled) => {
    for (const [key, ref] of cooled) if (!ref?.deref()) cooled.delete(key)
    if (cooled.size) (pruner as FinalizationRegistry<Cooled>).register({}, cooled)
  })

/** What the running sweep may still cool. */
let budget: number

/** Cools the idle nodes, deepest first. */
const sweep = (ageing: Ageing, children: Children, spare: number): void => {
  for (const [key, node] of children) {
    if (ageing.time - node.usedAt >= LIFETIME && children.size > spare) {
      if (node.nodes) sweep(ageing, node.nodes, 0)
      if (--budget < 0) return
      children.delete(key)
      if (pruner) {
        if (!(children.cooled ??= new Map()).size) pruner.register({}, children.cooled)
        children.cooled.set(key, new WeakRef(node))
        if (isObject(node.result)) (ageing.anchors ??= new WeakMap()).set(node.result, node)
        if (node.inputs) (ageing.parked ??= new WeakMap()).set(node, node.inputs)
        node.inputs = undefined
      }
    }
  }
  children.sweptAt = ageing.time
}

/** Finds, revives or adds a child, and marks it as used. */
export const childOf = (ageing: Ageing, parent: Parent, key: unknown): Node => {
  const children: Children = (parent.nodes ??= new Map())
  if (ageing.time - (children.sweptAt ??= ageing.time) >= TICKS_PER_SWEEP) {
    budget = NODES_PER_SWEEP
    sweep(ageing, children, ageing.spare)
  }
  key = mapKeyOf(key)
  let node = children.get(key)
  if (!node) {
    const ref = children.cooled?.get(key)
    // Only the pruner deletes, so that it is asked to watch a map just once.
    if (ref) children.cooled!.set(key, undefined)
    else ageing.time++
    children.set(key, (node = ref?.deref() ?? createNode(parent)))
    node.inputs = ageing.parked?.get(node)
    ageing.parked?.delete(node)
  }
  node.usedAt = ageing.time
  return node
}
