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
  'engine',
  'selectors',
  'collections',
  'store',
  'joins',
  'devtools',
  'react',
  'bridges',
  'plugin',
]

const layerRules = LAYERS.map((layer, index) => {
  const above = LAYERS.slice(index + 1).map((name) => `^(\\.\\./)+${name}(/|$)`)
  const peers = index < LAYERS.indexOf('react') ? ['^(react|reselect|re-reselect)'] : []
  const patterns = [...above, ...peers].map((regex) => ({
    regex,
    message: 'Imports run downwards.',
  }))
  return { files: [`src/${layer}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } }
})

/** What both of these folders need is in harness/. */
const apart = (folder, other) => ({
  files: [`${folder}/**`],
  rules: { 'no-restricted-imports': ['error', { patterns: [`../**/${other}/*`] }] },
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
  apart('bench', 'scripts'),
  apart('scripts', 'bench'),
)
