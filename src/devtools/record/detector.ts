import type { Call, Computation } from '../../instrument/events'
import type { Values } from '../../support/values'
import type { Cause, Change, Render } from '../react/commit'
import type { Comparison } from '../values/compare'
import type { Walk } from '../values/walk'
import type { Origins } from './origins'
import type { Row, Tally } from './rows'

/* What the recorder shows to the rules. */

export interface Scene {
  /** The selector that computed, or the hook that ran or rendered. */
  row: Row
  /** The state, and then those just before it. */
  states: Values
  origins: Origins
  walk: Walk
}

export interface ComputationScene extends Scene {
  computation: Computation
  /** The inputs that differ from the key's last ones. */
  changes: (Change & { index: number })[]
  /** The result is the key's previous one, or equal to it. */
  isSame: boolean
  /** An earlier computation of this row on this state, for another key or instance. */
  sibling: Computation | undefined
}

/** The first computation of a selector that was created while a mounted hook ran. */
export interface NewInstance {
  row: Row
  computation: Computation
  ms: number
}

export interface RunScene extends Omit<Scene, 'walk'> {
  call: Call
  stateId: number
  newInstances: readonly NewInstance[]
}

export interface ChangeScene extends Scene {
  cause: Cause
  change: Change
  comparison: Comparison
}

export interface ChildScene extends Scene {
  cause: Cause
  render: Render
}

/** The tallies that an event is charged to. With none, it is needed. With `undefined`, the next rule is asked. */
export type Blame = readonly Tally[] | undefined

/** The half of a rule that gathers evidence. */
export interface Detector {
  computed?(scene: ComputationScene): Blame
  /** A timed run has returned what it did before, or its equal. The rule adds to its tally itself. */
  ranAgain?(scene: RunScene): void
  /** A hook or a prop of `connect` has a new value, and the render for it is not known to have changed the DOM. */
  changed?(scene: ChangeScene): Blame
  /** A render changed the DOM, and took along a child that changed none. */
  childRendered?(scene: ChildScene): Blame
}

/** The first answer that a rule has. */
export function ask(detectors: readonly Detector[], question: (detector: Detector) => Blame) {
  for (const detector of detectors) {
    const blame = question(detector)
    if (blame) return blame
  }
  return []
}
