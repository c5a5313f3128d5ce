import type { Entry } from '../cache/entry'
import { NONE, type Equal, type UnknownFunction, type Values } from '../support/values'
import { listeners, type MonitorOptions } from './checks'
import { readsIn, type Dependency } from './dependencies'
import type { Read } from './events'
import { Monitor } from './monitor'

/** What a monitor may ask of a selector on the engine. */
export interface SelectorSubject<Inputs> {
  readonly steps: {
    /** A dynamic selector has none. Its inputs lead to its dependencies. */
    readonly selectors?: readonly UnknownFunction[]
    readonly inputEqual?: Equal
    valuesIn(inputs: Inputs): Values
  }
  readonly resultFunc: UnknownFunction
  readonly options: MonitorOptions
  readonly cache: { findEntry(key: Values): Entry<Inputs> | undefined }
  keyFor(state: unknown, args: Values): Values
}

/** An LRU cache has a size. The default cache has a tree of entries, and a count of its object keys. */
interface Countable {
  size?: number
  objectKeys?: number
  root?: Countable
  result?: unknown
  children?: Map<unknown, Countable>
}

function sizeOf({ size, objectKeys = 0, root, result, children }: Countable): number {
  if (size !== undefined) return size
  if (root) return sizeOf(root) + objectKeys
  let count = result === NONE ? 0 : 1
  for (const child of children?.values() ?? []) count += sizeOf(child)
  return count
}

/** A dynamic selector with `inputEqual` expects what it reads to be copies. */
const optionsOf = <Inputs>({ steps, options }: SelectorSubject<Inputs>): MonitorOptions =>
  steps.inputEqual && !steps.selectors
    ? { ...options, devModeChecks: { inputStabilityCheck: 'never', ...options.devModeChecks } }
    : options

/** The monitor of a selector on the engine. */
export class SelectorMonitor<Inputs> extends Monitor {
  constructor(private readonly subject: SelectorSubject<Inputs>) {
    const { selectors } = subject.steps
    super(
      selectors ? 'selector' : 'dynamic',
      subject.resultFunc,
      selectors ?? [],
      optionsOf(subject),
    )
  }

  cacheSize(): number {
    return sizeOf(this.subject.cache as Countable)
  }

  cachedFor(state: unknown, args: Values): [Values, Values | undefined] {
    const key = this.subject.keyFor(state, args)
    const inputs = this.subject.cache.findEntry(key)?.inputs
    return [key, inputs ? this.valuesIn(inputs) : undefined]
  }

  forgot(key: Values): void {
    for (const listener of listeners.forgot) listener(this, key)
  }

  /** A key's inputs have changed, and it has taken a result, computed or not. `before` is a copy of its entry. */
  inputsChanged(
    state: unknown,
    args: Values,
    inputs: Inputs,
    result: unknown,
    before: Entry<Inputs> | undefined,
  ): void {
    if (!this.finished) return
    this.computed({
      state,
      args,
      values: this.valuesIn(inputs),
      reads: this.readsOf.bind(this, inputs, args),
      result,
      previousValues: before?.inputs ? this.valuesIn(before.inputs) : [],
      previousResult: before ? before.result : NONE,
      isFirst: this.isFirst,
      rebuiltArgument: false,
    })
  }

  private valuesIn(inputs: Inputs): Values {
    const { steps } = this.subject
    return steps.selectors
      ? steps.valuesIn(inputs)
      : this.readsOf(inputs, []).map((read) => read.value)
  }

  private readsOf(inputs: Inputs, args: Values): readonly Read[] {
    const { steps } = this.subject
    if (!steps.selectors) return readsIn((inputs as { first?: Dependency }).first)
    const values = steps.valuesIn(inputs)
    return steps.selectors.map((selector, index) => ({ selector, args, value: values[index] }))
  }
}
