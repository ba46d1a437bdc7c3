// Where the JavaScript tests find the project, and keep their own files.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import {fileURLToPath} from 'node:url';

export const sourceDir = fileURLToPath(new URL('../..', import.meta.url));
export const buildDir = process.env.TVSIM_BUILD_DIR ?? path.join(sourceDir, 'build');
export const tvsim = path.join(buildDir, 'tvsim');

/** A file of the example in platforms/boards/`folder`. */
export function exampleBoard(folder, file = 'board.toml') {
  return path.join(sourceDir, 'platforms/boards', folder, file);
}

const scratchDirs = [];
process.once('exit', () => {
  for (const folder of scratchDirs) fs.rmSync(folder, {recursive: true, force: true});
});

/** A new, empty folder, which is removed when the tests end. */
export function scratchDir() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'tvsim-'));
  scratchDirs.push(folder);
  return folder;
}
