import { stateIdOf } from '../cache/state-id'
import type { Memo } from '../engine/memo'
import type { SelectorOptions } from '../engine/options'
import type { Engine, Steps } from '../engine/steps'
import { oncePerPair } from '../equality/once-per-pair'
import { THREW, sameValues, type Equal, type Values } from '../support/values'
import { enter, leave } from './cycles'
import { Run, check, type Failure } from './dependencies'

/** The history takes a step for each value. A longer run would cost more there than it saves. */
const MAX_VALUES = 64

/** One object for each number of arguments. In the history, it tells the arguments from the reads. */
const ARITIES: object[] = []

function valuesOf({ first, args }: Run): Values {
  const values: unknown[] = []
  for (let read = first; read; read = read.next) {
    // A long run, or one that caught an error, gets a key that matches no other run.
    if (read.value === THREW || values.push(read.original) > MAX_VALUES) return [first]
  }
  // Later reads tend to be shared by many keys, as an author is by posts, so they branch first.
  return [(ARITIES[args.length] ??= {}), ...values.reverse(), ...args]
}

/** The steps of a selector whose inputs are whatever it read the last time that it ran. */
export class DynamicSteps implements Steps<Run> {
  readonly inputEqual: Equal | undefined

  constructor(
    readonly options: SelectorOptions,
    inputEqual?: Equal,
    /** For a join: the run that its `.all` has for these arguments. */
    private readonly listedRunFor?: (args: Values) => Run | undefined,
  ) {
    // Many keys tend to have read one object and to meet the same new one. They share one comparison.
    this.inputEqual = inputEqual && oncePerPair(inputEqual)
  }

  readInputs(state: unknown, args: Values, last: Run | undefined, engine: Engine): Run {
    return this.refresh(state, args, last, engine, this.listedRunFor?.(args))
  }

  /** Returns the `listed` run or the `last` one if that is still right, and otherwise runs again. */
  refresh(state: unknown, args: Values, last: Run | undefined, engine: Engine, listed?: Run): Run {
    enter(this, state, args)
    try {
      let found: boolean | Failure = !!listed && check(listed, state)
      if (found === true) return listed!
      // With the `key` option, calls with different arguments share an entry.
      if (!found && last && last !== listed && (!this.options.key || sameValues(last.args, args)))
        found = check(last, state, this.inputEqual)
      return found === true ? last! : new Run(args).record(state, found || undefined, engine)
    } finally {
      leave()
    }
  }

  valuesIn(run: Run): Values {
    return (run.values ??= valuesOf(run))
  }

  isInUse(run: Run): boolean {
    return run.mounted > 0
  }

  holdsDraft(run: Run): boolean {
    return run.sawDraft
  }

  compute(run: Run): unknown {
    return run.result
  }
}

/** The run behind a call that has just been made, unless it read a draft. */
export function runOf(memo: Memo<Run>, state: unknown, args: Values): Run | undefined {
  const entry = memo.cache.findEntry(memo.keyFor(state, args))
  return entry?.stateId === stateIdOf(state) ? entry.inputs : undefined
}
