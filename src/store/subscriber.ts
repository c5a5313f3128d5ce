import type { HookMonitor } from '../checks/hook-monitor'
import type { RowSelector } from '../engine/rows'
import { Link } from './group'

/** What a selector gave on one version of the state. */
export interface Reading {
  readonly selector: RowSelector
  /** A number and not the state, so that a row which never changes holds no old state. */
  version: number
  selected: unknown
}

/** The version of a reading that has not been made yet. A store's versions count up from 1. */
export const UNREAD = 0

/** A hook or a watcher. */
export class Subscriber extends Link {
  /** What it follows, from when it is put in the loop until it leaves. */
  selector: RowSelector | undefined = undefined
  declare monitor?: HookMonitor

  /** `wake` is called when its value may have changed. It then reads the store itself. */
  constructor(public wake: () => void) {
    super(undefined)
  }
}
