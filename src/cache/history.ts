import { NONE, isObject, sameValues, type Values } from '../support/values'
import { makeIdleAt, sweepAlong } from './ageing'
import { EARLIER_RESULTS } from './limits'
import { addNode, createTrie, findNode, type Node, type Trie } from './trie'

/** Stands in a path for an object that has moved to its front, or `(a, 1)` and `(1, a)` would meet. */
const MOVED = /* @__PURE__ */ Symbol()

/** Objects go first, so that the primitives, which need ageing, die with them. */
export const pathOf = (values: Values): Values => {
  for (let index = 1; index < values.length; index++) {
    if (isObject(values[index]) && !isObject(values[index - 1])) {
      return [
        ...values.filter(isObject),
        ...values.map((value) => (isObject(value) ? MOVED : value)),
      ]
    }
  }
  return values
}

const differInPrimitives = (a: Values, b: Values): boolean => {
  for (let index = 0; index < a.length; index++) {
    if (a[index] !== b[index] && !(isObject(a[index]) && isObject(b[index]))) return true
  }
  return a.length !== b.length
}

/** Results by the input values that they came from, whichever key or state those belonged to. */
export class History {
  /** Apart from the others, since many selectors compute once and WeakMaps would be most of their cost. */
  private latestValues: Values | undefined = undefined
  private latest: unknown = NONE
  /** An older result dies with any object among its inputs. */
  private older: Trie | undefined = undefined
  /** For each key, and each node that its objects led to: the primitives that it had, oldest first. */
  private earlier: WeakMap<object, WeakMap<Node, Values[]>> | undefined = undefined

  constructor(private readonly keepsOlder = true) {}

  /** The result for these input values, or `NONE`. */
  recall(values: Values): unknown {
    if (this.isLatest(values)) return this.latest
    const node = this.older && findNode(this.older, pathOf(values))
    return node ? node.result : NONE
  }

  remember(values: Values, result: unknown): void {
    if (this.keepsOlder) this.fileLatest()
    this.latestValues = values
    this.latest = result
  }

  forget(values: Values): void {
    if (this.isLatest(values)) this.dropLatest()
    const node = this.older && findNode(this.older, pathOf(values))
    if (node) node.result = NONE
  }

  /**
   * A key has moved on from these values. No object's death can end a result whose inputs differ
   * only in primitives, so the key keeps a few of those, and the one before them becomes idle.
   */
  moveOn(key: object, from: Values, to: Values): void {
    if (!this.keepsOlder || (!this.earlier && !differInPrimitives(from, to))) return
    const path = pathOf(from)
    const objects = path.findIndex((value) => !isObject(value))
    if (objects < 0) return
    if (this.isLatest(from)) this.fileLatest()
    const branch = this.older && findNode(this.older, path.slice(0, objects))
    if (!branch) return

    this.earlier ??= new WeakMap()
    let byBranch = this.earlier.get(key)
    if (!byBranch) this.earlier.set(key, (byBranch = new WeakMap()))
    const primitives = path.slice(objects)
    const kept = byBranch.get(branch)?.filter((other) => !sameValues(other, primitives)) ?? []
    if (kept.push(primitives) > EARLIER_RESULTS) makeIdleAt(this.older!, branch, kept.shift()!)
    byBranch.set(branch, kept)
  }

  passTime(ticks: number): void {
    if (this.older) this.older.time += ticks
    if (this.latestValues) this.sweep(this.latestValues)
  }

  /** Ages the results beside the one for these values, which only a lookup would do otherwise. */
  sweep(values: Values): void {
    if (this.older) sweepAlong(this.older, pathOf(values))
  }

  private isLatest(values: Values): boolean {
    return !!this.latestValues && sameValues(this.latestValues, values)
  }

  private fileLatest(): void {
    if (!this.latestValues) return
    this.older ??= createTrie(EARLIER_RESULTS)
    addNode(this.older, pathOf(this.latestValues)).result = this.latest
    this.dropLatest()
  }

  private dropLatest(): void {
    this.latestValues = undefined
    this.latest = NONE
  }
}
