import { NONE, isObject, sameValues, type Values } from '../support/values'
import { sweepIfDue } from './ageing'
import { emptyEntry, type Cache, type CachePolicy, type Entry, type InputsReader } from './cache'
import { History } from './history'
import { STATES_PER_GENERATION, STATES_PER_SWEEP, TICKS_PER_SWEEP } from './limits'
import { ObjectKeys } from './object-keys'
import { addNode, createNode, findNode, type Node, type Trie } from './trie'

/** The default cache: a trie of entries, which become idle when their keys are no longer read. */
export class WeakCache implements Cache, Trie {
  readonly root = createNode()
  readonly spare = 0
  time = 0
  running = 0
  idleInputs: Trie['idleInputs'] = undefined
  private newestState = 0
  private statesSeen = 0
  private objectKeys: ObjectKeys | undefined = undefined
  /** An object argument is often made for one call, and a place in a WeakMap would be wasted on it. */
  private briefKey: Values | undefined = undefined
  private briefEntry: Entry | undefined = undefined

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
      this.briefKey = this.briefEntry = this.idleInputs = undefined
      if (this.statesSeen % STATES_PER_GENERATION === 0) this.objectKeys?.age()
    }
  }

  findEntry(key: Values): Entry | undefined {
    const hasObject = key.some(isObject)
    // Without a lookup among the primitive keys, nothing else would age them.
    if (hasObject || key.length === 0) sweepIfDue(this, this.root)
    const entry = hasObject ? this.findByObject(key) : findNode(this, key)
    return entry && entry.result !== NONE ? entry : undefined
  }

  addEntry(key: Values, lasting: boolean): Entry {
    if (!key.some(isObject)) return addNode(this, key)
    if (lasting) return (this.objectKeys ??= new ObjectKeys()).set(key, createNode())
    this.briefKey = key
    this.briefEntry = createNode()
    return this.briefEntry
  }

  removeEntry(entry: Entry): void {
    emptyEntry(entry)
  }

  /** An app that has gone quiet asks the history nothing, so an idle key's result would stay there. */
  onIdle({ inputs }: Node): void {
    if (inputs) this.history.sweep(this.reader.valuesIn(inputs))
  }

  size(): number {
    return countBelow(this.root) + (this.objectKeys?.size() ?? 0)
  }

  private findByObject(key: Values): Entry | undefined {
    const isBrief = this.briefKey && sameValues(key, this.briefKey)
    return this.objectKeys?.get(key) ?? (isBrief ? this.briefEntry : undefined)
  }
}

const countBelow = (node: Node): number => {
  let count = node.result === NONE ? 0 : 1
  for (const child of node.nodes?.values() ?? []) count += countBelow(child)
  return count
}

/** The default cache: it has no size to choose, and lets go of what is no longer used. */
export const weakMapCache = (): CachePolicy => ({ create: (reader) => new WeakCache(reader) })
