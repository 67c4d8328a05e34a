import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout } from 'node:timers/promises';

export const program = process.env.FH_PROGRAM ?? join(import.meta.dirname, '../../src/Host/bin/Debug/net10.0/fh.dll');

/** A real `fh serve` on an embedded database of its own. */
export class Host {
  url = 'http://127.0.0.1:0';
  data = mkdtempSync(join(tmpdir(), 'fh-test-'));
  env = { ...process.env, FH_DATA: this.data, FH_CONNECTION: '', FH_SERVER: '', FH_AUTHOR: 'local' };
  admin = execFileSync('dotnet', [program, 'token', 'create', 'admin', '--role', 'admin'], { env: this.env })
    .toString()
    .trim();

  async start() {
    this.process = spawn('dotnet', [program, 'serve', '--urls', this.url], {
      env: this.env,
      stdio: ['ignore', 'pipe', 'ignore'],
    });
    for await (const line of createInterface(this.process.stdout)) {
      [this.link, this.url] = /(http:\S+)\/#token=\S+/.exec(line) ?? [];
      if (this.link) return;
    }
    throw new Error('fh serve ended without a link');
  }

  /** Another host on the same database, with some more variables. */
  async startBeside(variables) {
    const other = spawn('dotnet', [program, 'serve', '--urls', 'http://127.0.0.1:0'], {
      env: { ...this.env, ...variables },
      stdio: ['ignore', 'pipe', 'ignore'],
    });
    const stop = async () => other.kill('SIGKILL') && (await once(other, 'exit'));
    for await (const line of createInterface(other.stdout)) {
      const url = /http:[^\s,]+/.exec(line)?.[0];
      if (url) return { url, stop };
    }
    throw new Error('fh serve ended without an address');
  }

  async stop() {
    if (this.process.kill('SIGKILL')) await once(this.process, 'exit');
  }

  /** The database is stopped first, since it would write into the folder while that is deleted. */
  async remove() {
    const pidFile = join(this.data, 'postgres/cluster/postmaster.pid');
    await this.stop();
    if (existsSync(pidFile)) process.kill(parseInt(readFileSync(pidFile, 'utf8')), 'SIGINT');
    while (existsSync(pidFile)) await setTimeout(20);
    rmSync(this.data, { recursive: true });
  }

  /** Takes a method and a path under the API. */
  async send(route, body, token = this.admin) {
    const [method, path] = route.split(' ');
    const response = await fetch(`${this.url}/api/${path}`, {
      method,
      headers: { Authorization: `Bearer ${token}` },
      body: typeof body === 'object' ? JSON.stringify(body) : body,
    });
    if (!response.ok) throw new Error(`${route}: ${await response.text()}`);
    return response.json();
  }

  async token(user, role = 'editor') {
    return (await this.send(`POST tokens?user=${encodeURIComponent(user)}&role=${role}`)).token;
  }
}
