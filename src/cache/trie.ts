import { NONE, isObject, mapKeyOf, type Values } from '../support/values'
import { revive, sweepIfDue, type IdleNodes } from './ageing'
import type { Entry } from './cache'

/** The children in use. The other fields are here and not on the node, since most nodes are leaves. */
export interface Children extends Map<unknown, Node> {
  sweptAt?: number
  idle?: IdleNodes
}

export interface Node extends Entry {
  usedAt: number
  /** The children under primitives. They age. */
  nodes: Children | undefined
  /** The children under objects. Each lives as long as its object does. */
  byObject?: WeakMap<object, Node>
  /** Lets an idle leaf, which its result keeps alive, keep the way to itself alive. */
  above: Node | undefined
}

/** Nodes by a list of values. It holds no object of such a list. */
export interface Trie {
  root: Node
  time: number
  /** How many children a node keeps, however old they are. */
  readonly spare: number
  /** While this is above 0, nothing ages. */
  running?: number
  onIdle?(node: Node): void
  /** Keeps each idle node alive for as long as its result is. */
  byResult?: WeakMap<object, Node>
  /** The inputs of idle nodes, apart so that the owner can let go of old states all at once. */
  idleInputs?: WeakMap<Node, unknown>
}

export const createNode = (above?: Node): Node => ({
  result: NONE,
  stateId: 0,
  inputs: undefined,
  usedAt: 0,
  keyArgs: undefined,
  basis: undefined,
  nodes: undefined,
  above,
})

/** A node that is no entry and never ages, as those under objects are. */
const createSmallNode = (): Node => ({ result: NONE, byObject: undefined }) as Node

export const createTrie = (spare: number): Trie => ({ root: createSmallNode(), time: 0, spare })

const findChild = (trie: Trie, parent: Node, key: unknown): Node | undefined => {
  if (isObject(key)) return parent.byObject?.get(key)
  const children = parent.nodes
  if (!children) return undefined
  sweepIfDue(trie, parent)
  key = mapKeyOf(key)
  const node = children.get(key) ?? revive(trie, children, key)
  if (node) node.usedAt = trie.time
  return node
}

const addChild = (trie: Trie, parent: Node, key: unknown): Node => {
  const node = isObject(key) ? createSmallNode() : createNode(parent)
  if (isObject(key)) {
    ;(parent.byObject ??= new WeakMap()).set(key, node)
  } else {
    const children: Children = (parent.nodes ??= new Map())
    if (!children.idle?.delete(mapKeyOf(key))) trie.time++
    children.sweptAt ??= trie.time
    children.set(mapKeyOf(key), node)
    node.usedAt = trie.time
  }
  return node
}

/** The node at the end of a path, if there is one. It counts as used. */
export const findNode = (trie: Trie, path: Values): Node | undefined => {
  let node: Node | undefined = trie.root
  for (let index = 0; node && index < path.length; index++) {
    node = findChild(trie, node, path[index])
  }
  return node
}

/** The node at the end of a path, with whatever was missing on the way. */
export const addNode = (trie: Trie, path: Values): Node => {
  let node = trie.root
  for (const key of path) node = findChild(trie, node, key) ?? addChild(trie, node, key)
  return node
}
