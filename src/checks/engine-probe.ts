import type { Cache, CachePolicy } from '../cache/cache'
import { createNode, type Node } from '../cache/trie'
import { NONE, type UnknownFunction, type Values } from '../support/values'
import type { Read } from './observers'
import { createProbe, isChecking, type Probe, type ProbeOptions } from './probe'
import { createThrashCheck } from './thrash'

type Inputs = Values & { reads?: readonly Read[] }

interface EngineProbeOptions extends ProbeOptions {
  cache?: CachePolicy
  resultEqual?: unknown
  reconcile?: unknown
}

export interface EngineProbe extends Probe {
  watchCaches(create: CachePolicy['create']): CachePolicy['create']
  changed(inputs: Inputs, result: unknown, lastInputs: Inputs | undefined, previous: unknown): void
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
  for (const child of node.children?.warm.values() ?? []) count += countEntries(child)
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
        // A blank, so that every call comes through `find`.
        root: createNode(),
        find(key, stateId) {
          const entry = watched.find(key, stateId)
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

    changed(inputs, result, lastInputs, previous) {
      const computed = probe.settled(result, {
        reads: (args) =>
          inputs.reads ??
          selectors.map((selector, index) => ({ selector, args, value: inputs[index] })),
        previousValues: lastInputs && valuesOf(lastInputs),
        previousResult: previous,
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
