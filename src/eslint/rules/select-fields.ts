import { fieldsReadFrom } from '../../syntax/fields-read'
import type { File, Origin } from '../file'
import { importOf, quoted } from '../imports'
import { isResultMutated } from '../impurity'
import { buildsValue } from '../new-reference'
import { hasTypeArguments, isAnnotated, isFunction, parentOf, unwrap, withWrappers } from '../nodes'
import type { Call, Node } from '../nodes'
import { appendArgument, defineRule, type Fix } from '../rule'
import { HOOK_MODULES, isSelectorHook } from '../selectors'
import { settingsOf } from '../settings'

/** The `useSelectorFields` that reads the same store with the same types, and whether that is certain. */
function counterpartOf(file: File, hook: Call): [Required<Origin>, isCertain: boolean] {
  const { name, from = '' } = file.originOf(hook.callee)
  const known = name === 'useSelector' ? HOOK_MODULES[from] : undefined
  const { fieldsHook } = settingsOf(file)
  if (fieldsHook && !known) return [fieldsHook, true]
  // An inline selector gets the type of its state from a typed hook.
  const selector = unwrap(hook.arguments[0]!)
  const needsTypes =
    file.isTypeScript && isFunction(selector) && !selector.params.every(isAnnotated)
  // One that this file defines in another way may read another store.
  const isCertain = (!!known || (name === 'useAppSelector' && !!from)) && !needsTypes
  return [{ name: 'useSelectorFields', from: known ?? 'sameref/react-redux' }, isCertain]
}

/**
 * The fix for a hook's last use removes its import, and can tell that only once the others are gone.
 * So it touches the use before it, which makes ESLint leave it for the next pass.
 */
function useBeforeLast(file: File, hook: Call): Node[] {
  const uses = file.variableOf(hook.callee)?.references.map(({ identifier }) => identifier) ?? []
  return uses.at(-1) === hook.callee ? (uses.slice(-2, -1) as Node[]) : []
}

export default defineRule({
  name: 'select-fields',
  description: 'Select only the fields that a component reads',
  messages: {
    fields:
      'This component re-renders when any field of this value changes, but reads only {{fields}}. Write useSelectorFields(selector, [{{list}}]).',
  },
  check(file, hook) {
    if (!isSelectorHook(file, hook) || hook.arguments.length > 1 || hasTypeArguments(hook))
      return []
    const declarator = parentOf(withWrappers(hook))
    if (declarator?.type === 'VariableDeclarator' && isAnnotated(declarator.id)) return []
    const fields = fieldsReadFrom<Node>(hook, { parentOf, usesOf: (node) => file.usesOf(node) })
    // A value that the selector builds is a matter for no-new-reference.
    const selector = file.functionOf(hook.arguments[0])
    if (!fields || (selector && buildsValue(file, selector))) return []

    const list = fields.map((field) => quoted(file, field)).join(', ')
    const [{ name, from }, isCertain] = counterpartOf(file, hook)
    const imported = importOf(file, name, from, hook)
    const fix: Fix = (fixer) => [
      ...imported!.fix(fixer, hook.callee),
      ...useBeforeLast(file, hook).map((use) => fixer.insertTextAfter(use, '')),
      fixer.replaceText(hook.callee, imported!.name),
      appendArgument(file, fixer, hook, `[${list}]`),
    ]
    const safe = isCertain && !isResultMutated(file, hook)
    const change = imported && { title: `Use ${name}`, fix, safe }
    return [{ node: hook, messageId: 'fields', data: { fields: fields.join(', '), list }, change }]
  },
})
