import { createHash, generateKeyPairSync, randomUUID, sign } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';

const encode = (json) => Buffer.from(JSON.stringify(json)).toString('base64url');

/** An OpenID Connect issuer on loopback, with one client and one person. Each code and refresh token is good once. */
export class Issuer {
  client = 'workbench';
  secret = 'a secret: with signs';
  isWilling = true;

  /** What it says of the life of its next tokens, in seconds. After these, an hour. */
  lives = [];
  renewals = 0;
  refreshTokens = new Set();

  #keys = generateKeyPairSync('rsa', { modulusLength: 2048 });
  #codes = new Map();
  #server = createServer((request, response) => void this.#answer(request, response));

  async start() {
    await once(this.#server.listen(0, '127.0.0.1'), 'listening');
    this.url = `http://127.0.0.1:${this.#server.address().port}`;
  }

  stop() {
    this.#server.close().closeAllConnections();
  }

  token(seconds = 3600) {
    const exp = Math.floor(Date.now() / 1000) + seconds,
      claims = { iss: this.url, aud: 'fh', sub: 'second', roles: ['editor'], exp, jti: randomUUID() };
    const signed = `${encode({ alg: 'RS256', kid: 'only' })}.${encode(claims)}`;
    return `${signed}.${sign('sha256', Buffer.from(signed), this.#keys.privateKey).toString('base64url')}`;
  }

  async #answer(request, response) {
    const { url } = this,
      { pathname, searchParams } = new URL(request.url, url);
    if (pathname === '/authorize') return response.writeHead(302, { Location: this.#authorize(searchParams) }).end();
    const json =
      pathname === '/token'
        ? this.#redeem(new URLSearchParams(await text(request)), request.headers.authorization)
        : pathname === '/keys'
          ? { keys: [{ ...this.#keys.publicKey.export({ format: 'jwk' }), kid: 'only' }] }
          : {
              issuer: url,
              jwks_uri: `${url}/keys`,
              authorization_endpoint: `${url}/authorize`,
              token_endpoint: `${url}/token`,
            };
    response.writeHead(json.error ? 400 : 200, { 'Content-Type': 'application/json' }).end(JSON.stringify(json));
  }

  #authorize(query) {
    const asked = Object.fromEntries(query),
      code = randomUUID();
    const isSound =
      asked.client_id === this.client && asked.response_type === 'code' && asked.code_challenge_method === 'S256';
    this.#codes.set(code, asked);
    const answer = isSound && this.isWilling ? { code } : { error: 'access_denied', error_description: 'Not today' };
    return `${asked.redirect_uri}?${new URLSearchParams({ ...answer, state: asked.state })}`;
  }

  #redeem(form, authorization) {
    if (authorization !== `Basic ${btoa(`${this.client}:${encodeURIComponent(this.secret)}`)}`)
      return { error: 'invalid_client' };
    if (!this.#spend(Object.fromEntries(form))) return { error: 'invalid_grant' };
    const refresh = randomUUID();
    this.refreshTokens.add(refresh);
    return { access_token: this.token(), refresh_token: refresh, expires_in: this.lives.shift() ?? 3600 };
  }

  #spend(grant) {
    if (grant.grant_type === 'refresh_token') return this.refreshTokens.delete(grant.refresh_token) && ++this.renewals;
    const asked = this.#codes.get(grant.code),
      challenge = createHash('sha256').update(grant.code_verifier).digest('base64url');
    return (
      this.#codes.delete(grant.code) && asked.code_challenge === challenge && asked.redirect_uri === grant.redirect_uri
    );
  }
}
