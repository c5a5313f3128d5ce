import type { Linter, Rule } from 'eslint'
import noNewReference from './rules/no-new-reference'
import noSelectorInRender from './rules/no-selector-in-render'
import pureSelectors from './rules/pure-selectors'
import selectFields from './rules/select-fields'
import stableInputs from './rules/stable-inputs'

/**
 * The plugin's name, for ESLint's messages and cache.
 *
 * @example
 * export default [{ plugins: { [meta.name]: { meta, rules } } }]
 */
export const meta = { name: 'sameref' }

const faults = {
  'no-selector-in-render': noSelectorInRender,
  'no-new-reference': noNewReference,
  'stable-inputs': stableInputs,
  'pure-selectors': pureSelectors,
}

/**
 * The rules by name. Each has a section in docs/lint.md.
 *
 * @example
 * export default [{ plugins: { sameref: { rules } }, rules: { 'sameref/select-fields': 'warn' } }]
 */
export const rules: Record<string, Rule.RuleModule> = { ...faults, 'select-fields': selectFields }

/** ESLint refuses two objects under one plugin's name, so both configurations have this one. */
const plugin = { meta, rules }

const configWith = (name: string, chosen: object): Linter.Config => ({
  name: `sameref/${name}`,
  plugins: { sameref: plugin },
  rules: Object.fromEntries(Object.keys(chosen).map((rule) => [`sameref/${rule}`, 'error'])),
})

/**
 * Flat configurations. `recommended` has the rules for faults, and `strict` adds `select-fields`.
 *
 * @example
 * export default [{ files: ['src/**'], ...configs.strict }]
 */
export const configs: Record<'recommended' | 'strict', Linter.Config> = {
  recommended: configWith('recommended', faults),
  strict: configWith('strict', rules),
}
