import { NONE, isObject, sameValues, type Values } from '../support/values'
import { sweepIfDue } from './ageing'
import { emptyEntry, type Cache, type CachePolicy, type Entry, type InputsReader } from './cache'
import { History } from './history'
import { STATES_PER_SWEEP, TICKS_PER_SWEEP } from './limits'
import { idOf, ids } from './state-id'
import { addNode, createNode, findNode, type Node, type Trie } from './trie'

const isNewObject = (part: unknown): boolean => isObject(part) && !ids.has(part)

/** Comes before an object's number in a path, so that it is not taken for that number. */
const OBJECT = /* @__PURE__ */ Symbol()

/** An object goes by its number. Under the object itself, its entry would not age. */
const pathOf = (key: Values): Values =>
  key.some(isObject) ? key.flatMap((part) => (isObject(part) ? [OBJECT, idOf(part)] : [part])) : key

/** The default cache: a trie of entries, which become idle when their keys are no longer read. */
export class WeakCache implements Cache, Trie {
  readonly root = createNode()
  readonly spare = 0
  time = 0
  running = 0
  idleInputs: Trie['idleInputs'] = undefined
  private newestState = 0
  private statesSeen = 0
  /** An object argument is often made for one call, and a place in the trie would be wasted on it. */
  private brief: { key: Values; entry: Entry } | undefined = undefined

  constructor(
    private readonly reader: InputsReader,
    readonly history = new History(),
  ) {}

  passTime(stateId: number): void {
    if (stateId <= this.newestState) return
    this.newestState = stateId
    if (++this.statesSeen % STATES_PER_SWEEP === 0) {
      this.time += TICKS_PER_SWEEP
      this.history.passTime(TICKS_PER_SWEEP)
      this.brief = this.idleInputs = undefined
    }
  }

  findEntry(key: Values): Entry | undefined {
    let entry: Entry | undefined
    if (key.length > 0 && !key.some(isNewObject)) entry = findNode(this, pathOf(key))
    else {
      // These keys need no lookup, which is when the others age.
      sweepIfDue(this, this.root)
      if (key.length === 0) entry = this.root
      else if (this.brief && sameValues(key, this.brief.key)) entry = this.brief.entry
    }
    return entry && entry.result !== NONE ? entry : undefined
  }

  addEntry(key: Values, lasting: boolean): Entry {
    if (lasting || !key.some(isNewObject)) return addNode(this, pathOf(key))
    this.brief = { key, entry: createNode() }
    return this.brief.entry
  }

  removeEntry(entry: Entry): void {
    emptyEntry(entry)
  }

  /** An app that has gone quiet asks the history nothing, so an idle key's result would stay there. */
  onIdle({ inputs }: Node): void {
    if (inputs) this.history.sweep(this.reader.valuesIn(inputs))
  }
}

const countBelow = (node: Node): number => {
  let count = node.result === NONE ? 0 : 1
  for (const child of node.nodes?.values() ?? []) count += countBelow(child)
  return count
}

/** The number of keys with a result at hand, in a cache of either policy. */
export const countEntries = (cache: Cache): number =>
  cache.size?.() ?? countBelow(cache.root as Node)

/** The default cache: it has no size to choose, and lets go of what is no longer used. */
export const weakMapCache = (): CachePolicy => ({ create: (reader) => new WeakCache(reader) })
