import { NONE, isObject, sameValues, type Values } from '../support/values'
import type { Cache, CachePolicy, InputsReader } from './cache'
import type { Clock } from './clock'
import { Entry } from './entry'
import { History, pathOf } from './history'
import { Node, Trie } from './trie'

/** The default cache: a trie of entries, which become idle when their keys are no longer read. */
export class WeakCache extends Trie implements Cache {
  /**
   * The entries whose keys have an object in them. A WeakMap cannot be swept, so each generation has
   * a trie of its own. Reading an entry moves it to the newer one, and the older is dropped whole.
   */
  private newer: Trie | undefined = undefined
  private older: Trie | undefined = undefined
  /** How many entries were added to `newer`. Some may have been collected since. */
  objectKeys = 0
  /** The last temporary entry. An object argument is often made for one call, and not worth a WeakMap. */
  private temporary: [key: Values, entry: Entry] | undefined = undefined
  /** The inputs of entries that became idle in this generation. A flood of keys can idle a current one. */
  private idleInputs: WeakMap<Node, unknown> | undefined = undefined

  constructor(
    private readonly reader: InputsReader,
    clock: Clock,
    readonly history = new History(clock),
  ) {
    super(clock, 0, new Node())
  }

  age(): void {
    this.older = this.newer
    this.objectKeys = 0
    this.newer = this.temporary = this.idleInputs = undefined
  }

  findEntry(key: Values): Entry | undefined {
    let entry: Entry | undefined
    if (key.length === 1 && !isObject(key[0])) entry = this.childOf(this.root, key[0])
    else {
      // Without a lookup among the primitive keys, nothing else would sweep them.
      if (this.root.children) this.sweepIfDue(this.root)
      entry = key.some(isObject) ? this.findByObjects(key) : this.find(key)
    }
    return entry?.result === NONE ? undefined : entry
  }

  addEntry(key: Values, isTemporary: boolean): Entry {
    if (!key.some(isObject)) return this.add(key)
    const entry = new Entry()
    if (isTemporary) this.temporary = [key, entry]
    else this.addByObjects(pathOf(key), entry, true)
    return entry
  }

  protected override isHeld({ inputs }: Node): boolean {
    return !!inputs && !!this.reader.isInUse?.(inputs)
  }

  protected override onIdle(node: Node): void {
    if (!node.inputs) return
    this.history.release(this.reader.valuesIn(node.inputs))
    ;(this.idleInputs ??= new WeakMap()).set(node, node.inputs)
    node.inputs = undefined
  }

  protected override onRevive(node: Node): void {
    // It already has newer inputs if it became idle in the middle of its own call.
    node.inputs ??= this.idleInputs?.get(node)
    this.idleInputs?.delete(node)
    if (!node.inputs) node.stateId = 0
  }

  private findByObjects(key: Values): Entry | undefined {
    const { temporary } = this
    const path = pathOf(key)
    let entry = this.newer?.find(path)?.result ?? NONE
    if (entry === NONE && (entry = this.older?.find(path)?.result ?? NONE) !== NONE)
      this.addByObjects(path, entry as Entry, false)
    if (entry !== NONE) return entry as Entry
    return temporary && sameValues(key, temporary[0]) ? temporary[1] : undefined
  }

  private addByObjects(path: Values, entry: Entry, isNew: boolean): void {
    this.objectKeys++
    ;(this.newer ??= new Trie(this.clock)).add(path, isNew).result = entry
  }
}

/**
 * The default cache. It has no size to choose, and evicts what is no longer used.
 *
 * @example
 * const selectCount = createSelector([selectTodos], (todos) => todos.length, {
 *   cache: weakMapCache(),
 * })
 */
export const weakMapCache = (): CachePolicy => ({
  create: (reader, clock) => new WeakCache(reader, clock),
})
