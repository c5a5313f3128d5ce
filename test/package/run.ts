import { execFileSync } from 'node:child_process'

/** Runs a module against the built package in a process of its own, and gives what it reports. */
export function run(code, { flags = [], mode = 'development' } = {}) {
  const prelude = `
    const require = (await import('node:module')).createRequire(process.cwd() + '/')
    const { stdout } = process
    const report = (value) => stdout.write(JSON.stringify(value))`
  const args = ['--expose-gc', ...flags, '--input-type=module', '--eval', `${prelude}\n${code}`]
  return JSON.parse(
    execFileSync(process.execPath, args, { env: { ...process.env, NODE_ENV: mode } }),
  )
}
