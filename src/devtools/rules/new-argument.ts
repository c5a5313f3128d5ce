import { isObject } from '../../support/values'
import { childrenOf } from '../values/walk'
import { some } from '../words'
import { withCreator } from './code'
import { missesOften, type Rule } from './rule'

/** Each call has a new but equal object as an argument, and so a new key. The evidence says whether that is nested. */
export const newArgument: Rule<boolean> = {
  id: 'new-argument',

  computed({ row, computation: { rebuiltArgument, args }, walk }) {
    if (!rebuiltArgument) return undefined
    const isNested = args.some((arg) => childrenOf(arg, walk).some(([, part]) => isObject(part)))
    return [row.tally(this.id, isNested, { endsCopies: true })]
  },

  matters: missesOften,

  advise: ({ row, runs, evidence: isNested }) => ({
    cause: `It recomputed ${some(runs, 'time')} because an argument was a new but equal object.`,
    fix: `Pass primitives or a constant. Or compare its inputs by content: with a creator from sameref, that is the option \`inputEqual: ${isNested ? 'deep' : 'shallow'}Equal\`, with a \`key\` function if there are many such objects.`,
    code:
      row.kind === 'selector'
        ? withCreator(row, `create${isNested ? 'Deep' : 'Shallow'}EqualSelector`)
        : undefined,
  }),
}
