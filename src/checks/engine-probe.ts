import type { Cache, CachePolicy, Entry } from '../cache/cache'
import { createNode, type Node } from '../cache/trie'
import { NONE, sameValues, type UnknownFunction, type Values } from '../support/values'
import type { Read } from './observers'
import { createProbe, isChecking, type Probe, type ProbeOptions } from './probe'
import { createThrashCheck } from './thrash'

type Inputs = Values & { reads?: readonly Read[] }

interface EngineProbeOptions extends ProbeOptions {
  cache?: CachePolicy
  key?: unknown
  resultEqual?: unknown
  reconcile?: unknown
}

export interface EngineProbe extends Probe {
  watchCaches(create: CachePolicy['create']): CachePolicy['create']
  /** To be called before `entry` takes these inputs and this result. */
  changed(entry: Entry, key: Values, inputs: Inputs, result: unknown): void
}

/** `x => x`, `(x, y) => { return y }` or `function (x) { return x }`, with white space folded. */
const RETURNS_A_PARAMETER =
  /^(?:function[\w$ ]*)?\(?([\w$, ]*)\)? ?(?:=> ?([\w$]+)|(?:=> ?)?\{ ?(?:"use strict"; ?)?return ([\w$]+);? ?\})$/

/** Judged from the source: calling compute with a made-up value would run users' code for no reason. */
function onlyReturnsAnInput(compute: UnknownFunction): boolean {
  const match = RETURNS_A_PARAMETER.exec(String(compute).replace(/\s+/g, ' '))
  return !!match && match[1]!.split(/[, ]+/).includes((match[2] ?? match[3])!)
}

function countEntries(node: Node): number {
  let count = node.result === NONE ? 0 : 1
  for (const child of node.nodes?.values() ?? []) count += countEntries(child)
  return count
}

const valuesOf = (inputs: Inputs): Values => inputs.reads?.map((read) => read.value) ?? inputs

export function createEngineProbe(
  selectors: readonly UnknownFunction[],
  compute: UnknownFunction,
  options: EngineProbeOptions,
): EngineProbe {
  let cache: Cache
  const probe = createProbe(
    'selector',
    compute,
    options,
    () => cache.size?.() ?? countEntries(cache.root as Node),
  )
  const { warner } = probe
  const maxSize = options.cache?.maxSize
  const comparesValues = options.inputEqual ?? options.resultEqual ?? options.reconcile

  return {
    ...probe,

    watchCaches: (create) => (perKey) => {
      const watched = (cache = create(perKey))
      const thrash = maxSize === undefined ? undefined : createThrashCheck(warner, maxSize)
      return {
        ...watched,
        // A stand-in, so that every call comes through `entryFor`.
        root: { ...createNode(), args: [] },
        entryFor(key, stateId, computed) {
          const entry = watched.entryFor(key, stateId, computed)
          if (computed !== undefined) return entry
          if (!isChecking()) thrash?.lookedUp(key, entry.result !== NONE)
          if (entry.inputs && warner.shouldWatch('mutationCheck'))
            probe.reusing(valuesOf(entry.inputs))
          return entry
        },
        forget(key) {
          thrash?.forgot(key)
          watched.forget(key)
        },
      }
    },

    changed(entry, key, inputs, result) {
      // A stand-in's past is another key's.
      const ownPast = options.key ?? (!entry.args || sameValues(entry.args, key))
      const computed = probe.settled(result, {
        reads: (args) =>
          inputs.reads ??
          selectors.map((selector, index) => ({ selector, args, value: inputs[index] })),
        previousValues: entry.inputs && valuesOf(entry.inputs),
        previousResult: ownPast ? entry.result : NONE,
      })
      if (!computed || inputs.reads || comparesValues) return
      if (warner.shouldSample('identityFunctionCheck') && onlyReturnsAnInput(compute)) {
        warner.warn(
          'identityFunctionCheck',
          'its compute function only returns its input, so there is nothing to memoize. Use the input selector directly, or move the work from the input into the compute function.',
        )
      }
    },
  }
}
