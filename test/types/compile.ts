import { spawnSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { onTestFinished } from 'vitest'

/** Runs tsc, and gives its complaints. `sameref` resolves to the built package. */
export function compile(project, ...flags) {
  const { stdout, stderr } = spawnSync(
    process.execPath,
    ['node_modules/typescript/bin/tsc', '--project', project, ...flags],
    { encoding: 'utf8' },
  )
  return stdout + stderr
}

/** Writes a project that lasts for one test. It is inside the package, so it can import it by name. */
export function writeProject(files, compilerOptions = {}) {
  const folder = mkdtempSync('test/types/scratch-')
  onTestFinished(() => rmSync(folder, { recursive: true }))
  const config = {
    extends: '../tsconfig.json',
    compilerOptions: {
      module: 'ESNext',
      moduleResolution: 'Bundler',
      skipLibCheck: true,
      ...compilerOptions,
    },
    include: ['.'],
  }
  for (const [name, text] of Object.entries({
    ...files,
    'tsconfig.json': JSON.stringify(config),
  })) {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), text)
  }
  return folder
}
