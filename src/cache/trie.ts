import { HAS_WEAK_REFS, NONE, isObject, mapKeyOf, type Values } from '../support/values'
import { STATES_PER_GENERATION, hasExpired, type Clock, type Used } from './clock'
import { Entry } from './entry'
import { IdleMap } from './idle'

/** This many new keys also end a generation. Otherwise a flood of keys on one state would never expire. */
const KEYS_PER_GENERATION = 8192

/** One call releases at most this many nodes, so that no frame is dropped. The next call continues. */
const NODES_PER_SWEEP = 2000

/** A node's children under primitives. Their bookkeeping is here, since most nodes have no children. */
interface Children extends Map<unknown, Node> {
  sweptIn?: number
  idle?: IdleMap<Node>
}

export class Node extends Entry implements Used {
  usedIn = 0
  /** The children under primitives. They expire. */
  children: Children | undefined = undefined
  /** The children under objects. Each lives as long as its object does. */
  declare byObject?: WeakMap<object, Node>

  /** A result keeps its idle node alive. That node holds its `parent`, so the path to it survives too. */
  constructor(readonly parent?: Node) {
    super()
  }
}

/** A node under an object is no entry and never expires, so it needs few of the fields. */
const createSmallNode = (): Node => ({ result: NONE, byObject: undefined }) as Node

/**
 * Results by a path of values. It holds no object of a path.
 *
 * A node under a primitive becomes idle when it expires: its parent then holds it through a WeakRef,
 * and only its result keeps it alive. Whoever still holds that result gets it again, and the rest is
 * left to the garbage collector. Where a runtime has no WeakRef, an expired node is dropped.
 */
export class Trie {
  /** An idle key that is read again does not count as new, so keys in use never evict each other. */
  private newKeys = 0
  private idleByResult: WeakMap<object, Node> | undefined = undefined

  constructor(
    protected readonly clock: Clock,
    /** How many children a node keeps, however old they are. */
    private readonly spare = 0,
    readonly root = createSmallNode(),
  ) {}

  private get generation(): number {
    const byStates = this.clock.states / STATES_PER_GENERATION
    return Math.floor(byStates + this.newKeys / KEYS_PER_GENERATION)
  }

  /** The node at the end of a path, if there is one. It counts as used. */
  find(path: Values, length = path.length): Node | undefined {
    let node: Node | undefined = this.root
    for (let index = 0; node && index < length; index++) node = this.childOf(node, path[index])
    return node
  }

  /** The node at the end of a path, after adding any that are missing on the way. */
  add(path: Values, isNew = true): Node {
    let node = this.root
    for (const key of path) node = this.childOf(node, key) ?? this.addChild(node, key, isNew)
    return node
  }

  /** Makes the node at the end of a path idle, whatever its age, if it is under a primitive. */
  release(path: Values): void {
    const children = this.find(path, path.length - 1)?.children
    const key = mapKeyOf(path[path.length - 1])
    const node = children?.get(key)
    if (node) this.makeIdle(children!, key, node)
  }

  /** Makes a node's expired children idle, once in a generation. */
  sweepIfDue({ children }: Node): number {
    const { generation } = this
    if (children && children.sweptIn !== generation)
      this.sweep(children, generation, this.spare, NODES_PER_SWEEP)
    return generation
  }

  protected isHeld?(node: Node): boolean
  protected onIdle?(node: Node): void
  protected onRevive?(node: Node): void

  protected childOf(parent: Node, key: unknown): Node | undefined {
    if (isObject(key)) return parent.byObject?.get(key)
    const { children } = parent
    if (!children) return undefined
    const generation = this.sweepIfDue(parent)
    const node = children.get((key = mapKeyOf(key))) ?? this.revive(children, key)
    if (node) node.usedIn = generation
    return node
  }

  private addChild(parent: Node, key: unknown, isNew: boolean): Node {
    const node = isObject(key) ? createSmallNode() : new Node(parent)
    if (isObject(key)) (parent.byObject ??= new WeakMap()).set(key, node)
    else {
      const children: Children = (parent.children ??= new Map())
      if (!children.idle?.delete(mapKeyOf(key)) && isNew) this.newKeys++
      children.set(mapKeyOf(key), node)
      node.usedIn = this.generation
      children.sweptIn ??= node.usedIn
    }
    return node
  }

  /** Makes expired nodes idle, deepest first. Returns how many more this sweep may release. */
  private sweep(children: Children, generation: number, spare: number, budget: number): number {
    for (const [key, node] of children) {
      if (!hasExpired(node, generation) || children.size <= spare || this.isHeld?.(node)) continue
      if (node.children) budget = this.sweep(node.children, generation, 0, budget)
      if (--budget < 0) return 0
      this.makeIdle(children, key, node)
    }
    children.sweptIn = generation
    return budget
  }

  private makeIdle(children: Children, key: unknown, node: Node): void {
    children.delete(key)
    this.onIdle?.(node)
    if (!HAS_WEAK_REFS) return
    ;(children.idle ??= new IdleMap()).add(key, node)
    if (isObject(node.result)) (this.idleByResult ??= new WeakMap()).set(node.result, node)
  }

  private revive(children: Children, key: unknown): Node | undefined {
    const node = children.idle?.get(key)?.deref()
    if (node) {
      children.idle!.delete(key)
      children.set(key, node)
      this.onRevive?.(node)
    }
    return node
  }
}
