import js from '@eslint/js'
import { defineConfig } from 'eslint/config'
import globals from 'globals'
import sameref from 'sameref/eslint'
import typescript from 'typescript-eslint'

/** Imports run one way: a folder of src/ may import only from those before it. */
const LAYERS = [
  'support',
  'equality',
  'cache',
  'instrument',
  'engine',
  'selectors',
  'collections',
  'store',
  'joins',
  'react',
  'warnings',
  'devtools',
  'bridges',
  'syntax',
  'plugin',
  'eslint',
]

const layerRules = LAYERS.map((layer, index) => {
  const above = LAYERS.slice(index + 1).map((name) => `^(\\.\\./)+${name}(/|$)`)
  const peers = index < LAYERS.indexOf('react') ? ['^(react|reselect|re-reselect)'] : []
  const message = 'Imports run downwards.'
  const patterns = [
    ...above.map((regex) => ({ regex, message })),
    ...peers.map((regex) => ({ regex, message, allowTypeImports: true })),
  ]
  return {
    files: [`src/${layer}/**`],
    // An entry of the package installs the warnings.
    ignores: ['src/react/index.ts'],
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  }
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
  // The pages that are there to be copied. The others show flaws, or do without sameref.
  {
    files: ['examples/app/{list,checkout}/**'],
    ...sameref.configs.strict,
  },
  apart('bench', 'scripts'),
  apart('scripts', 'bench'),
)
