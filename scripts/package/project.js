import { spawn, spawnSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const root = fileURLToPath(new URL('../..', import.meta.url))
export const scratch = mkdtempSync(join(tmpdir(), 'sameref-'))

const env = { ...process.env, NEXT_TELEMETRY_DISABLED: '1', NO_COLOR: '1' }

/** Runs a command and gives what it printed, which is shown only if it fails. */
export function run(cwd, command, ...args) {
  console.log(`> ${command} ${args.join(' ')}`)
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, env, encoding: 'utf8' })
  if (status !== 0) throw new Error(`${command} failed in ${cwd}:\n${stdout}${stderr}`)
  return stdout + stderr
}

/** Starts a server, and gives its address once it has printed that. */
export function start(cwd, command, ...args) {
  console.log(`> ${command} ${args.join(' ')}`)
  const child = spawn(command, args, { cwd, env, detached: true })
  // Given time, a server goes on writing its cache while the next check removes that.
  const close = () => process.kill(-child.pid, 'SIGKILL')
  let output = ''
  return new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (text) => {
        const url = /http:\/\/127\.0\.0\.1:\d+/.exec((output += text))?.[0]
        if (url) resolve({ url, close, output: () => output })
      })
    }
    child.on('exit', () => reject(new Error(`${command} ended in ${cwd}:\n${output}`)))
  })
}

export const install = (folder, ...packages) =>
  run(folder, 'npm', 'install', '--loglevel=error', '--no-audit', '--no-fund', ...packages)

export function write(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(
      join(folder, name),
      typeof content === 'string' ? content : JSON.stringify(content),
    )
  }
}

export function emptyProject(name) {
  const folder = join(scratch, name)
  write(folder, { 'package.json': { private: true, type: 'module' } })
  return folder
}
