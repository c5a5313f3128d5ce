import { rerun } from '../../instrument/calls'
import type { Recomputation, Timing } from '../../instrument/events'
import { THREW, isObject } from '../../support/values'
import { isRebuilt } from './compare'
import { Fits, findEdit, fitsOf, itemsOf, operationsOn, othersStayed } from './lists'
import type { Edit, Operations } from './lists'
import { Allowance, listIn, weightOf } from './look'
import { Loss } from './loss'

/** Inputs with this many values in them are worth not computing from twice. */
export const HEAVY = 200

/** A repeat is a computation that gives a key what it had. This many are looked at on one state. */
const REPEATS_TO_SEE = 8
const NO_LOSSES: readonly Loss[] = []

/** What one selector's computations have been spent on. */
export class Habits {
  /** First computations of a new instance, for what its component already had. */
  readonly recreated = new Loss()
  readonly newArgument = new Loss()
  readonly unstable = new Loss()
  unstableInput = 0
  /** The most values that its inputs were seen to hold, up to `HEAVY`. */
  weight = 0

  /** Computations after a small edit of a collection, and those that gave the previous result or its equal. */
  readonly edited = new Loss()
  readonly unchanged = new Loss()
  size = 0
  readonly fits = new Fits()
  /** What was done to a collection, and whether that went by another table. */
  operations: Operations | undefined = undefined
  usesOtherTable = false
  /** An edit moved other items in the result, as one does that takes the first ten. */
  dependsOnOthers = false

  private readonly forInputs = new Allowance()
  private readonly forEdits = new Allowance()
  private readonly forResults = new Allowance()
  /** Many keys meet the same two versions in a row. An entry lasts only as long as both do. */
  private readonly edits = new WeakMap<object, WeakMap<object, Edit | false>>()
  private wasSmallEdit = false
  private looks = 0

  /** The repeats that were looked at on the latest state, and what the last of them was spent on. */
  private repeats = { stateId: 0, count: 0, losses: NO_LOSSES }

  note(event: Recomputation, stateId: number, isWasted: boolean): void {
    // These are the 1st, 2nd, 4th and so on.
    const isSample = (++this.looks & (this.looks - 1)) === 0
    if (isSample && this.weight < HEAVY)
      this.weight = weightOf(
        event.reads.map((read) => read.value),
        HEAVY,
      )
    if (event.rebuiltArgument) this.newArgument.add(stateId, event.durationMs)
    if (!event.previous) return
    const isRepeat = Object.is(event.previous.result, event.result)
    const losses = this.lossesIn(event, isWasted || isRepeat)
    this.charge(losses, stateId, event)
    if (!isRepeat) return
    const count = stateId === this.repeats.stateId ? this.repeats.count + 1 : 1
    this.repeats = { stateId, count, losses }
  }

  hasSeenRepeats(stateId: number): boolean {
    return stateId === this.repeats.stateId && this.repeats.count >= REPEATS_TO_SEE
  }

  /** It is taken to be like the last one that was looked at. */
  noteRepeat(stateId: number, timing: Timing): void {
    this.charge(this.repeats.losses, stateId, timing)
  }

  private charge(losses: readonly Loss[], stateId: number, { durationMs, ownMs }: Timing): void {
    for (const loss of losses) loss.add(stateId, loss === this.unstable ? durationMs : ownMs)
  }

  private lossesIn(event: Recomputation, isUnchanged: boolean): readonly Loss[] {
    const { selector, changedInputs } = event
    if (this.hasUnstableInput(event)) return [this.unstable]
    // The other kinds already go by what changed.
    const isPlain = selector.kind === 'selector' || selector.kind === 'dynamic'
    const edit =
      changedInputs.length === 1 && (isPlain || selector.kind === 'sort') && this.editIn(event)
    if (edit === false || (!isPlain && changedInputs[0] === 0)) return NO_LOSSES
    if (edit) this.wasSmallEdit = edit.isSmall
    if (!this.wasSmallEdit) return NO_LOSSES
    if (edit) this.lookAtResult(event, edit)
    return isUnchanged ? [this.edited, this.unchanged] : [this.edited]
  }

  private hasUnstableInput({
    state,
    reads,
    sources,
    previous,
    changedInputs,
    selector,
  }: Recomputation): boolean {
    const index = changedInputs.find((index) => {
      const { selector: input, args, value } = reads[index]!
      const isItem = (selector.kind === 'item' || selector.kind === 'join') && index === 0
      // Immer freezes what is in the state.
      if (isItem || sources[index] || !isObject(value) || !Object.isExtensible(value)) return false
      const isUnstable = this.forInputs.spend((walk) => {
        if (!isRebuilt(previous?.values[index], value, walk)) return false
        const again = rerun(input, state, args)
        return again !== THREW && again !== value
      })
      return isUnstable ?? (this.unstable.runs > 0 && index === this.unstableInput)
    })
    this.unstableInput = index ?? this.unstableInput
    return index !== undefined
  }

  /** `false` where there is none, and `undefined` where it did not look. */
  private editIn({
    previous,
    reads,
    changedInputs: [index],
  }: Recomputation): Edit | false | undefined {
    const [older, newer] = [previous!.values[index!], reads[index!]!.value]
    if (!isObject(older) || !isObject(newer)) return false
    const known = this.edits.get(newer)?.get(older)
    if (known !== undefined) return known
    const edit = this.forEdits.spend((walk) => findEdit(older, newer, walk) ?? false)
    if (edit !== undefined) this.edits.set(newer, new WeakMap([[older, edit]]))
    if (edit === false) this.wasSmallEdit = false
    return edit
  }

  private lookAtResult(
    { reads, args, previous, result, changedInputs }: Recomputation,
    edit: Edit,
  ): void {
    this.size = edit.after.items.length
    this.forResults.spend((walk) => {
      const isEmpty = !result || (Array.isArray(result) && result.length === 0)
      const key = args.filter((arg) => !isObject(arg))
      if (!isEmpty && key.length > 0) this.fits.add(fitsOf(edit.after, result, key, walk))
      const list = listIn(result, walk)
      if (!list) return
      const own = operationsOn(edit.after.items, list, walk)
      if (own)
        this.dependsOnOthers ||= !othersStayed(edit, listIn(previous!.result, walk) ?? [], list)
      const others = own ? [] : reads.filter((_, index) => index !== changedInputs[0])
      const other = others
        .map(({ value }) => itemsOf(value, walk)?.items ?? [])
        .map((items) => ({ items, operations: operationsOn(items, list, walk) }))
        .find(({ operations }) => operations)
      if (other) [this.usesOtherTable, this.size] = [true, other.items.length]
      this.operations = own ?? other?.operations ?? this.operations
    })
  }
}
