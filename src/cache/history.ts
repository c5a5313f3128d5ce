import { NONE, isObject, sameValues, type Values } from '../support/values'
import type { Clock } from './clock'
import { Trie, type Node } from './trie'

/** A key keeps this many earlier results for inputs that differ only in primitives, however old. */
const EARLIER_RESULTS = 8

/** One object for each order of objects and primitives, or `(a, 1)` and `(1, a)` would share a path. */
const ORDERS: Record<string, object> = {}

/** Objects go first, so that the nodes under primitives are collected with them. */
export const pathOf = (values: Values): Values => {
  for (let index = 1; index < values.length; index++) {
    if (isObject(values[index]) && !isObject(values[index - 1])) {
      const order = (ORDERS[values.map((value) => +isObject(value)).join('')] ??= {})
      return [order, ...values.filter(isObject), ...values.filter((value) => !isObject(value))]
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
  /** The latest result is kept outside the trie: many selectors compute once, and never need WeakMaps. */
  private latestValues: Values | undefined = undefined
  private latest: unknown = NONE
  /** An older result is collected with any object among its inputs. */
  private older: Trie | undefined = undefined
  /** A key's earlier primitive inputs, oldest first. There is one list for each set of object inputs. */
  private earlier: WeakMap<object, WeakMap<Node, Values[]>> | undefined = undefined

  constructor(
    private readonly clock: Clock,
    private readonly keepsOlder = true,
  ) {}

  /** The result for these input values, or `NONE`. */
  recall(values: Values): unknown {
    if (this.isLatest(values)) return this.latest
    const node = this.older?.find(pathOf(values))
    return node ? node.result : NONE
  }

  remember(values: Values, result: unknown): void {
    if (this.keepsOlder) this.storeLatest()
    else this.older = undefined
    this.latestValues = values
    this.latest = result
  }

  forget(values: Values): void {
    if (this.isLatest(values)) this.latest = NONE
    const node = this.older?.find(pathOf(values))
    if (node) node.result = NONE
  }

  /** From now on, the result for these values lasts only while something holds it, or all of them. */
  release(values: Values): void {
    if (this.isLatest(values)) this.storeLatest()
    this.older?.release(pathOf(values))
  }

  /** Call this when a generation begins, with the values of a key that is being read. */
  age(inUse: Values | undefined): void {
    // The latest values are the only ones that are held strongly.
    if (this.latestValues !== inUse) this.storeLatest()
    // A lookup releases the expired results along its path, and a quiet app would make none.
    if (inUse) this.older?.find(pathOf(inUse))
  }

  /**
   * A key's inputs have changed. If only primitives differ, no object will be collected and take the
   * old result with it. So the key keeps its last `EARLIER_RESULTS` such results, and releases the rest.
   */
  supersede(key: object, from: Values, to: Values): void {
    if (!this.keepsOlder || (!this.earlier && !differInPrimitives(from, to))) return
    const path = pathOf(from)
    const objects = path.findIndex((value) => !isObject(value))
    if (objects < 0) return
    if (this.isLatest(from)) this.storeLatest()
    const branch = this.older?.find(path, objects)
    if (!branch) return

    this.earlier ??= new WeakMap()
    let byBranch = this.earlier.get(key)
    if (!byBranch) this.earlier.set(key, (byBranch = new WeakMap()))
    const primitives = path.slice(objects)
    const kept = byBranch.get(branch)?.filter((other) => !sameValues(other, primitives)) ?? []
    if (kept.push(primitives) > EARLIER_RESULTS)
      this.older!.release([...path.slice(0, objects), ...kept.shift()!])
    byBranch.set(branch, kept)
  }

  private isLatest(values: Values): boolean {
    return !!this.latestValues && sameValues(this.latestValues, values)
  }

  private storeLatest(): void {
    if (!this.latestValues) return
    this.older ??= new Trie(this.clock, EARLIER_RESULTS + 1)
    this.older.add(pathOf(this.latestValues)).result = this.latest
    this.latestValues = undefined
    this.latest = NONE
  }
}
