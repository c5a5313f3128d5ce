import js from '@eslint/js'
import { defineConfig } from 'eslint/config'
import globals from 'globals'
import typescript from 'typescript-eslint'

/** Imports run one way: a folder of src/ may import only from those before it. */
const LAYERS = [
  'support',
  'equality',
  'cache',
  'checks',
  'selectors',
  'store',
  'devtools',
  'react',
  'bridges',
]

const layerRules = LAYERS.map((layer, index) => {
  const above = LAYERS.slice(index + 1).map((name) => `^\\.\\./${name}(/|$)`)
  const peers = index < LAYERS.indexOf('react') ? ['^(react|reselect|re-reselect)'] : []
  const patterns = [...above, ...peers].map((regex) => ({
    regex,
    message: 'Imports run downwards.',
  }))
  return { files: [`src/${layer}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } }
})

export default defineConfig(
  { ignores: ['**/dist', '.stryker-tmp', '**/scratch-*'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }] },
  },
  layerRules,
)
