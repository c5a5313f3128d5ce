import { stateIdOf } from '../../cache/state-id'
import { isHook, type Call, type Computation } from '../../instrument/events'
import type { Timing } from '../../instrument/timing'
import { NONE, isObject, type Values } from '../../support/values'
import { compare, isEqual } from '../values/compare'
import { largestIn } from '../values/lists'
import { changedPaths } from '../values/paths'
import { childOf, type Walk } from '../values/walk'
import { latestAction } from './actions'
import { ask, type NewInstance } from './detector'
import { Reasons, changedInputsOf, isRepeat } from './reasons'
import type { Books } from './renders'
import type { Row } from './rows'

const NO_INSTANCES: readonly NewInstance[] = []

/** Charges computations and runs to their rows, and the needless ones to the fixes that would end them. */
export class WorkRecorder {
  readonly reasons: Reasons
  private readonly newInstances = new WeakMap<Call, NewInstance[]>()

  constructor(
    private readonly books: Books,
    /** A state, and then those just before it. */
    private readonly statesFrom: (state: unknown) => Values,
  ) {
    this.reasons = new Reasons(books.registry)
  }

  addComputation(row: Row, computation: Computation, timing: Timing, call: Call | undefined): void {
    const { ownMs: ms, durationMs } = timing
    const state = call ? call.root.state : computation.state
    const stateId = stateIdOf(state)
    const latest = this.reasons.latest(row)
    const sibling = latest?.stateId === stateId ? latest.computation : undefined
    row.runs.add(stateId, durationMs)
    row.computeMs += ms
    if (!sibling && row.runs.states % 8 === 1)
      row.sample('size', stateId, ms, (walk) => measure(row, computation.values, walk))

    const root = computation.isFirst && call && isHook(call.root.owner) ? call.root : undefined
    let wasted = false
    if (root && root.previous !== NONE) {
      // Whether it was needless shows when the hook's run is over.
      const instances = this.newInstances.get(root) ?? []
      this.newInstances.set(root, [...instances, { row, computation, ms }])
    } else {
      const changed = changedInputsOf(computation)
      const kind = [isRepeat(computation), !!sibling, computation.rebuiltArgument, changed].join()
      const found = row.sample(kind, stateId, ms, (walk) =>
        this.examine(row, computation, changed, sibling, state, walk),
      )
      const { tallies = [], isCopy = false } = found ?? {}
      for (const tally of tallies) tally.add(stateId, ms / tallies.length)
      wasted = !!found?.isWasted
      if (!isRepeat(computation))
        quietly(() => this.books.origins.note(computation.result, { row, tallies }, isCopy))
    }
    if (wasted) row.wasted++
    if (wasted) row.wastedMs += durationMs
    this.reasons.add(row, { computation, call, stateId, wasted, action: latestAction.type, ms })
  }

  private examine(
    row: Row,
    computation: Computation,
    changed: number[],
    sibling: Computation | undefined,
    state: unknown,
    walk: Walk,
  ) {
    const { values, previousValues, result, previousResult } = computation
    const { verdict, hasInstances } = compare(previousResult, result, walk, 1)
    const isSame = verdict === 'equal'
    const changes = changed.map((index) => ({
      index,
      previous: previousValues[index],
      value: values[index],
    }))
    const { detectors, origins } = this.books
    const states = this.statesFrom(state)
    const scene = { row, states, origins, walk, computation, changes, isSame, sibling }
    const tallies = ask(detectors, (detector) => detector.computed?.(scene))
    const isWasted = isSame && !hasInstances && !isRepeat(computation)
    return { tallies, isWasted, isCopy: isSame || computation.rebuiltArgument }
  }

  /** `isCostly` says that it has taken a good share of the time, and so must be explained. */
  addRun(row: Row, call: Call, isCostly: boolean): void {
    const { root, previous, result, computations, durationMs } = call
    const stateId = stateIdOf(root.state)
    const newInstances = this.newInstances.get(call) ?? NO_INSTANCES
    // A memoized selector's inputs say more than the state does.
    if (isCostly && computations === 0 && !call.used && row.computeMs === 0)
      row.sample('state', stateId, call.ownMs, (walk) => this.lookAtState(row, root.state, walk))

    const isSame = row.hook
      ? Object.is(previous, result) ||
        (previous !== NONE &&
          isObject(result) &&
          row.sample(call.isInRender, stateId, durationMs, (walk) =>
            isEqual(previous, result, walk),
          ))
      : computations === 0 || row.kind === 'custom'
    const { detectors, origins } = this.books
    if (isSame) {
      const states = [root.state]
      const scene = { row, states, origins, call, stateId, newInstances }
      for (const detector of detectors) quietly(() => detector.ranAgain?.(scene))
    }
    for (const { row, computation } of newInstances)
      quietly(() => origins.note(computation.result, { row }, false))
  }

  /** A plain function has no inputs to go by, but its source names the slices that it reads. */
  private lookAtState(row: Row, state: unknown, walk: Walk): void {
    const [, before] = this.statesFrom(state)
    const slices = row.hook?.text.split(/[^\w$]+/).map((word) => childOf(state, word))
    const read = slices?.filter(isObject) ?? []
    measure(row, read.length > 0 ? read : [state], walk)
    if (before === undefined) return
    for (const path of changedPaths('state', before, state, walk))
      row.changes.add(path.replace(/\[.*/, '[…]'))
  }
}

function measure(row: Row, values: Values, walk: Walk): void {
  row.size = Math.max(row.size, largestIn(values, walk))
}

/** Whatever an app's values do when they are read, the app must not notice. */
export function quietly(read: () => void): void {
  try {
    read()
  } catch {
    // That event goes unrecorded.
  }
}
