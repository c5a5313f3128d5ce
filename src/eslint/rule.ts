import type { Rule } from 'eslint'
import type * as ESTree from 'estree'
import { File } from './file'
import type { Call } from './nodes'

export type Fix = (fixer: Rule.RuleFixer) => Rule.Fix[]

export interface Problem<Id> {
  node: ESTree.Node
  messageId: Id
  data?: Record<string, string>
  /** One that is not `safe` to accept unread is offered as a suggestion, under its `title`. */
  change?: { title: string; fix: Fix; safe: boolean } | undefined
}

/** Adds a last argument to a call that has some: outside their parentheses, and before a trailing comma. */
export function appendArgument(
  file: File,
  fixer: Rule.RuleFixer,
  call: Call,
  text: string,
): Rule.Fix {
  const end = file.source.getLastToken(call, { skip: 1, filter: ({ value }) => value !== ',' })!
  return fixer.insertTextAfter(end, `, ${text}`)
}

interface Definition<Id extends string> {
  name: string
  description: string
  messages: Record<Id, string>
  /** Every rule starts from a call: of a hook, a creator or `connect`. */
  check(file: File, call: Call): Problem<NoInfer<Id>>[]
}

export function defineRule<Id extends string>(definition: Definition<Id>): Rule.RuleModule {
  const { name, description, messages, check } = definition
  const url = `sameref/docs/lint.md#${name}`
  const linked = Object.entries<string>(messages).map(([id, text]) => [id, `${text} See ${url}.`])
  return {
    meta: {
      type: 'problem',
      docs: { description, url },
      messages: { ...Object.fromEntries(linked), suggestion: '{{title}}' },
      fixable: 'code',
      hasSuggestions: true,
      schema: [],
    },
    create(context) {
      const file = new File(context)
      // Several calls can lead to one function.
      const reported = new Set<ESTree.Node>()
      return {
        CallExpression(call) {
          for (const { change, ...problem } of check(file, call as Call)) {
            if (reported.has(problem.node)) continue
            reported.add(problem.node)
            const { title = '', fix, safe } = change ?? {}
            const suggest = fix && !safe ? [{ messageId: 'suggestion', data: { title }, fix }] : []
            context.report({ ...problem, fix: safe ? fix : undefined, suggest })
          }
        },
      }
    },
  }
}
