import type { HookMonitor } from '../instrument/probe'
import type { RowSelector } from '../engine/rows'
import { Link } from './source'

/** What a selector returned on one version of the state. */
export interface Reading {
  readonly selector: RowSelector
  /** A number and not the state, so that a row which never changes holds no old state. */
  version: number
  selected: unknown
}

/** The version of a reading that has not been made yet. A store's versions count up from 1. */
export const UNREAD = 0

/** A hook or a watcher. */
export abstract class Subscriber extends Link {
  isInLoop = false
  /** The selector that it is subscribed to, unless it is parked. */
  selector: RowSelector | undefined = undefined
  /** What that selector returned, until it has a source. */
  selected: unknown = undefined
  declare monitor?: HookMonitor

  constructor() {
    super(undefined)
  }

  /** Called when its value may have changed. It then reads the store itself. */
  abstract notify(): void
}
