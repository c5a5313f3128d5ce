import { Linter } from 'eslint'
import { configs } from 'sameref/eslint'
import { parser } from 'typescript-eslint'
import { expect } from 'vitest'

/** Returns helpers that run one rule on some code, after the given imports. */
export function linting(rule, imports) {
  function setUp({ filename = 'App.jsx', settings, header = imports } = {}) {
    const languageOptions = /\.tsx?$/.test(filename)
      ? { parser }
      : { parserOptions: { ecmaFeatures: { jsx: true } } }
    const config = {
      ...configs.strict,
      files: ['**/*.*sx'],
      languageOptions,
      rules: { [`sameref/${rule}`]: 'error' },
      settings: { sameref: settings },
    }
    return { config, filename, header }
  }

  function problemsIn(code, options) {
    const { config, filename, header } = setUp(options)
    const problems = new Linter().verify(`${header}\n${code}`, config, filename)
    expect(problems.filter(({ fatal }) => fatal)).toEqual([])
    return problems
  }

  return {
    problemsIn,
    /** For each report: whether it has a `fix`, a `suggestion`, or only a `message`. */
    offersIn: (code, options) =>
      problemsIn(code, options).map(({ fix, suggestions }) =>
        fix ? 'fix' : suggestions?.length ? 'suggestion' : 'message',
      ),
    /** The whole file after `--fix`, which must leave nothing more to fix. */
    fixed(code, options) {
      const { config, filename, header } = setUp(options)
      const { output, messages } = new Linter().verifyAndFix(`${header}\n${code}`, config, filename)
      expect(messages.filter(({ fix, fatal }) => fix || fatal)).toEqual([])
      return output
    },
    suggested(code, options) {
      const { range, text } = problemsIn(code, options)[0].suggestions[0].fix
      const whole = `${setUp(options).header}\n${code}`
      return whole.slice(0, range[0]) + text + whole.slice(range[1])
    },
  }
}

export const component = (body) => `function Row({ id, tag }) {\n${body}\n}`

export const TYPESCRIPT = { filename: 'App.tsx' }
