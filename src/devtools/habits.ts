import { rerun } from '../checks/calls'
import type { Recomputation } from '../checks/events'
import { deepEqual } from '../equality/equal'
import { THREW } from '../support/values'
import { editedCollection, isSmallEdit, operationsOn, type Operations } from './collection-change'
import { Loss } from './loss'
import { isRebuilt } from './trace'

/** What a selector's computations have been spent on. */
export interface Habits {
  /** First computations, whatever caused them. */
  readonly first: Loss
  /** The times that a mounted hook was given a new instance. */
  readonly recreated: Loss
  readonly newArgument: Loss
  readonly unstable: Loss
  unstableInput: number
  /** Computations after an edit of a collection. */
  readonly edited: Loss
  /** Those of them that gave the previous result again, or its equal. */
  readonly unchanged: Loss
  /** Those of them where only a few items had changed. */
  readonly smallEdit: Loss
  size: number
  /** What was seen to be done to that collection. */
  operations: Operations
  /** Computations for an equal result, its own and those that they caused in other selectors. */
  readonly equalResult: Loss
  /** Whether the last of its own came from state that a reducer had replaced by equal data. */
  isStateReplaced: boolean
}

export const createHabits = (): Habits => ({
  first: new Loss(),
  recreated: new Loss(),
  newArgument: new Loss(),
  unstable: new Loss(),
  unstableInput: 0,
  edited: new Loss(),
  unchanged: new Loss(),
  smallEdit: new Loss(),
  size: 0,
  operations: { filters: false, sorts: false },
  equalResult: new Loss(),
  isStateReplaced: false,
})

/** Holding a result against its collection is slow, so only some are. */
const SAMPLE_EVERY = 16

function findUnstableInput({
  state,
  reads,
  sources,
  previous,
  changedInputs,
  selector,
}: Recomputation): number | undefined {
  return changedInputs.find((index) => {
    const read = reads[index]!
    const isItem = selector.kind === 'item' && index === 0
    if (isItem || sources[index] || !isRebuilt(previous?.values[index], read.value)) return false
    const again = rerun(read.selector, state, read.args)
    return again !== THREW && again !== read.value
  })
}

export function noteHabits(habits: Habits, event: Recomputation): void {
  const { state, previous, result, ownMs } = event
  if (event.rebuiltArgument) habits.newArgument.add(state, event.durationMs)
  if (!previous) return habits.first.add(state, event.durationMs)

  const unstableInput = findUnstableInput(event)
  if (unstableInput !== undefined) {
    habits.unstableInput = unstableInput
    return habits.unstable.add(state, event.durationMs)
  }

  // The other kinds already go by what changed.
  if (event.selector.kind !== 'selector' && event.selector.kind !== 'dynamic') return
  const [index] = event.changedInputs
  const edit =
    event.changedInputs.length === 1 &&
    editedCollection(previous.values[index!], event.reads[index!]!.value)
  if (!edit) return
  if (habits.edited.runs % SAMPLE_EVERY === 0) {
    const { filters, sorts } = operationsOn(edit.after, result)
    habits.operations.filters ||= filters
    habits.operations.sorts ||= sorts
  }
  habits.size = edit.after.length
  habits.edited.add(state, ownMs)
  if (deepEqual(previous.result, result)) habits.unchanged.add(state, ownMs)
  if (isSmallEdit(edit)) habits.smallEdit.add(state, ownMs)
}
