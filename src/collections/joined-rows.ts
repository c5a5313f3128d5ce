import { selectorOf, type Row, type RowSelector, type View } from '../engine/rows'
import { createReading, createSubscriber, type Loop } from '../engine/subscriber'
import {
  MAX_READS_IN_HISTORY,
  THREW,
  type RecordedRead,
  type Recording,
} from '../selectors/dynamic-reads'
import type { UnknownFunction } from '../support/values'
import { everyState, join, leave, type Audience } from './audience'

/*
 * A mounted row of a dynamic selector subscribes to each thing that it read, as if each were a hook.
 * The store's loop then checks a collection once for all rows, and visits none while it is unchanged.
 */

/** A joined row's own view never changes. It is woken by what it listens to. */
const STILL: View = { itemOf: () => undefined }
const stillView = (): View => STILL

/** A selector of the state alone that gives what a read did, if the loop can check it cheaply. */
function sourceOf({ selector, args, value }: RecordedRead): RowSelector | undefined {
  if (value === THREW || args.length > 1) return undefined
  if (args.length === 0) return selector
  const row = (selector as { for?: (id: unknown) => RowSelector }).for?.(args[0])
  return row?.sameref?.viewOf ? row : undefined
}

export interface DynamicSelector {
  select: UnknownFunction
  /** Runs the selector for a row, and gives what it read. */
  recordingOf(state: unknown, id: unknown): Recording | undefined
  mounted: Map<unknown, Recording>
}

/** What a row has to listen to: each of its reads, or else its result on every state. */
function sourcesOf(
  select: UnknownFunction,
  id: unknown,
  recording: Recording | undefined,
): RowSelector[] {
  if (!recording) return [everyState]
  const sources =
    recording.reads.length > MAX_READS_IN_HISTORY ? [undefined] : recording.reads.map(sourceOf)
  return sources.includes(undefined) ? [selectorOf({ select, id })] : (sources as RowSelector[])
}

function readNow({ recordingOf }: DynamicSelector, loop: Loop, id: unknown): Recording | undefined {
  const reading = createReading((state) => recordingOf(state, id))
  try {
    loop.refresh(createSubscriber(stillView), reading)
    return reading.selected as Recording | undefined
  } catch {
    // The row meets the error itself, unless it is about to unmount.
    return undefined
  }
}

/** Makes the `.for(id)` of a dynamic selector. */
export function createRowBinder(dynamic: DynamicSelector): (id: unknown) => RowSelector {
  const { select, mounted } = dynamic
  // A row that listens to its own result must not join those who listen to the row.
  const selectResult: UnknownFunction = (state, id) => select(state, id)

  const listenToReads: Row['listen'] = (id, loop, wake) => {
    let recording: Recording | undefined
    let joined: Audience[] = []

    function listenTo(sources: RowSelector[]): void {
      const before = joined
      joined = sources.map((source) => join(loop, source, onChange))
      for (const audience of before) if (!joined.includes(audience)) leave(loop, audience, onChange)
    }

    function follow(): void {
      const latest = readNow(dynamic, loop, id)
      if (latest && latest === recording) return
      recording = latest
      if (latest) mounted.set(id, latest)
      listenTo(sourcesOf(selectResult, id, latest))
    }

    function onChange(): void {
      follow()
      wake()
    }

    follow()
    return () => {
      mounted.delete(id)
      listenTo([])
    }
  }

  return (id) => selectorOf({ select, id, viewOf: stillView, listen: listenToReads })
}
