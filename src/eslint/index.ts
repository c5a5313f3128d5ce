import type { Linter, Rule } from 'eslint'
import noNewReference from './rules/no-new-reference'
import noSelectorInRender from './rules/no-selector-in-render'
import pureSelectors from './rules/pure-selectors'
import selectFields from './rules/select-fields'
import stableInputs from './rules/stable-inputs'

export const meta = { name: 'sameref' }

const faults = {
  'no-selector-in-render': noSelectorInRender,
  'no-new-reference': noNewReference,
  'stable-inputs': stableInputs,
  'pure-selectors': pureSelectors,
}

/** To add a rule, add its file to `rules/`, a line here, and a section to docs/lint.md. */
export const rules: Record<string, Rule.RuleModule> = { ...faults, 'select-fields': selectFields }

/** ESLint refuses two objects under one plugin's name, so both configurations have this one. */
const plugin = { meta, rules }

const configWith = (name: string, chosen: object): Linter.Config => ({
  name: `sameref/${name}`,
  plugins: { sameref: plugin },
  rules: Object.fromEntries(Object.keys(chosen).map((rule) => [`sameref/${rule}`, 'error'])),
})

export const configs: Record<'recommended' | 'strict', Linter.Config> = {
  recommended: configWith('recommended', faults),
  strict: configWith('strict', rules),
}
